package org.dualbound.knapsack.exact;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.dualbound.api.Bracket;
import org.dualbound.api.noise.Distribution;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.PackingInstance;
import org.dualbound.knapsack.solver.RoomGrid;
import org.dualbound.knapsack.solver.SizeCells;

/**
 * The value of a fixed order, by convolving the laws of the sizes on a grid. It is exact if every
 * size is a whole number of cells. Otherwise the sizes are rounded down and then up: the value of a
 * fixed order never rises with a size, for gains and costs alike, so the two results bracket it.
 *
 * <p>The value is a sum of terms that are not negative, so a tiny probability of a huge cost keeps
 * its relative accuracy.
 */
public final class OrderConvolution {
  /** Multiplications for one bracket: about 30 ms, a few percent of the shortest default run. */
  private static final double WORK = 3e7;

  /** What a call of a distribution function costs, in multiplications. */
  private static final int CDF_WORK = 100;

  private static final int MOST_CELLS = 1 << 16;
  private static final int TRIAL_CELLS = 128;

  /** With fewer cells for each item, rounding moves the sizes by over a quarter of the room. */
  private static final int LEAST_CELLS_PER_ITEM = 4;

  /** Smaller probabilities count as zero: they change no digit, and subnormal numbers are slow. */
  private static final double NEGLIGIBLE = 1e-150;

  private final PackingInstance instance;
  private final int[] order;
  private double work;

  private OrderConvolution(PackingInstance instance, int[] order) {
    this.instance = instance;
    this.order = order;
  }

  /** Returns the bracket, unless the instance is too large for a useful one. */
  public static Optional<Bracket> of(PackingInstance instance, int[] order) {
    if (order.length > MOST_CELLS / LEAST_CELLS_PER_ITEM) {
      return Optional.empty();
    }
    ItemKinds kinds = new ItemKinds(instance);
    long room = instance.ruler().room();
    RoomGrid lattice = RoomGrid.over(kinds, room, MOST_CELLS);
    Optional<Bracket> exact =
        lattice.aligned() ? new OrderConvolution(instance, order).on(lattice) : Optional.empty();
    if (exact.isPresent()) {
      return exact;
    }
    // Work grows at most as the square of the cells.
    OrderConvolution trial = new OrderConvolution(instance, order);
    int leastCells = LEAST_CELLS_PER_ITEM * order.length;
    if ((double) leastCells * order.length > WORK / CDF_WORK
        || trial.on(RoomGrid.over(kinds, room, TRIAL_CELLS)).isEmpty()) {
      return Optional.empty();
    }
    double linear = 2.0 * CDF_WORK * kinds.count();
    double square = trial.work / TRIAL_CELLS / TRIAL_CELLS;
    int cells = (int) Math.min(MOST_CELLS, 1 / (linear / WORK + Math.sqrt(square / WORK)));
    return cells < Math.max(1, leastCells)
        ? Optional.empty()
        : new OrderConvolution(instance, order).on(RoomGrid.over(kinds, room, cells));
  }

  private Optional<Bracket> on(RoomGrid grid) {
    double roundedUp = value(grid, 0);
    double roundedDown = grid.aligned() ? roundedUp : value(grid, grid.step() - 1);
    return Double.isFinite(roundedUp + roundedDown)
        ? Optional.of(
            new Bracket(Math.min(roundedUp, roundedDown), Math.max(roundedUp, roundedDown)))
        : Optional.empty();
  }

  /**
   * Returns the value if a size of up to {@code extra} ticks past a whole number of cells counts as
   * that number, or NaN if that takes far more work than planned.
   */
  private double value(RoomGrid grid, long extra) {
    double[] edges = grid.largestSizes(cell -> cell * grid.step() + extra);
    Map<Distribution, SizeCells> laws = new HashMap<>();
    // By the number of cells taken, the probability that the path is still going.
    double[] masses = new double[grid.cells()];
    masses[0] = 1;
    double going = 1;
    double total = 0;
    for (int place = 0; place < order.length && going > 0; place++) {
      int item = order[place];
      boolean known = laws.containsKey(instance.sizes().get(item));
      SizeCells law =
          laws.computeIfAbsent(
              instance.sizes().get(item), size -> SizeCells.of(RoomGrid.cumulative(size, edges)));
      double[] next = new double[masses.length];
      // Besides the convolution, a cell takes three passes, and about ten for a new law.
      work += law.convolve(masses, next) + (known ? 3.0 : 13.0) * masses.length;
      if (work > 2 * WORK) {
        return Double.NaN;
      }
      double tried = going;
      going = 0;
      for (int cell = 0; cell < next.length; cell++) {
        next[cell] = next[cell] < NEGLIGIBLE ? 0 : next[cell];
        going += next[cell];
      }
      masses = next;
      total += instance.values()[item] * (instance.isCovering() ? tried : going);
    }
    for (int cell = 0; cell < masses.length && instance.isCovering(); cell++) {
      total += masses[cell] * instance.costToFinish(instance.ruler().room() - cell * grid.step());
    }
    return total;
  }
}
