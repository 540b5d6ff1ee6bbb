package org.dualbound.knapsack.solver;

import java.util.Arrays;

/** Sorts indices by falling ratio without allocating. */
final class RatioSort {
  private final long[] keys;
  private final int[] order;
  private final long indexMask;

  RatioSort(int count) {
    keys = new long[count];
    order = new int[count];
    indexMask = 2L * Integer.highestOneBit(count | 1) - 1;
  }

  /** Returns the order of ratios, which are zero or more, in an array that the next call reuses. */
  int[] sort(double[] ratios) {
    // Such doubles order as their bits do. The index takes the place of the lowest bits.
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (fallingBits(ratios[i]) & ~indexMask) | i;
    }
    Arrays.sort(keys);
    for (int from = 0, to = 0; from < keys.length; from = to) {
      long leading = keys[from] & ~indexMask;
      for (; to < keys.length && (keys[to] & ~indexMask) == leading; to++) {
        int item = (int) (keys[to] & indexMask);
        keys[to] = (fallingBits(ratios[item]) & indexMask) << Integer.SIZE | item;
      }
      if (to - from > 1) {
        Arrays.sort(keys, from, to);
      }
    }
    for (int i = 0; i < keys.length; i++) {
      order[i] = (int) keys[i];
    }
    return order;
  }

  private static long fallingBits(double ratio) {
    return Long.MAX_VALUE - Double.doubleToRawLongBits(Math.abs(ratio));
  }
}
