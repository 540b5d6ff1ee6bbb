package org.dualbound.knapsack.solver;

import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;

/** Solves the plain knapsack that is left when all sizes are known (section 3.2). */
public final class HindsightSolver implements InnerSolver {
  private final Ticks ruler;
  private final double[] values;
  private final double[] rates;
  private final RatioSort sorter;
  private final CoreSearch core;

  /** Creates a solver. */
  public HindsightSolver(PackingInstance instance, SolverLimits limits) {
    ruler = instance.ruler();
    values = instance.values();
    rates = new double[values.length];
    sorter = new RatioSort(values.length);
    core = new CoreSearch(values.length, ruler.room(), limits);
  }

  @Override
  public double tolerance() {
    return core.askedTolerance();
  }

  @Override
  public InnerResult solve(double[] path) {
    double free = 0;
    for (int i = 0; i < values.length; i++) {
      long weight = ruler.ticks(path[i]);
      free += weight == 0 ? values[i] : 0;
      rates[i] = weight == 0 ? 0 : values[i] / weight;
    }
    int[] order = sorter.sort(rates);
    for (int place = 0; place < order.length; place++) {
      int item = order[place];
      core.weights[place] = ruler.ticks(path[item]);
      core.profits[place] = values[item];
      core.rates[place] = rates[item];
    }
    long room = ruler.room();
    long usable = room - room % Ticks.commonStep(core.weights, room);
    core.startPath(0);
    core.search(0, usable, free, -1, CoreSearch.ANY_LEFTOVER, free);
    return new InnerResult(core.best(), core.bound());
  }
}
