package org.dualbound.scheduling.solver;

import java.util.Arrays;

/**
 * A convex, falling price of machine time. On segment k, from {@code knot[k]} to {@code knot[k+1]},
 * it falls at the rate {@code slope[k]}; on the last segment, which has no end, it is zero.
 */
final class PriceCurve {
  /** Where the segments begin. The first knot is zero, and none is less than the one before. */
  final double[] knot;

  private final double[] slope;
  private final double[] endPrice;
  private final double[] endArea;
  private final int[] firstInCell;
  private int count;
  private int cells;
  private double cellsPerTime;

  PriceCurve(int capacity) {
    knot = new double[capacity + 2];
    slope = new double[capacity + 1];
    endPrice = new double[capacity + 1];
    endArea = new double[capacity + 1];
    firstInCell = new int[2 * capacity + 3];
  }

  /** Builds the curve from {@link #knot} and these falling slopes, in linear time. */
  void build(double[] slopes, int segments) {
    count = segments;
    System.arraycopy(slopes, 0, slope, 0, count);
    slope[count] = 0;
    knot[count + 1] = knot[count];
    endPrice[count] = 0;
    endArea[count] = 0;
    for (int k = count; k > 0; k--) {
      endPrice[k - 1] = price(k, knot[k]);
      endArea[k - 1] = area(k, knot[k]);
    }
    cells = 2 * count + 1;
    cellsPerTime = Math.min(cells / knot[count], Double.MAX_VALUE);
    Arrays.fill(firstInCell, 0, cells + 2, 0);
    for (int k = 1; k <= count; k++) {
      firstInCell[cell(knot[k]) + 1]++;
    }
    for (int cell = 1; cell <= cells + 1; cell++) {
      firstInCell[cell] += firstInCell[cell - 1];
    }
  }

  private int cell(double time) {
    return Math.min((int) (time * cellsPerTime), cells);
  }

  /** Returns the segment that holds a time, by a table of equal cells and then by bisection. */
  int segment(double time) {
    int cell = cell(time);
    int low = firstInCell[cell];
    int high = firstInCell[cell + 1];
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (knot[middle] <= time) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  double slope(int segment) {
    return slope[segment];
  }

  double price(int segment, double time) {
    return endPrice[segment] + slope[segment] * (knot[segment + 1] - time);
  }

  double price(double time) {
    return price(segment(time), time);
  }

  double area(int segment, double time) {
    double rest = knot[segment + 1] - time;
    return endArea[segment] + rest * (endPrice[segment] + 0.5 * slope[segment] * rest);
  }

  /** Returns the price of one machine from this time on. */
  double area(double time) {
    return area(segment(time), time);
  }
}
