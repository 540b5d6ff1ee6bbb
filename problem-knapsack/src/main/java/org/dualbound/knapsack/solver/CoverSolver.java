package org.dualbound.knapsack.solver;

import java.util.Arrays;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.jspecify.annotations.Nullable;

/**
 * Solves the inner problem of a covering (A.4): the cheapest set that lasts the duration. What to
 * leave out of a cover is a knapsack. The fallback enters as batches of 1, 2, 4 and so on copies,
 * and anything that covers the duration alone is compared separately.
 */
public final class CoverSolver implements InnerSolver {
  private final Ticks ruler;
  private final int components;

  /** The costs on a path, or null for the linear penalty, under which all paths share one order. */
  private final @Nullable PathValues pathCosts;

  private final double fallbacksAlone;
  private final long[] weights;
  private final double[] costs;
  private final double[] rates;
  private final double[] ratios;
  private final RatioSort sorter;
  private final CoreSearch core;
  private int[] order;

  /** Creates a solver for the linear penalty: a component costs its life times its ratio. */
  public static CoverSolver linear(PackingInstance instance, SolverLimits limits) {
    return new CoverSolver(instance, null, limits);
  }

  /** Creates a solver for any costs. */
  public static CoverSolver of(PackingInstance instance, PathValues costs, SolverLimits limits) {
    return new CoverSolver(instance, costs, limits);
  }

  private CoverSolver(
      PackingInstance instance, @Nullable PathValues pathCosts, SolverLimits limits) {
    this.pathCosts = pathCosts;
    ruler = instance.ruler();
    components = instance.count();
    fallbacksAlone = instance.costToFinish(ruler.room());
    long life = ruler.ticks(instance.fallbackLife());
    int batches = ruler.room() < 0 ? 0 : Long.SIZE - Long.numberOfLeadingZeros(ruler.room() / life);
    int count = components + batches;
    weights = new long[count];
    costs = new double[count];
    rates = new double[count];
    ratios = new double[components];
    for (int i = 0; i < components; i++) {
      costs[i] = instance.values()[i];
      double mean = instance.sizes().get(i).mean();
      ratios[i] = mean > 0 ? costs[i] / mean : 0;
      rates[i] = ratios[i] * ruler.length(1);
    }
    for (int batch = 0; batch < batches; batch++) {
      weights[components + batch] = life << batch;
      costs[components + batch] = Math.scalb(instance.fallbackCost(), batch);
    }
    Arrays.fill(rates, components, count, instance.fallbackCost() / life);
    sorter = new RatioSort(count);
    order = sorter.sort(rates);
    core = new CoreSearch(count, ruler.room(), limits);
  }

  @Override
  public double tolerance() {
    return core.askedTolerance();
  }

  @Override
  public InnerResult solve(double[] path) {
    long room = ruler.room();
    double alone = Math.min(fallbacksAlone, load(path));
    long step = Ticks.commonStep(core.weights, room);
    long surplus = -(room / step + 1) * step;
    double cost = 0;
    int cheapest = order.length;
    while (surplus < 0 && cheapest > 0) {
      long weight = core.weights[--cheapest];
      if (weight > 0 && weight <= room) {
        surplus += weight;
        cost += core.profits[cheapest];
      }
    }
    if (surplus < 0 || room < 0) {
      return InnerResult.solved(alone);
    }
    core.startPath(0);
    core.search(cheapest, surplus, -cost, -1, CoreSearch.ANY_LEFTOVER, -alone);
    return new InnerResult(0 - core.best(), 0 - core.bound());
  }

  /** Reads the path, and returns the least cost of a component that lasts the whole duration. */
  private double load(double[] path) {
    double alone = Double.POSITIVE_INFINITY;
    for (int i = 0; i < components; i++) {
      weights[i] = ruler.ticks(path[i]);
      if (pathCosts == null) {
        costs[i] = ratios[i] * path[i];
      } else {
        costs[i] = pathCosts.at(i, path[i]);
        rates[i] = weights[i] == 0 ? 0 : costs[i] / weights[i];
      }
      if (weights[i] > ruler.room() && costs[i] < alone) {
        alone = costs[i];
      }
    }
    if (pathCosts != null) {
      order = sorter.sort(rates);
    }
    for (int place = 0; place < order.length; place++) {
      int item = order[place];
      core.weights[place] = weights[item];
      core.profits[place] = costs[item];
      core.rates[place] = rates[item];
    }
    return alone;
  }
}
