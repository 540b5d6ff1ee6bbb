package org.dualbound.linear.lp;

import java.util.Arrays;

/**
 * The nonzero numbers of a matrix, in the order that they were given. Those in one place add up.
 */
public final class Entries {
  int[] rows = new int[16];
  int[] columns = new int[16];
  double[] values = new double[16];
  int size;

  public void add(int row, int column, double value) {
    if (value == 0) {
      return;
    }
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
      columns = Arrays.copyOf(columns, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    rows[size] = row;
    columns[size] = column;
    values[size++] = value;
  }

  void addAll(Entries other, double factor) {
    for (int i = 0; i < other.size; i++) {
      add(other.rows[i], other.columns[i], factor * other.values[i]);
    }
  }

  boolean isSameAs(Entries other) {
    return Arrays.equals(values, 0, size, other.values, 0, other.size)
        && Arrays.equals(rows, 0, size, other.rows, 0, other.size)
        && Arrays.equals(columns, 0, size, other.columns, 0, other.size);
  }
}
