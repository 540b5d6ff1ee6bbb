package org.dualbound.knapsack;

import org.dualbound.knapsack.solver.Ticks;

/**
 * The one rule for what fits. Sizes are counted in whole <em>ticks</em>, a tick being the 15th
 * significant decimal digit of the capacity or duration. Sums of ticks are exact in any order, so
 * 0.1 + 0.2 fits 0.3 at any scale. Finer digits are rounded in the decision maker's favour.
 */
public final class Ruler {
  private final Ticks rule;

  Ruler(Ticks rule) {
    this.rule = rule;
  }

  /** Returns the {@linkplain State#room room} at the start. */
  public long room() {
    return rule.room();
  }

  /** Returns a size in ticks. Every size that ends a path at once counts as {@code room() + 1}. */
  public long ticks(double size) {
    return rule.ticks(size);
  }

  /** Returns a number of ticks in the instance's own unit. */
  public double length(long ticks) {
    return rule.length(ticks);
  }

  /**
   * Returns the largest size of at most so many ticks. A distribution's {@code cdf} there is the
   * exact probability of fitting into that room.
   *
   * @param ticks from 0 to {@link #room}
   */
  public double largestSize(long ticks) {
    return rule.largestSize(ticks);
  }
}
