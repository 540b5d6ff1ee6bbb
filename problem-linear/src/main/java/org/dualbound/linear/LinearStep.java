package org.dualbound.linear;

import org.dualbound.api.Step;

/**
 * One period of a {@link LinearModel}. Its draws are seen before its decisions are made. Only this
 * module implements it.
 */
public interface LinearStep extends Step {
  /** Returns the state of the model's Markov chain in this period. */
  int regime();

  /**
   * Declares a number of the state. Every period declares the same ones, in the same order.
   *
   * @param initial what period zero is handed
   * @param least the limit on its next value; it may be infinite, as may {@code most}
   */
  Stock state(String name, double initial, double least, double most);

  /** Declares a decision within limits, which may be infinite. */
  Linear decision(String name, double least, double most);

  /** Declares a decision that is at least zero. */
  default Linear decision(String name) {
    return decision(name, 0, Double.POSITIVE_INFINITY);
  }

  /** Requires a sum to lie within limits, which may be infinite. */
  void between(double least, Linear sum, double most);

  /** Requires two sums to be equal. */
  default void equal(Linear one, Linear other) {
    equal(one.minus(other), 0);
  }

  /** Requires a sum to equal a number. */
  default void equal(Linear sum, double value) {
    between(value, sum, value);
  }

  /** Requires the first sum not to exceed the second. */
  default void atMost(Linear sum, Linear most) {
    atMost(sum.minus(most), 0);
  }

  /** Requires a sum not to exceed a number. */
  default void atMost(Linear sum, double most) {
    between(Double.NEGATIVE_INFINITY, sum, most);
  }

  /** Requires the first sum to reach the second. */
  default void atLeast(Linear sum, Linear least) {
    atMost(least, sum);
  }

  /** Requires a sum to reach a number. */
  default void atLeast(Linear sum, double least) {
    between(least, sum, Double.POSITIVE_INFINITY);
  }

  /** Adds a gain to this period. */
  void earn(Linear amount);

  /** Adds a cost to this period. */
  default void pay(Linear amount) {
    earn(amount.times(-1));
  }

  @Override
  default void earn(double amount) {
    earn(Linear.of(amount));
  }
}
