package org.dualbound.search.policy;

import java.util.stream.IntStream;

/** Picks the rows and columns of a table that would be too long to print. */
public final class Samples {
  private Samples() {}

  /** Returns up to {@code most} evenly spread numbers from 1 to {@code last}, with both ends. */
  public static int[] spread(int last, int most) {
    int count = Math.min(last, most);
    return IntStream.range(0, count)
        .map(i -> 1 + (int) Math.round((last - 1.0) * i / Math.max(1, count - 1)))
        .toArray();
  }
}
