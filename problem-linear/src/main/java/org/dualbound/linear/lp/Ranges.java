package org.dualbound.linear.lp;

/**
 * The least and the most that each of some numbers may be.
 *
 * @param lower minus infinity where there is no limit
 * @param upper infinity where there is none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Ranges(double[] lower, double[] upper) {
  int size() {
    return lower.length;
  }

  /** Returns the size of the least finite limit that is not zero, on a scale. */
  double smallest(double[] scale, boolean divide) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < lower.length; i++) {
      double factor = divide ? 1 / scale[i] : scale[i];
      least = lower[i] == 0 ? least : Math.min(least, Math.abs(lower[i]) * factor);
      least = upper[i] == 0 ? least : Math.min(least, Math.abs(upper[i]) * factor);
    }
    return least;
  }
}
