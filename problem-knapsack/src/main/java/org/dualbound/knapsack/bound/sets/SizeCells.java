package org.dualbound.knapsack.bound.sets;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The whole numbers of cells that a size can take, and their probabilities. */
final class SizeCells {
  private final int[] cells;
  private final double[] probabilities;

  private SizeCells(int[] cells, double[] probabilities) {
    this.cells = cells;
    this.probabilities = probabilities;
  }

  /** Returns the law with this distribution function. */
  static SizeCells of(double[] cumulative) {
    double[] masses = cumulative.clone();
    Arrays.setAll(masses, cell -> cumulative[cell] - (cell > 0 ? cumulative[cell - 1] : 0));
    int[] cells = IntStream.range(0, masses.length).filter(cell -> masses[cell] != 0).toArray();
    return new SizeCells(cells, Arrays.stream(cells).mapToDouble(cell -> masses[cell]).toArray());
  }

  /** Returns a rougher law of at most so many values, by merging neighbours at their mean. */
  SizeCells merged(int most) {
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
  double mean(float[] row, int cell) {
    double total = 0;
    for (int i = 0; i < cells.length && cells[i] <= cell; i++) {
      total += probabilities[i] * row[cell - cells[i]];
    }
    return total;
  }
}
