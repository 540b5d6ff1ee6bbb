package org.dualbound.linear.lp;

import java.util.Arrays;

/**
 * The columns of a stage with the inverse of its basis, which is small enough to keep whole.
 *
 * <p>The variables are the decisions, then the cost of later periods, then one for each row that
 * equals the row's sum. The rows are the stage's own, and then a few slots that hold the cuts in
 * use.
 */
final class Basis {
  final ScaledMatrix matrix;
  final int[] stockColumns;
  final int ownRows;
  final int rows;

  /** The place of the cost of later periods among the variables. */
  final int later;

  final int variables;

  /** For each slot, its numbers on the stocks' columns and then on the later cost. */
  final double[][] slots;

  final int[] basic;

  /** For each variable, its place in the basis, or -1. */
  final int[] place;

  final double[][] inverse;
  private final int[] slotNumber;

  Basis(StageProgram program, boolean hasCuts) {
    matrix = program.matrix;
    stockColumns = program.stockColumns;
    ownRows = program.rows.size();
    // At most one cut more than there are stocks can bind at a vertex, so one slot is always free.
    slots = new double[hasCuts ? stockColumns.length + 2 : 0][stockColumns.length + 1];
    rows = ownRows + slots.length;
    later = program.costs.length;
    variables = later + 1 + rows;
    basic = new int[rows];
    place = new int[variables];
    inverse = new double[rows][rows];
    Arrays.fill(place, -1);
    for (int row = 0; row < rows; row++) {
      basic[row] = sumOf(row);
      place[sumOf(row)] = row;
      inverse[row][row] = -1;
    }
    slotNumber = new int[later + 1];
    Arrays.fill(slotNumber, -1);
    for (int k = 0; k <= stockColumns.length; k++) {
      slotNumber[slotColumn(k)] = k;
    }
  }

  int sumOf(int row) {
    return later + 1 + row;
  }

  private int slotColumn(int k) {
    return k < stockColumns.length ? stockColumns[k] : later;
  }

  /** Adds a multiple of a variable's column to a vector. */
  void addColumn(int variable, double factor, double[] into) {
    if (variable > later) {
      into[variable - later - 1] -= factor;
      return;
    }
    if (variable < later) {
      for (int i = matrix.columnStart[variable]; i < matrix.columnStart[variable + 1]; i++) {
        into[matrix.rowAt[i]] += factor * matrix.byColumn[i];
      }
    }
    int k = slotNumber[variable];
    for (int slot = 0; k >= 0 && slot < slots.length; slot++) {
      into[ownRows + slot] += factor * slots[slot][k];
    }
  }

  /** Sums the rows with these weights, for every variable. */
  void combineRows(double[] weights, double[] into) {
    Arrays.fill(into, 0, later + 1, 0);
    for (int row = 0; row < rows; row++) {
      double weight = weights[row];
      into[sumOf(row)] = -weight;
      if (weight != 0 && row < ownRows) {
        for (int i = matrix.rowStart[row]; i < matrix.rowStart[row + 1]; i++) {
          into[matrix.columnAt[i]] += weight * matrix.byRow[i];
        }
      } else if (weight != 0) {
        double[] slot = slots[row - ownRows];
        for (int k = 0; k < slot.length; k++) {
          into[slotColumn(k)] += weight * slot[k];
        }
      }
    }
  }

  /** Multiplies a column by the inverse. */
  void solve(double[] column, double[] into) {
    Arrays.fill(into, 0);
    for (int row = 0; row < rows; row++) {
      double number = column[row];
      for (int at = 0; number != 0 && at < rows; at++) {
        into[at] += inverse[at][row] * number;
      }
    }
  }

  /** Adds to the rows' prices what makes the basic variables' numbers among these vanish. */
  void price(double[] costs, double[] prices) {
    for (int at = 0; at < rows; at++) {
      add(prices, costs[basic[at]], inverse[at]);
    }
  }

  /** Puts a variable in a place of the basis, given its column times the inverse. */
  void exchange(int at, int entering, double[] column) {
    double[] pivot = inverse[at];
    double factor = 1 / column[at];
    for (int row = 0; row < rows; row++) {
      pivot[row] *= factor;
    }
    for (int other = 0; other < rows; other++) {
      add(inverse[other], other == at ? 0 : -column[other], pivot);
    }
    place[basic[at]] = -1;
    basic[at] = entering;
    place[entering] = at;
  }

  /** Mends the inverse after a slot got new numbers. Its sum is basic, so just one row changes. */
  void refill(int slot) {
    double[] row = inverse[place[sumOf(ownRows + slot)]];
    Arrays.fill(row, 0);
    for (int k = 0; k < slots[slot].length; k++) {
      if (place[slotColumn(k)] >= 0) {
        add(row, slots[slot][k], inverse[place[slotColumn(k)]]);
      }
    }
    row[ownRows + slot] = -1;
  }

  private static void add(double[] into, double factor, double[] other) {
    if (factor != 0) {
      for (int i = 0; i < into.length; i++) {
        into[i] += factor * other[i];
      }
    }
  }
}
