package org.dualbound.knapsack.solver;

import java.util.Arrays;

/**
 * The law of a size in cells, kept as runs of equal probability. Averaging a table over it takes
 * one look at the table's running sums for each run, so it is quick for uniform and finite sizes.
 * Any other law can be thinned to a few runs.
 */
public final class RunLengthLaw {
  private static final double ROUNDING = 1e-13;

  /** Where the probability of a cell changes, and by how much. */
  private final int[] starts;

  private final double[] changes;

  private RunLengthLaw(int[] starts, double[] changes) {
    this.starts = starts;
    this.changes = changes;
  }

  /** Returns the law with this distribution function. */
  public static RunLengthLaw exact(double[] cumulative) {
    return polygon(cumulative, corners(cumulative, ROUNDING), 0);
  }

  /**
   * Returns a law of few runs whose distribution function is within the tolerance of this one.
   *
   * @param side 1 to stay on or above it, -1 to stay on or below it, and 0 for either
   */
  public static RunLengthLaw thinned(double[] cumulative, double tolerance, int side) {
    int[] exact = corners(cumulative, ROUNDING);
    int[] few = corners(cumulative, tolerance);
    // Even a probability below the rounding counts, if a fallback is dear enough.
    return polygon(cumulative, exact.length <= 2 * few.length ? exact : few, side);
  }

  /** Returns cells, from -1 to the last, such that chords between them stay within a tolerance. */
  private static int[] corners(double[] cumulative, double tolerance) {
    int[] corners = new int[cumulative.length + 1];
    int count = 0;
    // Cell 0 is a run of its own, so that no chord needs the corner before it to move.
    corners[count++] = -1;
    int from = 0;
    corners[count++] = from;
    while (from < cumulative.length - 1) {
      double base = height(cumulative, from);
      double least = Double.NEGATIVE_INFINITY;
      double most = Double.POSITIVE_INFINITY;
      int to = from;
      for (; to + 1 < cumulative.length; to++) {
        double run = to + 1 - from;
        double slope = (cumulative[to + 1] - base) / run;
        if (slope < least || slope > most) {
          break;
        }
        least = Math.max(least, slope - tolerance / run);
        most = Math.min(most, slope + tolerance / run);
      }
      from = to;
      corners[count++] = from;
    }
    return Arrays.copyOf(corners, count);
  }

  private static double height(double[] cumulative, int cell) {
    return cell < 0 ? 0 : cumulative[cell];
  }

  private static RunLengthLaw polygon(double[] cumulative, int[] corners, int side) {
    // Moving both ends of a chord by its worst shortfall puts it on the asked side.
    double[] shifts = new double[corners.length];
    for (int run = 1; side != 0 && run < corners.length; run++) {
      int from = corners[run - 1];
      double base = height(cumulative, from);
      double slope = (cumulative[corners[run]] - base) / (corners[run] - from);
      for (int cell = from + 1; cell < corners[run]; cell++) {
        double shortfall = side * (cumulative[cell] - base - slope * (cell - from));
        shifts[run] = Math.max(shifts[run], shortfall);
      }
      shifts[run - 1] = Math.max(shifts[run - 1], shifts[run]);
    }
    int[] starts = new int[corners.length];
    double[] changes = new double[corners.length];
    int count = 0;
    double previous = 0;
    for (int run = 1; run < corners.length; run++) {
      double rise = cumulative[corners[run]] - height(cumulative, corners[run - 1]);
      double slope =
          (rise + side * (shifts[run] - shifts[run - 1])) / (corners[run] - corners[run - 1]);
      if (slope != previous) {
        starts[count] = corners[run - 1] + 1;
        changes[count++] = slope - previous;
      }
      previous = slope;
    }
    return new RunLengthLaw(Arrays.copyOf(starts, count), Arrays.copyOf(changes, count));
  }

  /** Returns the number of runs, which is the cost of {@link #mean}. */
  public int runs() {
    return starts.length;
  }

  /** Returns the probability of cell 0. */
  public double first() {
    return starts.length > 0 && starts[0] == 0 ? changes[0] : 0;
  }

  /** Fills {@code sums[j]} with the sum of a table up to and including cell j. */
  public static void sum(double[] table, double[] sums) {
    double total = 0;
    for (int cell = 0; cell < sums.length; cell++) {
      total += table[cell];
      sums[cell] = total;
    }
  }

  /** Returns the mean of a table at a cell less the size. Below cell 0 the table is zero. */
  public double mean(double[] sums, int cell) {
    double total = 0;
    for (int run = 0; run < starts.length && starts[run] <= cell; run++) {
      total += changes[run] * sums[cell - starts[run]];
    }
    return total;
  }

  /** Adds {@link #mean} at every cell to {@code totals}. */
  public void addMeans(double[] sums, double[] totals) {
    for (int run = 0; run < starts.length; run++) {
      int start = starts[run];
      double change = changes[run];
      for (int cell = start; cell < totals.length; cell++) {
        totals[cell] += change * sums[cell - start];
      }
    }
  }

  /**
   * Sends a mass from a cell to that cell less the size. What lands in a cell is the sum of {@code
   * differences} from there up.
   */
  public void spread(double mass, int cell, double[] differences) {
    for (int run = 0; run < starts.length && starts[run] <= cell; run++) {
      differences[cell - starts[run]] += mass * changes[run];
    }
  }
}
