package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.dualbound.api.noise.Distribution;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.budget.Workers;
import org.dualbound.engine.run.paths.RandomStream;

/** Numbered paths to fit on, which are independent of the reported ones. */
final class TrainingPaths {
  /** Policies are compared on the paths below this number. */
  static final int MOST_COMPARED = 400;

  /** What comparing one policy asks for. */
  private static final double COMPARING_WORK = 0.001 * Budget.RUN;

  private final Distribution[] columns;
  private final long seed;
  private final Workers workers;

  TrainingPaths(List<Distribution> columns, RandomGenerator training, Workers workers) {
    this.columns = columns.toArray(Distribution[]::new);
    seed = training.nextLong();
    this.workers = workers;
  }

  /** Returns one of the paths. */
  double[] path(int number) {
    RandomGenerator random = RandomStream.of(seed, "parts").child(number).generator();
    double[] path = new double[columns.length];
    for (int i = 0; i < path.length; i++) {
      path[i] = columns[i].sample(random);
    }
    return path;
  }

  /** Returns the mean over the first few paths, of a function that each thread makes for itself. */
  double mean(int count, Supplier<ToDoubleFunction<double[]>> function) {
    double[] results = new double[count];
    workers.forEach(
        count, function, (own, number) -> results[number] = own.applyAsDouble(path(number)));
    return Arrays.stream(results).sum() / count;
  }

  /** Returns a policy's mean penalized value, which varies less than its reward. */
  double valueOfPolicy(PricedPolicy policy, PartValues charged) {
    return mean(
        compared(policy.parts),
        () -> new CoupledSimulator(policy.parts, policy.rule(), charged)::penalized);
  }

  /** Returns how many paths policies are compared on. */
  static int compared(Decomposition parts) {
    return (int) Math.max(8, Math.min(MOST_COMPARED, COMPARING_WORK / parts.workOnPath));
  }
}
