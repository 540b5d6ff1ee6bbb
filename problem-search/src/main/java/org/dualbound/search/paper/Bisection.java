package org.dualbound.search.paper;

import java.util.function.DoublePredicate;

/** Bisection on the bits of a double, which is as precise at one scale as at any other. */
final class Bisection {
  private Bisection() {}

  /** Returns the least number from 0 that passes a monotone test, or {@code most} if none does. */
  static double least(double most, DoublePredicate test) {
    if (test.test(0)) {
      return 0;
    }
    long fails = 0;
    long passes = Double.doubleToLongBits(most);
    while (passes - fails > 1) {
      long middle = (fails + passes) >>> 1;
      if (test.test(Double.longBitsToDouble(middle))) {
        passes = middle;
      } else {
        fails = middle;
      }
    }
    return Double.longBitsToDouble(passes);
  }
}
