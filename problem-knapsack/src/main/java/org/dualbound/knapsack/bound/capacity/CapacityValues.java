package org.dualbound.knapsack.bound.capacity;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.ItemKinds.Kind;
import org.dualbound.knapsack.solver.MeanSizeProgram;
import org.dualbound.knapsack.solver.RoomGrid;
import org.dualbound.knapsack.solver.RunLengthLaw;
import org.dualbound.knapsack.solver.TruncatedMean;

/**
 * A value for every room, and prices under which no try and no stop gains on those values.
 *
 * <p>This class carries the proof. It takes values and rates from a fit that may be poor, and sets
 * each fee to the largest gain that its kind can expect at any room. Past the grid, where the end
 * is far off, all rooms share one value.
 */
final class CapacityValues {
  /**
   * Covers the error of a {@link RunLengthLaw} and of running sums, as a share of what is summed.
   */
  private static final double ROUNDING = 1e-12;

  private final ItemKinds kinds;
  private final RoomGrid grid;
  private final RunLengthLaw[] laws;
  private final double[] zeros;
  private final double[] values;
  private final double[] landings;
  private final double[] landingSums;

  /** The length where the grid ends, and the value past it. */
  private final double horizon;

  private final double farValue;

  /** The best value that a size of m cells can reach from past the grid; last, for any size. */
  private final double[] farLandings;

  /** By kind, the mean of {@link #outcome} past the grid. */
  private final double[] farMeans;

  final ItemPrices prices;

  CapacityValues(RoomRecursion problem, ItemPrices fitted) {
    kinds = problem.kinds;
    grid = problem.grid;
    laws = problem.laws;
    zeros = problem.zeros;
    values = problem.solve(fitted, new double[0][]);
    int cells = grid.cells();
    landings = IntStream.range(0, cells).mapToDouble(c -> problem.landing(values, c)).toArray();
    landingSums = new double[cells];
    RunLengthLaw.sum(landings, landingSums);
    prices = fitted.copy();
    for (int kind = 0; kind < kinds.count(); kind++) {
      double fee = Double.NEGATIVE_INFINITY;
      for (int cell = 0; cell < cells; cell++) {
        double gain = problem.gain(kind, cell, prices.rates[kind]);
        fee = Math.max(fee, gain + meanLanding(kind, cell) - values[cell]);
      }
      prices.fees[kind] = fee;
    }
    horizon = kinds.length(cells * grid.step());
    farValue = grid.reachesStart() ? 0 : cheapestFarValue(fitted);
    farLandings = farLandings(farValue);
    farMeans = farMeans(farLandings, farValue);
    for (int kind = 0; kind < kinds.count() && !grid.reachesStart(); kind++) {
      prices.fees[kind] = Math.max(prices.fees[kind], farFee(kind, farMeans, farValue));
    }
  }

  /** A higher value past the grid raises the bound itself, and a lower one raises the fees. */
  private double cheapestFarValue(ItemPrices fitted) {
    double least = (kinds.stopRate() - prices.stopRate) * horizon;
    double[] candidates = farLandings(least);
    double best = least;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int eighth = 0; eighth <= 8; eighth++) {
      double candidate = candidates[eighth * grid.cells() / 8];
      double[] means = farMeans(farLandings(candidate), candidate);
      double cost = candidate;
      for (int kind = 0; kind < kinds.count(); kind++) {
        double rise = farFee(kind, means, candidate) - fitted.fees[kind];
        cost += kinds.get(kind).count() * Math.max(0, rise) / 2;
      }
      if (cost < bestCost) {
        bestCost = cost;
        best = candidate;
      }
    }
    return best;
  }

  private double farFee(int kind, double[] means, double far) {
    return kinds.get(kind).entry() + means[kind] - far;
  }

  private double[] farLandings(double far) {
    int cells = grid.cells();
    double[] reach = new double[cells + 1];
    for (int m = 0; m <= cells; m++) {
      reach[m] = Math.max(m > 0 ? reach[m - 1] : far, m < cells ? values[cells - 1 - m] : 0);
    }
    return reach;
  }

  private double[] farMeans(double[] reach, double far) {
    int cells = grid.cells();
    double beyond = reach[cells];
    double[] sums = new double[cells];
    Arrays.setAll(sums, cell -> reach[cells - 1 - cell] - beyond);
    RunLengthLaw.sum(sums, sums);
    double[] means = new double[kinds.count()];
    for (int k = 0; k < means.length; k++) {
      Kind kind = kinds.get(k);
      double rate = prices.rates[k];
      double taken = rate >= 0 ? TruncatedMean.of(kind.size(), horizon) : kind.size().mean();
      double landing = beyond + zeros[k] * (far - beyond) + laws[k].mean(sums, cells - 1);
      means[k] = kind.prize() - rate * taken + landing;
    }
    return means;
  }

  private double meanLanding(int kind, int cell) {
    return zeros[kind] * values[cell] + laws[kind].mean(landingSums, cell);
  }

  /**
   * Returns a limit on the rounding in a path's bound. It matters where large terms cancel, as they
   * do if a fallback is far dearer than the components.
   */
  double rounding(MeanSizeProgram program) {
    double largest = Arrays.stream(values).map(Math::abs).reduce(Math.abs(farValue), Math::max);
    double terms = Math.abs(prices.stopRate) * program.length;
    for (int kind = 0; kind < kinds.count(); kind++) {
      double rates = Math.abs(prices.rates[kind]) + Math.abs(prices.tilts[kind]);
      double price = Math.abs(prices.fees[kind]) + rates * program.means[kind];
      terms += kinds.get(kind).count() * (largest + price);
    }
    return ROUNDING * terms;
  }

  /** Returns the value of the first room. */
  double startValue() {
    return grid.reachesStart() ? values[(int) grid.cell(grid.ruler().room())] : farValue;
  }

  /** Returns at least an item's prize, less its rate on the room it takes, plus the next value. */
  double outcome(long room, int kind, double size) {
    long ticks = grid.ruler().ticks(size);
    long m = ticks > grid.ruler().room() ? grid.cells() : grid.cell(ticks - 1);
    double prize = kinds.get(kind).prize();
    double rate = prices.rates[kind];
    if (grid.cell(room) >= grid.cells()) {
      double landing = ticks == 0 ? farValue : farLandings[(int) Math.min(m, grid.cells())];
      return prize - rate * (rate >= 0 ? Math.min(size, horizon) : size) + landing;
    }
    int cell = (int) grid.cell(room);
    double landing = ticks == 0 ? values[cell] : m <= cell ? landings[cell - (int) m] : 0;
    return (ticks <= room ? prize : 0) - rate * Math.min(size, kinds.length(room)) + landing;
  }

  /** Returns the mean of {@link #outcome}. */
  double meanOutcome(long room, int k) {
    if (grid.cell(room) >= grid.cells()) {
      return farMeans[k];
    }
    Kind kind = kinds.get(k);
    return kind.prize() * kind.size().cdf(grid.ruler().largestSize(room))
        - prices.rates[k] * TruncatedMean.of(kind.size(), kinds.length(room))
        + meanLanding(k, (int) grid.cell(room));
  }
}
