package org.dualbound.knapsack.exact;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Optimum;
import org.dualbound.api.SolverLimits;
import org.dualbound.knapsack.solver.PackingInstance;

/** When no size is random, foresight is worth nothing and the inner solver finds the optimum. */
final class CertainOptimum {
  private static final double ROUNDING = 1e-13;
  private static final int MOST_FIRST_ITEMS = 30;

  private CertainOptimum() {}

  /** Returns the optimum, unless a size is random or the search runs out of states. */
  static Optional<Optimum> of(
      PackingInstance instance, IntFunction<String> describe, long stateLimit) {
    if (instance.sizes().stream().anyMatch(size -> size.support().orElseThrow().size() > 1)) {
      return Optional.empty();
    }
    double[] sizes = instance.sizes().stream().mapToDouble(size -> size.quantile(0)).toArray();
    SolverLimits limits = new SolverLimits(0, Math.min(stateLimit, Long.MAX_VALUE / 10) * 10);
    InnerSolver solver = instance.hindsight(limits);
    InnerResult whole = solver.solve(sizes);
    if (Math.abs(whole.bound() - whole.best()) > ROUNDING * whole.best()) {
      return Optional.empty();
    }
    return firstAction(instance, solver, sizes, whole.best())
        .map(action -> new Optimum(whole.best(), describe.apply(action), 1));
  }

  /**
   * Withdraws the most promising items one by one. The first whose loss hurts belongs to an optimal
   * set, and such a set can be used in any order.
   */
  private static Optional<Integer> firstAction(
      PackingInstance instance, InnerSolver solver, double[] sizes, double optimum) {
    int sign = instance.sign();
    double useless = sign > 0 ? Double.POSITIVE_INFINITY : 0;
    Comparator<Integer> byPromise =
        Comparator.comparingDouble(i -> -sign * instance.values()[i] / sizes[i]);
    int[] order =
        IntStream.range(0, sizes.length).boxed().sorted(byPromise).mapToInt(i -> i).toArray();
    for (int place = 0; place < Math.min(order.length, MOST_FIRST_ITEMS); place++) {
      sizes[order[place]] = useless;
      InnerResult without = solver.solve(sizes);
      if (sign * (optimum - without.bound()) > ROUNDING * optimum) {
        return Optional.of(order[place]);
      }
      if (sign * (optimum - without.best()) > ROUNDING * optimum) {
        break;
      }
    }
    return Optional.empty();
  }
}
