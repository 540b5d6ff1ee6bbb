package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;

/**
 * How far the penalty's values go from the balanced prices towards the {@link MetPrices}. Those are
 * nearer the truth where the policy goes, but too hopeful in some states where it does not, which a
 * clairvoyant seeks out. So the weights are chosen by the gap on training paths.
 *
 * @param prices the balanced prices, by stage and place
 * @param met the other prices
 * @param weights from 0 to 1, at even steps from the first period to the last
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Blend(double[][] prices, MetPrices met, double[] weights) {
  // Chosen on four airline networks, where the trials cut the gap of an even blend by 2% to 11%.
  private static final int KNOTS = 3;
  private static final int SWEEPS = 4;
  private static final int MOST_PATHS = 48;
  private static final int MOST_TRIALS = 12;

  /** What all the trials ask for. */
  private static final double WORK = 0.015 * Budget.RUN;

  /** Tries the balanced prices and an even blend, and then moves one weight at a time. */
  static Blend fit(
      PartValues balanced,
      MetPrices met,
      PricedPolicy policy,
      Workers workers,
      TrainingPaths paths,
      RunClock clock) {
    double[] best = new double[KNOTS];
    if (met.levels().length == 0) {
      return new Blend(balanced.prices, met, best);
    }
    Decomposition parts = balanced.parts;
    double pathWork = parts.workOnPath * (SWEEPS + met.levels().length);
    int count = (int) Math.max(4, Math.min(MOST_PATHS, WORK / MOST_TRIALS / pathWork));
    double trialWork = count * pathWork + parts.work * (1 + met.levels().length);
    int trials = (int) Math.max(2, Math.min(MOST_TRIALS, WORK / trialWork));
    Map<List<Double>, Double> tried = new HashMap<>();
    ToDoubleFunction<double[]> gap =
        weights ->
            tried.computeIfAbsent(
                Arrays.stream(weights).boxed().toList(),
                unused ->
                    tried.size() < trials
                            && clock.proceed("Tuning the penalty", (double) tried.size() / trials)
                        ? gap(balanced.blended(met, weights).solve(workers), policy, paths, count)
                        : Double.POSITIVE_INFINITY);
    double[] even = new double[KNOTS];
    Arrays.fill(even, 0.5);
    best = gap.applyAsDouble(best) <= gap.applyAsDouble(even) ? best : even;
    for (double step = 0.25; step > 0.1; step /= 2) {
      for (int knot = KNOTS - 1; knot >= 0; knot--) {
        best = descend(descend(best, knot, -step, gap), knot, step, gap);
      }
    }
    return new Blend(balanced.prices, met, best);
  }

  /** Returns the values of the parts that it was fitted to. */
  PartValues values(Decomposition fitted, Workers workers) {
    return new PartValues(fitted, prices).blended(met, weights).solve(workers);
  }

  private static double[] descend(
      double[] start, int knot, double step, ToDoubleFunction<double[]> gap) {
    double[] best = start;
    while (true) {
      double[] next = best.clone();
      next[knot] = Math.max(0, Math.min(1, next[knot] + step));
      if (!(gap.applyAsDouble(next) < gap.applyAsDouble(best))) {
        return best;
      }
      best = next;
    }
  }

  private static double gap(
      PartValues values, PricedPolicy policy, TrainingPaths paths, int count) {
    return paths.mean(
        count,
        () -> {
          Repricer solver = new Repricer(values, true, SWEEPS);
          CoupledSimulator simulator = new CoupledSimulator(policy.parts, policy.rule(), values);
          return path -> values.parts.sign * solver.solve(path).bound() - simulator.penalized(path);
        });
  }
}
