package org.dualbound.engine.load;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.graph.Obligations;
import org.dualbound.engine.run.paths.RandomStream;
import org.dualbound.engine.run.paths.Sources;

/**
 * Checks that steps leave states as they are, and that states compare by value. The generic solvers
 * keep states in tables, so without the first they give wrong values, and without the second they
 * never meet a state again.
 */
public final class Purity {
  private static final int WALKS = 4;
  private static final int CHECKED_STEPS = 25;

  // A walk ends after this many steps or listed actions, which take a few milliseconds.
  private static final int MOST_STEPS = 1000;
  private static final int MOST_LISTED = 50_000;

  /** A step of a walk, and what it earned. */
  public record Step<S, A>(S state, A action, double reward) {}

  /** What can be seen of a state, even if it holds an array that compares by identity. */
  private record Marks(int hash, int actions, double reward) {}

  private Purity() {}

  /** Takes a few random walks, checks the first steps of each, and returns all their steps. */
  static <S, V, A> List<Step<S, A>> probe(DecisionProcess<S, V, A> process, Sources sources) {
    RandomGenerator random = RandomStream.of(0, "purity").generator();
    List<Step<S, A>> steps = new ArrayList<>();
    for (int walk = 0; walk < WALKS; walk++) {
      List<Runnable> rechecks = new ArrayList<>();
      S state = process.start();
      for (int length = 0, listed = 0; length < MOST_STEPS && listed < MOST_LISTED; length++) {
        List<A> actions = process.actions(process.view(state));
        if (actions.isEmpty()) {
          break;
        }
        listed += actions.size();
        A action = actions.get(random.nextInt(actions.size()));
        Draw draw = sources.sample(sources.checked(process.source(state, action)), random);
        steps.add(new Step<>(state, action, process.reward(state, action, draw)));
        if (length < CHECKED_STEPS) {
          rechecks.add(unchanged(process, state, action, draw));
          state = step(process, state, action, draw);
        } else {
          state = process.next(state, action, draw);
        }
      }
      rechecks.forEach(Runnable::run);
    }
    return steps;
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
