package org.dualbound.engine.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Policy;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.run.paths.PathCursor;

/** Runs a policy by stepping through the model. It is the oracle for fast simulators. */
public final class StepSimulator<S, V, A> {
  private static final long MOST_STEPS = 100_000_000;

  private final DecisionProcess<S, V, A> process;
  private final PathCursor cursor;
  private final List<Charger<S, A>> chargers;
  private final long[] revealedIn;
  private final double[] roundings;
  private long run;
  private long steps;

  public StepSimulator(
      DecisionProcess<S, V, A> process, PathCursor cursor, List<Charger<S, A>> chargers) {
    this.process = process;
    this.cursor = cursor;
    this.chargers = chargers;
    revealedIn = new long[cursor.sources().count()];
    roundings = new double[1 + chargers.size()];
  }

  /** Runs a policy on the cursor's path, with the contract of a fast simulator. */
  public double run(Plugin<Policy<V, A>> policy, double[] charges, double[] bonuses) {
    return follow(choiceOf(policy), charges, bonuses);
  }

  /** Returns what a policy does on the cursor's path. */
  public Function<S, A> choiceOf(Plugin<Policy<V, A>> policy) {
    RandomGenerator random = cursor.generatorOf(policy.id());
    return state -> PolicyCalls.decide(process, policy, process.view(state), random);
  }

  /** Follows any choice of actions, even a clairvoyant's. */
  public double follow(Function<S, A> choice, double[] charges, double[] bonuses) {
    run++;
    double total = 0;
    double discount = 1;
    Arrays.fill(roundings, 0);
    boolean endless = cursor.sources().isEndless();
    S state = process.start();
    for (steps = 0; !(endless && discount == 0) && !process.isFinal(process.view(state)); steps++) {
      if (steps == MOST_STEPS && !endless) {
        throw new IllegalStateException(
            "A path has not ended after " + MOST_STEPS + " steps. End it with no actions.");
      }
      A action = choice.apply(state);
      int source = reveal(state, action);
      Draw draw = cursor.draw(source);
      double weight = discount * cursor.weight(source);
      double term =
          weight
              * Obligations.finite(
                  "The reward", process.reward(state, action, draw), state, action);
      total += term;
      roundings[0] += rounding(term, total);
      for (int i = 0; i < chargers.size(); i++) {
        Charger<S, A> charger = chargers.get(i);
        double charge = weight * charger.charge(state, action, source, draw);
        charges[i] += charge;
        roundings[1 + i] += weight * charger.rounding() + rounding(charge, charges[i]);
        bonuses[i] +=
            charger.allows(state, action)
                ? weight * charger.bonus(state, action, draw)
                : Double.NaN;
      }
      discount *=
          cursor.factor(
              source, Obligations.discount(process.discount(state, action), state, action));
      state = process.next(state, action, draw);
    }
    return total;
  }

  /** A term has been rounded with each discount before it, and once more as it joins the sum. */
  private double rounding(double term, double sum) {
    return Math.ulp(0.5) * ((steps + 2) * Math.abs(term) + Math.abs(sum));
  }

  /** Returns how far rounding may have moved the last run's reward. */
  public double rewardRounding() {
    return roundings[0];
  }

  public double chargeRounding(int penalty) {
    return roundings[1 + penalty];
  }

  /** Returns the number of steps of the last run. */
  public long steps() {
    return steps;
  }

  private int reveal(S state, A action) {
    int source = cursor.sources().checked(process.source(state, action));
    if (source != DecisionProcess.NO_SOURCE && source < revealedIn.length) {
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
