package org.dualbound.api.noise;

/**
 * Walker's alias method, with Vose's linear-time construction: each of n equally likely columns
 * holds two values and the share of the first.
 */
final class AliasTable {
  private final long[] shares;
  private final double[] pairs;

  AliasTable(double[] values, double[] probabilities) {
    int size = values.length;
    shares = new long[size];
    pairs = new double[2 * size];
    double[] height = new double[size];
    // Short columns stack up from the front of the array, and tall ones from its back.
    int[] waiting = new int[size];
    int shortEnd = 0;
    int tallStart = size;
    for (int i = 0; i < size; i++) {
      height[i] = probabilities[i] * size;
      pairs[2 * i] = values[i];
      pairs[2 * i + 1] = values[i];
      waiting[height[i] < 1 ? shortEnd++ : --tallStart] = i;
    }
    while (shortEnd > 0 && tallStart < size) {
      int column = waiting[--shortEnd];
      int donor = waiting[tallStart];
      shares[column] = share(height[column]);
      pairs[2 * column] = values[donor];
      height[donor] = (height[donor] + height[column]) - 1;
      if (height[donor] < 1) {
        tallStart++;
        waiting[shortEnd++] = donor;
      }
    }
  }

  /** Returns how many of the 2^62 outcomes of 62 random bits make up this probability. */
  static long share(double probability) {
    return (long) (probability * 0x1p62);
  }

  /** Turns 64 random bits into a value, without a branch. */
  double pick(long bits) {
    // Scaled by the number of columns, the whole part is a column and the rest a height in it.
    long unit = bits >>> 1;
    long scale = 2L * shares.length;
    int column = (int) Math.multiplyHigh(unit, scale);
    long height = (unit * scale) >>> 2;
    return pairs[2 * column + (int) ((height - shares[column]) >>> 63)];
  }
}
