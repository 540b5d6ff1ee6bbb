package org.dualbound.engine.method.coupled;

import java.util.Arrays;

/** Sorts numbered things by falling score, to six digits, with no boxing. */
final class Ranking {
  private long[] keys = new long[8];
  private int size;

  void clear() {
    size = 0;
  }

  /** Adds a thing. Of equal scores, the lower number comes first. */
  void add(int thing, double score) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
    }
    // The upper half of a double keeps its whole range, and twenty bits of its precision.
    long bits = Double.doubleToRawLongBits(score);
    keys[size++] = (~(bits < 0 ? bits ^ Long.MAX_VALUE : bits) & 0xffffffff00000000L) | thing;
  }

  /** Sorts, and returns how many things there are. */
  int sort() {
    Arrays.sort(keys, 0, size);
    return size;
  }

  int at(int rank) {
    return (int) keys[rank];
  }
}
