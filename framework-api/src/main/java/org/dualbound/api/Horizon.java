package org.dualbound.api;

import java.util.OptionalInt;

/**
 * How long a model runs, and how its rewards add up to one number.
 *
 * @param periods how many there are; empty if there is no last period
 * @param discount the factor on each later period. With no last period, 1 stands for the long-run
 *     average
 */
public record Horizon(OptionalInt periods, double discount) {
  /** Checks that both are in range. */
  public Horizon {
    if (periods.orElse(1) < 1) {
      throw new IllegalArgumentException(
          "The horizon has " + periods.getAsInt() + " periods. Give at least 1.");
    }
    if (!(discount >= 0 && discount <= 1)) {
      throw new IllegalArgumentException("The discount is " + discount + ". Keep it from 0 to 1.");
    }
  }

  /** Returns no last period, with the reward of period t weighted by the factor to the power t. */
  public static Horizon discounted(double factor) {
    if (factor == 1) {
      throw new IllegalArgumentException(
          "With no last period, a discount of 1 gives no finite total. Use less, or average().");
    }
    return new Horizon(OptionalInt.empty(), factor);
  }

  /** Returns no last period, with a policy worth its long-run average reward a period. */
  public static Horizon average() {
    return new Horizon(OptionalInt.empty(), 1);
  }

  /** Returns this many periods, whose rewards are added up. */
  public static Horizon periods(int count) {
    return periods(count, 1);
  }

  /** Returns this many periods, whose rewards are discounted and added up. */
  public static Horizon periods(int count, double discount) {
    return new Horizon(OptionalInt.of(count), discount);
  }

  /** Returns whether there is no last period. */
  public boolean isEndless() {
    return periods.isEmpty();
  }

  /** Returns whether a policy is worth its long-run average reward a period. */
  public boolean isAverage() {
    return isEndless() && discount == 1;
  }
}
