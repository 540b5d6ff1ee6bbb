package org.dualbound.knapsack.solver;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The whole numbers of cells that a size can take, and their probabilities. */
public final class SizeCells {
  private final int[] cells;
  private final double[] probabilities;

  private SizeCells(int[] cells, double[] probabilities) {
    this.cells = cells;
    this.probabilities = probabilities;
  }

  /** Returns the law with this distribution function. */
  public static SizeCells of(double[] cumulative) {
    double[] masses = cumulative.clone();
    Arrays.setAll(masses, cell -> cumulative[cell] - (cell > 0 ? cumulative[cell - 1] : 0));
    int[] cells = IntStream.range(0, masses.length).filter(cell -> masses[cell] != 0).toArray();
    return new SizeCells(cells, Arrays.stream(cells).mapToDouble(cell -> masses[cell]).toArray());
  }

  /** Returns a rougher law of at most so many values, by merging neighbours at their mean. */
  public SizeCells merged(int most) {
    int group = Math.max(1, (cells.length + most - 1) / most);
    int count = (cells.length + group - 1) / group;
    double[] masses = new double[count];
    double[] moments = new double[count];
    for (int i = 0; i < cells.length; i++) {
      masses[i / group] += Math.abs(probabilities[i]);
      moments[i / group] += Math.abs(probabilities[i]) * cells[i];
    }
    return new SizeCells(
        IntStream.range(0, count).map(i -> (int) Math.round(moments[i] / masses[i])).toArray(),
        masses);
  }

  /** Returns the mean of a row at a cell less the size. Below cell 0 the row is zero. */
  public double mean(float[] row, int cell) {
    double total = 0;
    for (int i = 0; i < cells.length && cells[i] <= cell; i++) {
      total += probabilities[i] * row[cell - cells[i]];
    }
    return total;
  }

  /**
   * Adds the size to a number of cells with these masses, and drops what passes the last cell.
   *
   * @param sums zeros on entry; receives the masses of the sum
   * @return the number of multiplications
   */
  public long convolve(double[] masses, double[] sums) {
    int first = 0;
    int end = masses.length;
    while (first < end && masses[first] == 0) {
      first++;
    }
    while (end > first && masses[end - 1] == 0) {
      end--;
    }
    long work = 0;
    for (int i = 0; i < cells.length; i++) {
      int shift = cells[i];
      double probability = probabilities[i];
      int stop = Math.min(end, sums.length - shift);
      for (int cell = first; cell < stop; cell++) {
        sums[cell + shift] += probability * masses[cell];
      }
      work += Math.max(0, stop - first);
    }
    return work;
  }
}
