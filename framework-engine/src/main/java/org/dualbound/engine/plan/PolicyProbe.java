package org.dualbound.engine.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.dualbound.api.Policy;
import org.dualbound.api.PolicyFamily;
import org.dualbound.engine.graph.PolicyCalls;
import org.dualbound.engine.graph.StepSimulator;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.run.paths.PathCursor;

/**
 * Finds out whether a policy is a function of what it sees. It follows the policy for a while, and
 * then asks the same questions again in other orders, which shows a counter, a memory or a
 * generator.
 */
public final class PolicyProbe<S, V, A> {
  private static final int MOST_QUESTIONS = 256;
  private static final int MOST_PATHS = 32;

  /** Enough to see a choice that is random once in 10,000 times. */
  private static final int MOST_REPEATS = 50_000;

  /** A slow policy is asked less. That can hide a fault, and changes no figure. */
  private static final long NANOSECONDS = 50_000_000;

  private record Answer<V, A>(V view, long seed, A action) {}

  private static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final RunSetup<S, V, A> setup;
  private final Plugin<Policy<V, A>> policy;
  private final List<Answer<V, A>> answers = new ArrayList<>();
  private final long start = System.nanoTime();

  private PolicyProbe(RunSetup<S, V, A> setup, Plugin<Policy<V, A>> policy) {
    this.setup = setup;
    this.policy = policy;
  }

  /**
   * Refuses a policy that answers one question in two ways. One that the model simulates itself is
   * its own.
   */
  public static <S, V, A> void requireFunction(
      RunSetup<S, V, A> setup, Plugin<Policy<V, A>> policy) {
    if (!(policy.value() instanceof PolicyFamily)
        && setup.ownSimulator(policy.value(), List.of()).isEmpty()) {
      PolicyProbe<S, V, A> probe = new PolicyProbe<>(setup, policy);
      probe.follow();
      probe.repeat();
    }
  }

  private void follow() {
    PathCursor cursor = new PathCursor(setup.sources().briefly(), setup.settings(), "trial path");
    var stepper = new StepSimulator<>(setup.process(), cursor, List.of());
    try {
      for (int path = 0; path < MOST_PATHS; path++) {
        cursor.moveTo(path);
        var unused = stepper.follow(this::decide, new double[0], new double[0]);
      }
    } catch (Enough enough) {
      return;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      throw cursor.locate(setup.loaded().model().blame("simulating the " + policy, thrown));
    }
  }

  private A decide(S state) {
    if (answers.size() == MOST_QUESTIONS
        || (answers.size() > 1 && System.nanoTime() - start > 4 * NANOSECONDS)) {
      throw new Enough();
    }
    V view = setup.process().view(state);
    A action =
        PolicyCalls.decide(setup.process(), policy, view, new SplittableRandom(answers.size()));
    if (setup.process().forcedAction(view).isEmpty()) {
      answers.add(new Answer<>(view, answers.size(), action));
    }
    return action;
  }

  private void repeat() {
    Random order = new Random(0);
    long began = System.nanoTime();
    for (int asked = 0;
        !answers.isEmpty()
            && asked < MOST_REPEATS
            && (asked == 0 || System.nanoTime() - began < NANOSECONDS);
        asked += answers.size()) {
      Collections.shuffle(answers, order);
      for (Answer<V, A> answer : answers) {
        A again = PolicyCalls.ask(policy, answer.view(), new SplittableRandom(answer.seed()));
        PolicyCalls.requireSame(policy, answer.view(), answer.action(), again);
      }
    }
  }
}
