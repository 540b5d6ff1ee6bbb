package org.dualbound.api;

/**
 * Proven limits on a number. They owe nothing to sampling, so they hold with certainty.
 *
 * @param lower the number is at least this; it may be minus infinity
 * @param upper the number is at most this; it may be infinity
 */
public record Bracket(double lower, double upper) {
  /** What is known of any number. */
  public static final Bracket UNKNOWN =
      new Bracket(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Checks that the ends are in order. */
  public Bracket {
    if (!(lower <= upper)) {
      throw new IllegalArgumentException(
          "The bracket runs from " + lower + " to " + upper + ". Give the lower end first.");
    }
  }

  /** Returns the bracket of a number that is known, up to rounding. */
  public static Bracket exactly(double value) {
    return new Bracket(value, value);
  }

  /** Returns the distance between the ends. */
  public double width() {
    return upper - lower;
  }

  /** Returns whether the ends agree to eight digits, which is when a figure is called exact. */
  public boolean isExact() {
    return Double.isFinite(width()) && width() <= 1e-8 * Math.max(Math.abs(lower), Math.abs(upper));
  }

  /** Returns the upper end for gains, and the lower end for costs. */
  public double best(Sense sense) {
    return sense == Sense.MAXIMIZE ? upper : lower;
  }

  /** Returns the lower end for gains, and the upper end for costs. */
  public double worst(Sense sense) {
    return sense == Sense.MAXIMIZE ? lower : upper;
  }
}
