package org.dualbound.knapsack.solver;

import org.dualbound.api.SolverLimits;

/**
 * Solves the inner problems (27) and (32). An item earns {@code fixed + ratio * min(size, cap)},
 * and if it overflows, its ratio times its {@code forfeit} less. All paths share one order.
 */
public final class FixedRatioSolver extends OverflowSolver {
  /**
   * The objective, with every array in order of falling ratio.
   *
   * @param order the index in a path of each item
   * @param ratios what a unit of size earns
   * @param fixed what an item earns besides; zero unless its size is always 0 or above the room
   * @param forfeits the size whose earnings an item loses by overflowing
   * @param cap the size beyond which nothing more is earned; at least the capacity
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the hot loop.
  public record Objective(
      int[] order, double[] ratios, double[] fixed, double[] forfeits, double cap) {}

  private final Objective objective;

  /** Creates a solver. */
  public FixedRatioSolver(PackingInstance instance, Objective objective, SolverLimits limits) {
    super(instance, limits);
    this.objective = objective;
    int count = instance.count();
    for (int i = 0; i < count; i++) {
      core.rates[i] = objective.ratios()[i] * ruler.length(1);
    }
    // Items of size zero come first with no ratio of their own, and must not break the order.
    for (int i = count - 2; i >= 0; i--) {
      core.rates[i] = Math.max(core.rates[i], core.rates[i + 1]);
    }
  }

  @Override
  void read(double[] path) {
    int[] order = objective.order();
    double[] ratios = objective.ratios();
    double[] fixed = objective.fixed();
    double[] forfeits = objective.forfeits();
    double cap = objective.cap();
    for (int i = 0; i < order.length; i++) {
      double size = path[order[i]];
      weights[i] = ruler.ticks(size);
      double counted = size < cap ? size : cap;
      profits[i] = fixed[i] + ratios[i] * counted;
      // Subtracting sizes first keeps the value of an item that cannot fit out of the rounding.
      overflowProfits[i] = fixed[i] + ratios[i] * (counted - forfeits[i]);
    }
  }
}
