package org.dualbound.knapsack.policy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualbound.api.noise.Distribution;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.ItemKinds.Kind;
import org.dualbound.knapsack.solver.RoomGrid;
import org.dualbound.knapsack.solver.RunLengthLaw;

/**
 * A list of items that is walked once, taking or skipping each by the room that is left. The values
 * come from dynamic programming over places and cells, with sizes rounded to cells without bias.
 * They guide a policy and prove nothing.
 */
final class TunedOrder {
  private static final double THINNING = 0.003;

  final RoomGrid grid;

  /** The items, by place. */
  final int[] order;

  private final ItemKinds kinds;

  /** By kind, for the kinds in the order: the law of the size, and the mean reward at each cell. */
  private final RunLengthLaw[] laws;

  private final double[][] rewards;

  /** By place and cell, the value from that place on. The last row is the value of stopping. */
  private final double[][] values;

  private final double[] sums;
  private final double[] offer;

  TunedOrder(ItemKinds kinds, double rate, RoomGrid grid, int[] order) {
    this.kinds = kinds;
    this.grid = grid;
    this.order = order.clone();
    int cells = grid.cells();
    laws = new RunLengthLaw[kinds.count()];
    rewards = new double[kinds.count()][];
    double[] counts = IntStream.rangeClosed(1, cells).asDoubleStream().toArray();

    for (int k : Arrays.stream(order).map(kinds::kindOf).distinct().toArray()) {
      Kind kind = kinds.get(k);
      double[] cumulative = cumulative(kind.size());
      laws[k] = RunLengthLaw.thinned(cumulative, THINNING, 0);
      // Thinning changes the mean size a little. The reward makes up for it at the marginal rate.
      rewards[k] = new double[cells];
      double shrinkage = 0;
      for (int cell = 0; cell < cells; cell++) {
        shrinkage +=
            (laws[k].mean(counts, cell) - cumulative[cell]) * grid.ruler().length(grid.step());
        rewards[k][cell] = kind.entry() + kind.prize() * cumulative[cell] - rate * shrinkage;
      }
    }
    values = new double[order.length + 1][cells];
    sums = new double[cells];
    offer = new double[cells];
    Arrays.setAll(values[order.length], cell -> kinds.stopReward(grid.lowest(cell)));
    solveUpTo(order.length - 1);
  }

  /** Returns the probability that a size fits, averaged over each cell. */
  private double[] cumulative(Distribution size) {
    if (grid.aligned()) {
      return RoomGrid.cumulative(size, grid.largestSizes(grid::lowest));
    }
    double width = grid.ruler().length(grid.step());
    double[] excesses =
        IntStream.rangeClosed(0, grid.cells())
            .mapToDouble(cell -> size.expectedExcess(cell * width))
            .toArray();
    return IntStream.range(0, grid.cells())
        .mapToDouble(
            cell -> Math.max(0, Math.min(1, 1 - (excesses[cell] - excesses[cell + 1]) / width)))
        .toArray();
  }

  /** Returns the work of one pass over all places. */
  double work() {
    return Arrays.stream(order).mapToDouble(item -> law(item).runs() + 3).sum() * grid.cells();
  }

  private RunLengthLaw law(int item) {
    return laws[kinds.kindOf(item)];
  }

  /** Returns the value from a place on, at each cell. */
  double[] values(int place) {
    return values[place];
  }

  /** Returns the value of trying an item at a cell, given the running sums of what follows. */
  double offer(int item, double[] followingSums, int cell) {
    return rewards[kinds.kindOf(item)][cell] + law(item).mean(followingSums, cell);
  }

  private void computeOffer(int item, double[] following) {
    RunLengthLaw.sum(following, sums);
    System.arraycopy(rewards[kinds.kindOf(item)], 0, offer, 0, offer.length);
    law(item).addMeans(sums, offer);
  }

  /** Recomputes the rows from a place back to the first. */
  private void solveUpTo(int last) {
    for (int place = last; place >= 0; place--) {
      solve(order[place], values[place + 1], values[place]);
    }
  }

  private void solve(int item, double[] following, double[] row) {
    computeOffer(item, following);
    for (int cell = 0; cell < row.length; cell++) {
      row[cell] = Math.max(offer[cell], following[cell]);
    }
  }

  /**
   * Moves an item to the place where it adds most, unless that proves no better.
   *
   * @param start the law of the cell at the first place
   * @return the gain in value
   */
  double reinsert(int from, double[] start) {
    double before = weighted(start, values[0]);
    int last = order.length - 1;
    // The order without the item is the order from place 1 on, with the item moved to the front.
    move(from, 0);
    double[] masses = start.clone();
    double[] differences = new double[masses.length];
    int to = from;
    double most = 0;
    for (int place = 0; place <= last; place++) {
      double[] following = values[place + 1];
      computeOffer(order[0], following);
      double gain = 0;
      for (int cell = 0; cell < masses.length; cell++) {
        gain += masses[cell] * Math.max(0, offer[cell] - following[cell]);
      }
      if (gain > most) {
        most = gain;
        to = place;
      }
      if (place < last) {
        advance(masses, differences, place + 1);
      }
    }
    move(0, to);
    double gain = weighted(start, values[0]) - before;
    if (gain < 0) {
      move(to, from);
    }
    return Math.max(gain, 0);
  }

  private void move(int from, int to) {
    int item = order[from];
    for (int place = from; place != to; place += Integer.signum(to - from)) {
      order[place] = order[place + Integer.signum(to - from)];
    }
    order[to] = item;
    solveUpTo(Math.max(from, to));
  }

  /** Carries the law of the cell past a place. */
  private void advance(double[] masses, double[] differences, int place) {
    RunLengthLaw law = law(order[place]);
    double[] row = values[place];
    double[] following = values[place + 1];
    double landed = 0;
    for (int cell = masses.length - 1; cell >= 0; cell--) {
      if (masses[cell] > 1e-9 && row[cell] > following[cell]) {
        law.spread(masses[cell], cell, differences);
        masses[cell] = 0;
      }
      landed += differences[cell];
      differences[cell] = 0;
      masses[cell] += landed;
    }
  }

  private static double weighted(double[] weights, double[] row) {
    double total = 0;
    for (int cell = 0; cell < row.length; cell++) {
      total += weights[cell] * row[cell];
    }
    return total;
  }
}
