package org.dualbound.api.noise;

import java.util.random.RandomGenerator;

/** Small pieces that the distributions share. */
final class Numbers {
  private Numbers() {}

  /** Returns a uniform draw that is never 0 or 1. */
  static double openUnit(RandomGenerator random) {
    return ((random.nextLong() >>> 12) + 0.5) * 0x1p-52;
  }

  /** Returns the argument of a quantile function, once it is known to be a probability. */
  static double checked(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new IllegalArgumentException(
          "The probability is " + probability + ". Give a number from 0 to 1.");
    }
    return probability;
  }

  /** Writes a number in full, and a whole one without a decimal point. */
  static String text(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
