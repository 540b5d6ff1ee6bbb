package org.dualbound.scheduling.solver;

import java.util.Arrays;

/**
 * Sorts indices by keys that are not negative. Each index replaces the last bits of its key, so
 * keys that differ only in those bits count as equal and keep their order.
 */
final class KeySorter {
  private final long[] packed;
  private final long indexMask;

  KeySorter(int capacity) {
    packed = new long[capacity];
    indexMask = 2 * Long.highestOneBit(Math.max(1, capacity)) - 1;
  }

  /** Sorts the first {@code count} keys, least first. */
  void sort(double[] keys, int count) {
    for (int i = 0; i < count; i++) {
      packed[i] = (Double.doubleToRawLongBits(keys[i]) & ~indexMask) | i;
    }
    Arrays.sort(packed, 0, count);
  }

  /** Returns the index of the key with this rank. */
  int index(int rank) {
    return (int) (packed[rank] & indexMask);
  }
}
