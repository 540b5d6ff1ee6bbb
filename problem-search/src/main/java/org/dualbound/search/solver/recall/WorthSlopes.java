package org.dualbound.search.solver.recall;

import org.dualbound.search.solver.KeptRewards;

/**
 * For one period, how the worth w(i, x) of each unit i of capacity grows with the kept reward x
 * that it can fall back on. A unit's slope is 0 below a window of cells and 1 above it, and only
 * the window is stored. In every cell, the slope of unit i - 1 is at most that of unit i.
 */
public final class WorthSlopes {
  private final RewardGrid grid;
  private final int[] firstCells;

  /** Unit i has the slopes from {@code offsets[i]} up to {@code offsets[i - 1]}. */
  private final int[] offsets;

  private final double[] slopes;

  WorthSlopes(RewardGrid grid, int[] firstCells, int[] offsets, double[] slopes) {
    this.grid = grid;
    this.firstCells = firstCells;
    this.offsets = offsets;
    this.slopes = slopes;
  }

  /** Returns the slopes after the last period, when each unit is worth its reward. */
  static WorthSlopes last(RewardGrid grid, int units) {
    return new WorthSlopes(grid, new int[units + 1], new int[units + 1], new double[0]);
  }

  /** Returns how many slopes are stored. */
  int size() {
    return slopes.length;
  }

  int firstCell(int unit) {
    return firstCells[unit];
  }

  /** Returns the first cell above the window. */
  int endCell(int unit) {
    return firstCells[unit] + offsets[unit - 1] - offsets[unit];
  }

  /** Returns a slope. There is no unit 0, so it is worth nothing. */
  double slope(int unit, int cell) {
    if (unit == 0 || cell < firstCells[unit]) {
      return 0;
    }
    return cell < endCell(unit) ? slopes[offsets[unit] + cell - firstCells[unit]] : 1;
  }

  /** Returns the mean of w(unit, reward) - w(unit, 0) over a type's rewards. */
  double expectedGrowth(int unit, int type) {
    int end = endCell(unit);
    double total = grid.excesses[type][end];
    for (int cell = firstCells[unit], at = offsets[unit]; cell < end; cell++, at++) {
      total += slopes[at] * grid.tail(type, cell);
    }
    return total;
  }

  /** Returns what keeping one more reward adds to the value of a state. */
  public double gain(int capacity, KeptRewards kept, double reward) {
    double total = 0;
    double upper = reward;
    for (int unit = capacity; unit > 0 && upper > grid.knots[firstCells[unit]]; unit--) {
      double lower = kept.reward(capacity - unit);
      if (lower < upper) {
        total += integral(unit, lower, upper, grid.knots, lower, upper, 1);
        upper = lower;
      }
    }
    return total;
  }

  /** Returns the exact mean of {@link #gain} over a type's rewards. */
  public double expectedGain(int capacity, KeptRewards kept, int type) {
    double total = 0;
    double upper = Double.POSITIVE_INFINITY;
    double atUpper = 0;
    for (int unit = capacity; unit > 0 && upper > grid.knots[firstCells[unit]]; unit--) {
      double lower = kept.reward(capacity - unit);
      // Below the window nothing is integrated, in this unit or in a later one.
      double atLower =
          lower > grid.knots[firstCells[unit]] ? kept.expectedExcess(capacity - unit, type) : 0;
      if (lower < upper) {
        total += integral(unit, lower, upper, grid.excesses[type], atLower, atUpper, -1);
      }
      upper = lower;
      atUpper = atLower;
    }
    return total;
  }

  /**
   * Integrates a unit's slope from {@code lower} to {@code upper} against a monotone function,
   * which is given at the knots and at both ends, and rises or falls as the sign says.
   */
  private double integral(
      int unit,
      double lower,
      double upper,
      double[] atKnots,
      double atLower,
      double atUpper,
      int sign) {
    double[] knots = grid.knots;
    int first = firstCells[unit];
    int end = endCell(unit);
    int cell = first;
    double from = atKnots[first];
    if (lower > knots[first]) {
      from = atLower;
      for (int last = end; cell < last; ) {
        int middle = (cell + last + 1) >>> 1;
        if (knots[middle] <= lower) {
          cell = middle;
        } else {
          last = middle - 1;
        }
      }
    }
    int shift = offsets[unit] - first;
    double total = 0;
    for (; cell < end && knots[cell + 1] < upper; cell++) {
      total += slopes[shift + cell] * (atKnots[cell + 1] - from);
      from = atKnots[cell + 1];
    }
    return sign * (total + (cell < end ? slopes[shift + cell] : 1) * (atUpper - from));
  }
}
