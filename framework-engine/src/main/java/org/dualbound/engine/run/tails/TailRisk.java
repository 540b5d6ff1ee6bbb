package org.dualbound.engine.run.tails;

import java.util.Arrays;

/**
 * How much of one series' mean a run would be likely to miss, as the pilot's paths tell.
 *
 * <p>Order the paths by the influence that each would have in the run. The first of them, up to a
 * probability at which the run expects to draw two, are the <em>tail</em>. The risk is the tail's
 * part of the mean, over the standard error of the rest.
 */
final class TailRisk {
  private static final double TAIL_PATHS = 2;

  /** A tail that holds less than this share of the values' size cannot change a printed digit. */
  private static final double NEGLIGIBLE = 1e-6;

  /** A run that draws this many paths of a kind knows their mean well enough. */
  private static final double ENOUGH_PATHS = 30;

  private final double centre;
  private final double error;
  private final double risk;
  private final double[] neglected;

  /**
   * Measures a series.
   *
   * @param probabilities the share of all outcomes that each pilot path stands for
   * @param weights the weight that each would have in the run
   * @param size the size of the values that the series is made of
   */
  TailRisk(double[] values, double[] probabilities, double[] weights, long paths, double size) {
    centre = median(values, probabilities);
    double[] influences = new double[values.length];
    Arrays.setAll(influences, path -> weights[path] * Math.abs(values[path] - centre));
    neglected = new double[values.length];
    double expected = 0;
    double tail = 0;
    double variance = 0;
    int[] order = ascending(influences);
    for (int rank = order.length - 1; rank >= 0; rank--) {
      int path = order[rank];
      double drawn = weights[path] > 0 ? paths * probabilities[path] / weights[path] : 0;
      double inTail = Math.max(0, Math.min(drawn, TAIL_PATHS - expected));
      tail += inTail * influences[path] / paths;
      variance += (drawn - inTail) * influences[path] * influences[path] / paths / paths;
      neglected[path] = Math.max(0, Math.min(drawn, ENOUGH_PATHS - expected)) * influences[path];
      expected += drawn;
    }
    error = Math.sqrt(variance) + NEGLIGIBLE * size;
    risk = tail == 0 ? 0 : tail / error;
  }

  /** Returns how far a value is from the usual, in standard errors of the run. */
  double distance(double value) {
    return value == centre ? 0 : Math.abs(value - centre) / (error + Double.MIN_NORMAL);
  }

  /** Returns the risk. Up to one, the confidence limit's own allowance covers the tail. */
  double risk() {
    return risk;
  }

  /** Returns the tail's part of the mean. */
  double tail() {
    return risk * error;
  }

  /** Adds, for each path, its share of the part of the mean that the run would draw too seldom. */
  void addNeglected(double[] shares) {
    double total = Arrays.stream(neglected).sum();
    Arrays.setAll(shares, path -> shares[path] + neglected[path] / total);
  }

  private static double median(double[] values, double[] probabilities) {
    double left = Arrays.stream(probabilities).sum() / 2;
    int[] order = ascending(values);
    int rank = 0;
    while (rank < order.length - 1 && left > probabilities[order[rank]]) {
      left -= probabilities[order[rank++]];
    }
    return values[order[rank]];
  }

  /** Sorts by single precision, with each index packed beside its key. */
  private static int[] ascending(double[] keys) {
    long[] packed = new long[keys.length];
    for (int i = 0; i < keys.length; i++) {
      int bits = Float.floatToIntBits((float) keys[i]);
      packed[i] = ((long) (bits ^ ((bits >> 31) & Integer.MAX_VALUE)) << 32) | i;
    }
    Arrays.sort(packed);
    int[] order = new int[keys.length];
    Arrays.setAll(order, rank -> (int) packed[rank]);
    return order;
  }
}
