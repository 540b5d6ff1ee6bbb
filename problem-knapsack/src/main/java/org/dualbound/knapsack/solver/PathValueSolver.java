package org.dualbound.knapsack.solver;

import org.dualbound.api.SolverLimits;

/** Solves a knapsack whose items earn {@link PathValues}, less their own value if they overflow. */
public final class PathValueSolver extends OverflowSolver {
  private final double[] values;
  private final PathValues pathValues;
  private final double[] earnings;
  private final double[] rates;
  private final RatioSort sorter;

  /** Creates a solver. */
  public PathValueSolver(PackingInstance instance, PathValues pathValues, SolverLimits limits) {
    super(instance, limits);
    this.pathValues = pathValues;
    values = instance.values();
    earnings = new double[values.length];
    rates = new double[values.length];
    sorter = new RatioSort(values.length);
  }

  @Override
  void read(double[] path) {
    for (int i = 0; i < values.length; i++) {
      long weight = ruler.ticks(path[i]);
      earnings[i] = pathValues.at(i, path[i]);
      rates[i] =
          weight == 0 ? Double.POSITIVE_INFINITY : weight > ruler.room() ? 0 : earnings[i] / weight;
    }
    int[] order = sorter.sort(rates);
    for (int place = 0; place < order.length; place++) {
      int item = order[place];
      weights[place] = ruler.ticks(path[item]);
      profits[place] = earnings[item];
      overflowProfits[place] = earnings[item] - values[item];
      core.rates[place] = rates[item];
    }
  }
}
