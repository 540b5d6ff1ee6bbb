package org.dualbound.knapsack.bound.capacity;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.dualbound.api.noise.Distribution;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.MeanSizeProgram;
import org.dualbound.knapsack.solver.RoomGrid;
import org.dualbound.knapsack.solver.RunLengthLaw;

/** Chooses the grid and the prices of the capacity bound, within a fixed amount of work. */
final class CapacityFit {
  private static final int TRAINING_SIZES = 1_000_000;
  private static final double THINNING = 0.01;
  private static final double WORK_PER_STEP = 1.5e6;
  private static final double FINAL_WORK = 2e8;
  private static final int MOST_ENTRIES = 1_200_000;

  private final ItemKinds kinds;
  private final MeanSizeProgram program;
  private final PathPriceBound pathBound;
  private final double[][] paths;
  private final long span;

  private CapacityFit(ItemKinds kinds, MeanSizeProgram program, RandomGenerator training) {
    this.kinds = kinds;
    this.program = program;
    pathBound = new PathPriceBound(kinds, program);
    int items = kinds.itemCount();
    paths = new double[Math.max(10, Math.min(100 * items, TRAINING_SIZES / items))][items];
    for (double[] path : paths) {
      Arrays.setAll(path, item -> kinds.get(kinds.kindOf(item)).size().sample(training));
    }
    span = Math.min(kinds.ruler().room(), kinds.ruler().ticks(horizon()));
  }

  /** Returns the better of the plain prices and the fitted ones, judged on the training paths. */
  static CapacityValues of(ItemKinds kinds, MeanSizeProgram program, RandomGenerator training) {
    CapacityFit fit = new CapacityFit(kinds, program, training);
    ItemPrices plain = fit.plainPrices();
    RoomGrid coarse = fit.grid(WORK_PER_STEP, THINNING, 512);
    ItemPrices fitted =
        ItemPriceDescent.improve(
            new RoomRecursion(kinds, coarse, THINNING), program, fit.paths, plain);
    RoomRecursion fine = new RoomRecursion(kinds, fit.grid(FINAL_WORK, 0, 4096), 0);
    CapacityValues first = new CapacityValues(fine, plain);
    CapacityValues second = new CapacityValues(fine, fitted);
    return fit.meanBound(second) < fit.meanBound(first) ? second : first;
  }

  /** Returns a length past which the end of the room hardly affects a choice. */
  private double horizon() {
    double reach = program.typicalSize;
    for (int kind = 0; kind < kinds.count(); kind++) {
      if (program.surplus(kind) >= -program.typicalReward) {
        reach = Math.max(reach, kinds.get(kind).size().quantile(0.95));
      }
    }
    double horizon = 2 * reach;
    while (horizon < program.length && excess(horizon) > 0.01 * program.typicalSize) {
      horizon *= 1.25;
    }
    return horizon;
  }

  /** Returns by how much the sizes of the sure items pass a length, in all. */
  private double excess(double length) {
    double total = 0;
    for (int kind = 0; kind < kinds.count(); kind++) {
      if (program.surplus(kind) >= 0) {
        total += kinds.get(kind).count() * kinds.get(kind).size().expectedExcess(length);
      }
    }
    return total;
  }

  /** Returns the finest grid on which one solve takes at most this work. */
  private RoomGrid grid(double work, double thinning, int mostCells) {
    int cells = Math.max(8, Math.min(mostCells, MOST_ENTRIES / kinds.count()));
    while (true) {
      RoomGrid grid = RoomGrid.over(kinds, span, cells);
      double[] edges = grid.largestSizes(cell -> (cell + 1) * grid.step());
      int stride = kinds.count() / 20 + 1;
      double runs = 0;
      for (int kind = 0; kind < kinds.count(); kind += stride) {
        Distribution size = kinds.get(kind).size();
        runs +=
            stride
                * RunLengthLaw.thinned(RoomGrid.cumulative(size, edges), thinning + 1e-13, 0).runs()
                / 2.0;
      }
      if (cells <= 8 || (runs + 2 * kinds.count()) * grid.cells() <= work) {
        return grid;
      }
      cells = cells * 3 / 4;
    }
  }

  /**
   * Returns prices that equal each kind's reward on average: its own ratio as the rate, but kept
   * within what room is worth on the training paths. With exponential sizes they cannot be beaten.
   */
  private ItemPrices plainPrices() {
    double widest = 1e3 * program.typicalReward / program.typicalSize;
    ItemPrices own = pricesWithin(kinds.stopRate(), program.rate + widest);
    double low = program.rate;
    double high = program.rate;
    for (double[] path : paths) {
      pathBound.of(own, path);
      low = Math.min(low, pathBound.multiplier());
      high = Math.max(high, pathBound.multiplier());
    }
    return pricesWithin(low, high);
  }

  private ItemPrices pricesWithin(double low, double high) {
    ItemPrices prices = new ItemPrices(kinds.count(), low);
    for (int kind = 0; kind < kinds.count(); kind++) {
      double rate = Math.max(low, Math.min(high, program.ratio(kind)));
      prices.rates[kind] = rate;
      prices.fees[kind] = Math.max(0, program.rewards[kind] - rate * program.means[kind]);
    }
    return prices;
  }

  /** Estimates a bound, with the sure items' departures from their mean sizes taken out. */
  private double meanBound(CapacityValues values) {
    double total = 0;
    for (double[] path : paths) {
      total += pathBound.of(values.prices, path);
      for (int item = 0; item < path.length; item++) {
        int kind = kinds.kindOf(item);
        if (program.surplus(kind) > 0) {
          double departure = Math.min(path[item], program.length) - program.means[kind];
          total -=
              (values.prices.rates[kind] + values.prices.tilts[kind] - program.rate) * departure;
        }
      }
    }
    return values.startValue() + total / paths.length;
  }
}
