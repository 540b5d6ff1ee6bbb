package org.dualbound.linear.lp;

import java.util.Arrays;

/**
 * A stage's constraints by rows and by columns. They are scaled by powers of two, which changes no
 * digit.
 */
final class ScaledMatrix {
  final Entries given;
  final double[] rowScale;

  /** A decision is this many times its scaled value. */
  final double[] columnScale;

  final int[] rowStart;
  final int[] columnAt;
  final double[] byRow;
  final int[] columnStart;
  final int[] rowAt;
  final double[] byColumn;

  ScaledMatrix(Entries given, int rows, int columns) {
    this.given = given;
    columnScale = new double[columns];
    Arrays.fill(columnScale, 1);
    rowScale = balance(rows, given.rows, given.columns, columnScale);
    System.arraycopy(
        balance(columns, given.columns, given.rows, rowScale), 0, columnScale, 0, columns);
    columnAt = new int[given.size];
    byRow = new double[given.size];
    rowStart = sort(rows, given.rows, given.columns, columnAt, byRow);
    rowAt = new int[given.size];
    byColumn = new double[given.size];
    columnStart = sort(columns, given.columns, given.rows, rowAt, byColumn);
  }

  /**
   * Returns for each line the factor that puts 1 midway between its least and its greatest number.
   */
  private double[] balance(int count, int[] lines, int[] others, double[] otherScale) {
    double[] least = new double[count];
    double[] scale = new double[count];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int i = 0; i < given.size; i++) {
      double size = Math.abs(given.values[i]) * otherScale[others[i]];
      least[lines[i]] = Math.min(least[lines[i]], size);
      scale[lines[i]] = Math.max(scale[lines[i]], size);
    }
    for (int line = 0; line < count; line++) {
      // A speck of rounding among the numbers must not blow up the rest.
      int most = Math.getExponent(scale[line]);
      scale[line] =
          scale[line] == 0
              ? 1
              : Math.scalb(1.0, -(most + Math.max(most - 20, Math.getExponent(least[line]))) / 2);
    }
    return scale;
  }

  private int[] sort(int count, int[] lines, int[] others, int[] places, double[] values) {
    int[] start = new int[count + 1];
    for (int i = 0; i < given.size; i++) {
      start[lines[i] + 1]++;
    }
    for (int line = 0; line < count; line++) {
      start[line + 1] += start[line];
    }
    int[] filled = start.clone();
    for (int i = 0; i < given.size; i++) {
      int place = filled[lines[i]]++;
      places[place] = others[i];
      values[place] = given.values[i] * rowScale[given.rows[i]] * columnScale[given.columns[i]];
    }
    return start;
  }
}
