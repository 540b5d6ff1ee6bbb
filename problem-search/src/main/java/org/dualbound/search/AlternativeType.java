package org.dualbound.search;

import org.dualbound.api.InputException;
import org.dualbound.api.noise.Distribution;

/**
 * Alternatives that look alike until they are explored.
 *
 * @param name what reports call them
 * @param cost the price of exploring one, at least zero
 * @param reward what one is worth, never below zero
 */
public record AlternativeType(String name, double cost, Distribution reward) {
  /** Checks that neither the cost nor the reward can be negative. */
  public AlternativeType {
    if (!(cost >= 0) || Double.isInfinite(cost)) {
      throw new InputException(
          "The cost of '" + name + "' is " + cost + ". Give a finite number of at least 0.");
    }
    if (reward.quantile(0) < 0) {
      throw new InputException(
          "The reward of '" + name + "' can be negative. Give a distribution that starts at 0.");
    }
  }

  /** Returns the mean amount by which a reward exceeds a price, which may be infinite. */
  public double expectedExcess(double price) {
    return price == Double.POSITIVE_INFINITY ? 0 : reward.expectedExcess(price);
  }
}
