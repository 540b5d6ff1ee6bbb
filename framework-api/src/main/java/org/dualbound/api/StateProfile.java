package org.dualbound.api;

import java.util.List;

/**
 * How one number of the state moves over time under a policy.
 *
 * @param name the number's name
 * @param periods its spread at the end of each period
 */
public record StateProfile(String name, List<Spread> periods) {
  /**
   * The number in one period.
   *
   * @param period from zero
   * @param p5 its 5th percentile
   * @param median its median
   * @param p95 its 95th percentile
   * @param worth what one more unit gains or saves later, on average
   */
  public record Spread(int period, double p5, double median, double p95, double worth) {}

  /** Copies the list. */
  public StateProfile {
    periods = List.copyOf(periods);
  }
}
