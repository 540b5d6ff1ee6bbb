package org.dualbound.knapsack.inner;

/** Arithmetic on sizes in ticks. */
final class Ticks {
  private Ticks() {}

  /**
   * Returns the greatest common divisor of the weights from 1 to {@code room}; or 1 once it proves
   * too fine to matter, which takes two weights if sizes are continuous. Room that is not a
   * multiple of it cannot be filled, and linear bounds that counted it would never close.
   */
  static long commonStep(long[] weights, long room) {
    long step = 0;
    for (long weight : weights) {
      if (weight > room) {
        continue;
      }
      for (long rest = weight; rest != 0; ) {
        long remainder = step % rest;
        step = rest;
        rest = remainder;
        if (step < room >> 30) {
          return 1;
        }
      }
    }
    return Math.max(step, 1);
  }
}
