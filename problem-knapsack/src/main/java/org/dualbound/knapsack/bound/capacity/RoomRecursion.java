package org.dualbound.knapsack.bound.capacity;

import java.util.Arrays;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.ItemKinds.Kind;
import org.dualbound.knapsack.solver.RoomGrid;
import org.dualbound.knapsack.solver.RunLengthLaw;
import org.dualbound.knapsack.solver.TruncatedMean;

/**
 * The relaxed problem in which no kind runs out but every try pays {@link ItemPrices}, so that the
 * state is the room alone. On a grid, each quantity takes its most favourable value in the cell.
 *
 * <p>A size above m cells and at most m + 1 leads from cell j to j - m or the cell below. The
 * <em>landing</em> value at j - m is the better of the two. A size of zero stays where it is.
 */
final class RoomRecursion {
  /** Keeps the values finite when a kind almost never leaves a cell. */
  private static final double LEAST_LEAVING = 0.02;

  final ItemKinds kinds;
  final RoomGrid grid;

  /** By kind: the law of m, and the probability of size zero. */
  final RunLengthLaw[] laws;

  final double[] zeros;

  /** By kind and cell: the most reward to expect. */
  private final double[][] rewards;

  /** By kind and cell: the room taken, as a mean, at the cell's least and greatest room. */
  private final double[][] taken;

  /** Sets up the problem, with laws thinned to this tolerance unless it is zero. */
  RoomRecursion(ItemKinds kinds, RoomGrid grid, double thinning) {
    this.kinds = kinds;
    this.grid = grid;
    int cells = grid.cells();
    laws = new RunLengthLaw[kinds.count()];
    zeros = new double[kinds.count()];
    rewards = new double[kinds.count()][cells];
    taken = new double[kinds.count()][cells + 1];
    double[] edges = grid.largestSizes(cell -> (cell + 1) * grid.step());
    double free = grid.ruler().largestSize(0);
    for (int k = 0; k < kinds.count(); k++) {
      Kind kind = kinds.get(k);
      zeros[k] = kind.size().cdf(free);
      double[] cumulative = RoomGrid.cumulative(kind.size(), edges);
      for (int cell = 0; cell < cells; cell++) {
        double fits =
            !grid.aligned() ? cumulative[cell] : cell > 0 ? cumulative[cell - 1] : zeros[k];
        rewards[k][cell] = kind.entry() + kind.prize() * fits;
      }
      for (int cell = 0; cell <= cells; cell++) {
        taken[k][cell] = TruncatedMean.of(kind.size(), kinds.length(grid.lowest(cell)));
      }
      double zero = zeros[k];
      Arrays.setAll(cumulative, cell -> cumulative[cell] - zero);
      laws[k] =
          thinning > 0
              ? RunLengthLaw.thinned(cumulative, thinning, 0)
              : RunLengthLaw.exact(cumulative);
    }
  }

  /** Returns the mean room that a kind takes, at the end of the cell where its rate costs least. */
  double taken(int kind, int cell, double rate) {
    return taken[kind][rate >= 0 || grid.aligned() ? cell : cell + 1];
  }

  /** Returns the most that a try can expect, less its rate but not its fee. */
  double gain(int kind, int cell, double rate) {
    return rewards[kind][cell] - rate * taken(kind, cell, rate);
  }

  /** Returns the most that stopping in a cell earns, less its price. */
  double stopGain(int cell, ItemPrices prices) {
    long cheapest = prices.stopRate >= 0 ? grid.lowest(cell) : grid.highest(cell);
    return kinds.stopReward(grid.lowest(cell)) - prices.stopRate * kinds.length(cheapest);
  }

  /** Returns the landing value at a cell. Below cell 0 the path has ended. */
  double landing(double[] values, int cell) {
    double below = cell > 0 ? values[cell - 1] : 0;
    return grid.aligned() ? below : Math.max(below, values[cell]);
  }

  /**
   * Returns the value of each cell.
   *
   * @param offers receives, if it has a row for each cell, the value of trying each kind there
   */
  double[] solve(ItemPrices prices, double[][] offers) {
    double[] values = new double[grid.cells()];
    double[] sums = new double[grid.cells()];
    double[] scratch = new double[laws.length];
    double total = 0;
    for (int cell = 0; cell < values.length; cell++) {
      double[] row = offers.length > 0 ? offers[cell] : scratch;
      double below = cell > 0 ? values[cell - 1] : 0;
      double best = stopGain(cell, prices);
      sums[cell] = total;
      for (int kind = 0; kind < laws.length; kind++) {
        double rest =
            gain(kind, cell, prices.rates[kind]) - prices.fees[kind] + laws[kind].mean(sums, cell);
        double first = laws[kind].first();
        double offer = (rest + first * below) / leaving(kind, false);
        if (offer > below && !grid.aligned()) {
          offer =
              Math.max(offer, below + (offer - below) * leaving(kind, false) / leaving(kind, true));
        }
        row[kind] = zeros[kind] < 1 ? offer : Double.NEGATIVE_INFINITY;
        best = row[kind] > best ? row[kind] : best;
      }
      values[cell] = best;
      total += landing(values, cell);
      sums[cell] = total;
    }
    return values;
  }

  /** Returns the probability that a try leaves its cell, if the shortest sizes stay or not. */
  double leaving(int kind, boolean shortStays) {
    double leaving = 1 - zeros[kind] - (shortStays ? laws[kind].first() : 0);
    return leaving > LEAST_LEAVING ? leaving : LEAST_LEAVING;
  }
}
