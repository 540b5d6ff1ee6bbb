package org.dualbound.knapsack.solver;

import java.util.List;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distribution;

/**
 * A knapsack or a covering as plain data.
 *
 * @param ruler the rule for what fits
 * @param limit the capacity or duration
 * @param values each item's value or cost
 * @param sizes each item's size or life
 * @param fallbackLife above zero in a covering, and zero in a knapsack
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed, and read in hot loops.
public record PackingInstance(
    Ticks ruler,
    double limit,
    double[] values,
    List<Distribution> sizes,
    double fallbackCost,
    double fallbackLife) {
  /** Creates the data, with the rule that goes with the limit. */
  public PackingInstance(
      double limit, double[] values, List<Distribution> sizes, double cost, double life) {
    this(new Ticks(limit, life > 0), limit, values, sizes, cost, life);
  }

  public boolean isCovering() {
    return fallbackLife > 0;
  }

  /** Returns what turns the model's reward into a gain: 1 for a knapsack, -1 for a covering. */
  public int sign() {
    return isCovering() ? -1 : 1;
  }

  /** Returns the number of items. */
  public int count() {
    return values.length;
  }

  /** Returns the cost of finishing a covering from this room on fallbacks alone. */
  public double costToFinish(long room) {
    long copies = room < 0 ? 0 : room / ruler.ticks(fallbackLife) + 1;
    return copies * fallbackCost;
  }

  /** Returns a solver for the inner problem with no penalty. */
  public InnerSolver hindsight(SolverLimits limits) {
    return isCovering()
        ? CoverSolver.of(this, (item, life) -> values[item], limits)
        : new HindsightSolver(this, limits);
  }
}
