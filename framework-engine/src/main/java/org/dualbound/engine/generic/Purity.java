package org.dualbound.engine.generic;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.paths.Outcomes;
import org.dualbound.engine.paths.RandomStream;
import org.dualbound.engine.paths.Sources;

/**
 * Checks that steps leave states as they are, and that states compare by value. The generic solvers
 * keep states in tables, so without the first they give wrong values, and without the second they
 * never meet a state again.
 */
public final class Purity {
  private static final int WALKS = 4;
  private static final int MOST_STEPS = 25;

  /** What can be seen of a state, even if it holds an array that compares by identity. */
  private record Marks(int hash, int actions, double reward) {}

  private Purity() {}

  /** Takes a few short random walks, and checks each step. */
  public static <S, V, A> void probe(DecisionProcess<S, V, A> process, Sources sources) {
    RandomGenerator random = RandomStream.of(0, "purity").generator();
    for (int walk = 0; walk < WALKS; walk++) {
      List<Runnable> rechecks = new ArrayList<>();
      for (S state = process.start(); rechecks.size() < MOST_STEPS; ) {
        List<A> actions = process.actions(process.view(state));
        if (actions.isEmpty()) {
          break;
        }
        A action = actions.get(random.nextInt(actions.size()));
        int source = sources.checked(process.source(state, action));
        Draw draw =
            source == DecisionProcess.NO_SOURCE
                ? Draw.EMPTY
                : Outcomes.sample(sources.components(source), 1, random).draw(0);
        rechecks.add(unchanged(process, state, action, draw));
        state = step(process, state, action, draw);
      }
      rechecks.forEach(Runnable::run);
    }
  }

  /** Takes a step twice, and returns the next state if the step is pure. */
  public static <S, V, A> S step(DecisionProcess<S, V, A> process, S state, A action, Draw draw) {
    Runnable recheck = unchanged(process, state, action, draw);
    S next = process.next(state, action, draw);
    recheck.run();
    S again = process.next(state, action, draw);
    if (!next.equals(again) || next.hashCode() != again.hashCode()) {
      throw new IllegalStateException(
          "Taking %s twice gives unequal states. Use no randomness but the draw, and make states compare by value: a record or your own equals and hashCode, with lists in place of arrays."
              .formatted(Obligations.step(state, action)));
    }
    return next;
  }

  /** Returns a check that the state is still what it is now. */
  private static <S, V, A> Runnable unchanged(
      DecisionProcess<S, V, A> process, S state, A action, Draw draw) {
    Marks before = marks(process, state, action, draw);
    return () -> {
      if (!before.equals(marks(process, state, action, draw))) {
        throw new IllegalStateException(
            "A step changed a state, or the reward is not a pure function: see %s. Return a new state, and copy any list or array that changes."
                .formatted(Obligations.step(state, action)));
      }
    };
  }

  private static <S, V, A> Marks marks(
      DecisionProcess<S, V, A> process, S state, A action, Draw draw) {
    return new Marks(
        state.hashCode(),
        process.actions(process.view(state)).size(),
        process.reward(state, action, draw));
  }
}
