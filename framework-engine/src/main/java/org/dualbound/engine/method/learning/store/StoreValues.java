package org.dualbound.engine.method.learning.store;

/**
 * A store's fitted values, as plain data: in each period, each level has a weight on each function
 * of the market.
 *
 * @param weights by period, function and level. The first period has none, as nothing leads to it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record StoreValues(MarketBasis[] bases, double[][][] weights) {
  /** Returns one level's value, given the functions of the market or their mean. */
  double of(int period, int level, double[] functions) {
    double sum = 0;
    for (int term = 0; term < functions.length; term++) {
      sum += functions[term] * weights[period][term][level];
    }
    return sum;
  }

  /** Adds a multiple of every level's value. */
  void addAll(int period, double factor, double[] functions, double[] into) {
    addRows(weights[period], factor, functions, functions.length, into);
  }

  /** Adds a weighted sum of rows, four at a time, which spares most loads and stores of the sum. */
  static void addRows(
      double[][] rows, double factor, double[] multiples, int count, double[] into) {
    int length = count == 0 ? 0 : Math.min(rows[0].length, into.length);
    int row = 0;
    for (; row + 4 <= count; row += 4) {
      double[] first = rows[row];
      double[] second = rows[row + 1];
      double[] third = rows[row + 2];
      double[] fourth = rows[row + 3];
      double a = factor * multiples[row];
      double b = factor * multiples[row + 1];
      double c = factor * multiples[row + 2];
      double d = factor * multiples[row + 3];
      for (int i = 0; i < length; i++) {
        into[i] += a * first[i] + b * second[i] + (c * third[i] + d * fourth[i]);
      }
    }
    for (; row < count; row++) {
      double[] own = rows[row];
      double multiple = factor * multiples[row];
      for (int i = 0; i < length; i++) {
        into[i] += multiple * own[i];
      }
    }
  }
}
