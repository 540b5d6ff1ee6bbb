package org.dualbound.knapsack.solver;

import java.math.BigDecimal;

/** The arithmetic behind the exported {@code Ruler}, whose methods say what each of these does. */
public final class Ticks {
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

  /** Creates the rule for a capacity, or for the duration of a covering. */
  public Ticks(double limit, boolean covering) {
    BigDecimal decimal = BigDecimal.valueOf(limit);
    int exponent = limit == 0 ? LARGEST_EXPONENT : DIGITS - decimal.precision() + decimal.scale();
    ticksPerUnit = Double.parseDouble("1e" + Math.min(exponent, LARGEST_EXPONENT));
    roundsUp = covering;
    factor = ticksPerUnit * (covering ? 1 - NUDGE : 1 + NUDGE);
    room = Math.round(limit * ticksPerUnit) - (covering ? 1 : 0);
  }

  public long room() {
    return room;
  }

  public long ticks(double size) {
    double scaled = size * factor;
    return scaled >= room + 1 ? room + 1 : (long) (roundsUp ? Math.ceil(scaled - NO_LIFE) : scaled);
  }

  public double length(long ticks) {
    return ticks / ticksPerUnit;
  }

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
