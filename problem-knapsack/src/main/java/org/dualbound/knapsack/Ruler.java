package org.dualbound.knapsack;

import java.math.BigDecimal;

/**
 * The one rule for what fits. Sizes are counted in whole <em>ticks</em>, a tick being the 15th
 * significant decimal digit of the capacity or duration. Sums of ticks are exact in any order, so
 * 0.1 + 0.2 fits 0.3 at any scale. Finer digits are rounded in the decision maker's favour.
 */
public final class Ruler {
  private static final int DIGITS = 15;
  private static final int LARGEST_EXPONENT = 308;

  /** Outweighs the error of storing a decimal and multiplying it, and stays below one tick. */
  private static final double NUDGE = 0x1p-51;

  /**
   * A life of at most this many ticks counts as none. A draw that underflows to zero then falls on
   * the same side as the tiny life that it stands for.
   */
  private static final double NO_LIFE = 1e-100;

  private final double ticksPerUnit;
  private final double factor;
  private final boolean roundsUp;
  private final long room;

  private Ruler(double limit, boolean covering) {
    BigDecimal decimal = BigDecimal.valueOf(limit);
    int exponent = limit == 0 ? LARGEST_EXPONENT : DIGITS - decimal.precision() + decimal.scale();
    ticksPerUnit = Double.parseDouble("1e" + Math.min(exponent, LARGEST_EXPONENT));
    roundsUp = covering;
    factor = ticksPerUnit * (covering ? 1 - NUDGE : 1 + NUDGE);
    room = Math.round(limit * ticksPerUnit) - (covering ? 1 : 0);
  }

  /** Returns the rule of a knapsack, which ends when sizes exceed the capacity. */
  static Ruler within(double capacity) {
    return new Ruler(capacity, false);
  }

  /** Returns the rule of a covering, which ends when lives reach the duration. */
  static Ruler reaching(double duration) {
    return new Ruler(duration, true);
  }

  /** Returns the {@linkplain State#room room} at the start. */
  public long room() {
    return room;
  }

  /** Returns a size in ticks. Every size that ends a path at once counts as {@code room() + 1}. */
  public long ticks(double size) {
    double scaled = size * factor;
    return scaled >= room + 1 ? room + 1 : (long) (roundsUp ? Math.ceil(scaled - NO_LIFE) : scaled);
  }

  /** Returns a number of ticks in the instance's own unit. */
  public double length(long ticks) {
    return ticks / ticksPerUnit;
  }

  /**
   * Returns the largest size of at most so many ticks. A distribution's {@code cdf} there is the
   * exact probability of fitting into that room.
   *
   * @param ticks from 0 to {@link #room}
   */
  public double largestSize(long ticks) {
    if (ticks < 0 || ticks > room) {
      throw new IllegalArgumentException("The room " + ticks + " is not within 0 to " + room + ".");
    }
    double size = Math.min((roundsUp ? ticks + NO_LIFE : ticks + 1) / factor, Double.MAX_VALUE);
    while (size < Double.MAX_VALUE && ticks(size) <= ticks) {
      size = Math.nextUp(size);
    }
    while (ticks(size) > ticks) {
      size = Math.nextDown(size);
    }
    return size;
  }
}
