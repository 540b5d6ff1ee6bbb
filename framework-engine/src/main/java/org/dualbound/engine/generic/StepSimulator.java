package org.dualbound.engine.generic;

import java.util.List;
import java.util.function.Function;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Policy;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.paths.PathCursor;

/** Runs a policy by stepping through the model. It is the oracle for fast simulators. */
public final class StepSimulator<S, V, A> {
  private static final long MOST_STEPS = 100_000_000;

  private final DecisionProcess<S, V, A> process;
  private final PathCursor cursor;
  private final List<Charger<S, A>> chargers;
  private final long[] revealedIn;
  private long run;

  public StepSimulator(
      DecisionProcess<S, V, A> process, PathCursor cursor, List<Charger<S, A>> chargers) {
    this.process = process;
    this.cursor = cursor;
    this.chargers = chargers;
    revealedIn = new long[cursor.sources().count()];
  }

  /** Runs a policy on the cursor's path, with the contract of a fast simulator. */
  public double run(Plugin<Policy<V, A>> policy, double[] charges, double[] bonuses) {
    return follow(state -> decide(policy, state), charges, bonuses);
  }

  /** Follows any choice of actions, even a clairvoyant's. */
  public double follow(Function<S, A> choice, double[] charges, double[] bonuses) {
    run++;
    double total = 0;
    double weight = 1;
    S state = process.start();
    for (long steps = 0; !process.isFinal(process.view(state)); steps++) {
      if (steps == MOST_STEPS) {
        throw new IllegalStateException(
            "A path has not ended after " + MOST_STEPS + " steps. End it with no actions.");
      }
      A action = choice.apply(state);
      int source = reveal(state, action);
      Draw draw = cursor.draw(source);
      total +=
          weight
              * Obligations.finite(
                  "The reward", process.reward(state, action, draw), state, action);
      for (int i = 0; i < chargers.size(); i++) {
        Charger<S, A> charger = chargers.get(i);
        charges[i] += weight * charger.charge(state, action, source, draw);
        bonuses[i] +=
            charger.allows(state, action)
                ? weight * charger.bonus(state, action, draw)
                : Double.NaN;
      }
      weight *= Obligations.discount(process.discount(state, action), state, action);
      state = process.next(state, action, draw);
    }
    return total;
  }

  /** Asks a policy for its action, and checks that it is feasible. */
  public A decide(Plugin<Policy<V, A>> policy, S state) {
    V view = process.view(state);
    A action =
        process
            .forcedAction(view)
            .orElseGet(() -> policy.call("deciding", () -> policy.value().decide(view)));
    if (action == null || !process.isFeasible(view, action)) {
      throw policy.blame(
          "deciding",
          new IllegalStateException(
              "It chose %s, which is not feasible. Choose among the model's actions."
                  .formatted(Obligations.step(view, String.valueOf(action)))));
    }
    return action;
  }

  private int reveal(S state, A action) {
    int source = cursor.sources().checked(process.source(state, action));
    if (source != DecisionProcess.NO_SOURCE) {
      if (revealedIn[source] == run) {
        throw new IllegalStateException(
            "'%s' is revealed twice, the second time by %s. Keep its draw in the state instead."
                .formatted(cursor.sources().name(source), Obligations.step(state, action)));
      }
      revealedIn[source] = run;
    }
    return source;
  }
}
