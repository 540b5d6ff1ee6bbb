package org.dualbound.engine.method;

import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.GreedyPolicy;
import org.dualbound.engine.graph.StepSimulator;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.run.paths.PathCursor;
import org.dualbound.engine.run.paths.Sources;

/** Simulates a policy alone, on paths that the run does not report. */
public final class PolicyTrials {
  /** A step asks whether the path ends, decides, checks that, draws, earns and moves. */
  private static final int CALLS_PER_STEP = 6;

  private PolicyTrials() {}

  /**
   * Returns about how many operations one path takes. A plugin's own thinking cannot be counted.
   */
  public static <S, V, A> double cost(RunSetup<S, V, A> setup, Plugin<Policy<V, A>> policy) {
    if (setup.simulator(policy.value(), List.of()).isPresent()) {
      return (setup.sources().width() + 1.0) * Budget.CALL / 5;
    }
    setup.clock().report("Trying the policy '" + policy.id() + "'", 0);
    PathCursor cursor = new PathCursor(setup.sources().briefly(), setup.settings(), "trial path");
    var stepper = new StepSimulator<>(setup.process(), cursor, List.of());
    long before = GreedyPolicy.evaluations(policy.value());
    var unused =
        run(
            setup,
            policy,
            cursor,
            0,
            (path, charges, bonuses) -> stepper.run(policy, charges, bonuses));
    double calls =
        1.0 + CALLS_PER_STEP * stepper.steps() + GreedyPolicy.evaluations(policy.value()) - before;
    double longer =
        setup.sources().isEndless() ? setup.sources().length() / cursor.sources().length() : 1;
    return calls * longer * setup.structure().callWork();
  }

  /** Returns its totals on a range of the paths for a purpose. */
  public static <S, V, A> double[] totals(
      RunSetup<S, V, A> setup,
      Plugin<Policy<V, A>> policy,
      Sources sources,
      String purpose,
      int first,
      int count) {
    PathCursor cursor = new PathCursor(sources, setup.settings(), purpose);
    var stepper = new StepSimulator<>(setup.process(), cursor, List.of());
    Simulator simulator =
        setup
            .simulator(policy.value(), List.of())
            .orElse((path, charges, bonuses) -> stepper.run(policy, charges, bonuses));
    return IntStream.range(first, first + count)
        .mapToDouble(path -> run(setup, policy, cursor, path, simulator))
        .toArray();
  }

  private static double run(
      RunSetup<?, ?, ?> setup, Plugin<?> policy, PathCursor cursor, int path, Simulator simulator) {
    setup.clock().requireNotStopped();
    try {
      cursor.moveTo(path);
      return simulator.run(cursor.values(), new double[0], new double[0]);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      throw cursor.locate(setup.loaded().model().blame("simulating the " + policy, thrown));
    }
  }
}
