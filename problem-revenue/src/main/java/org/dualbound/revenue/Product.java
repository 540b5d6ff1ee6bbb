package org.dualbound.revenue;

import java.util.List;
import java.util.Set;
import org.dualbound.api.InputException;

/**
 * What a customer can ask for, such as a trip in one fare class.
 *
 * @param name the user's name for it
 * @param price what a sale earns
 * @param uses the resources of which a sale takes one unit each, by their places from 0
 * @param probabilities the chance of a request for it in a period: one number, or one a period
 */
public record Product(String name, double price, List<Integer> uses, List<Double> probabilities) {
  /** Copies the lists, and checks what does not depend on the other products. */
  public Product {
    uses = List.copyOf(uses);
    boolean isDerived = probabilities instanceof BookingDays.Chances;
    probabilities = isDerived ? probabilities : List.copyOf(probabilities);
    if (!(price >= 0 && price < Double.POSITIVE_INFINITY)) {
      throw new InputException(
          "The product '%s' has the price %s. Give a finite one of at least 0."
              .formatted(name, price));
    }
    if (uses.isEmpty() || Set.copyOf(uses).size() < uses.size()) {
      throw new InputException(
          "The product '%s' uses the resources %s. Name at least one, and each once."
              .formatted(name, uses));
    }
    if (!isDerived && !probabilities.stream().allMatch(chance -> chance >= 0 && chance <= 1)) {
      throw new InputException(
          "The product '%s' has a probability outside 0 to 1. Correct it.".formatted(name));
    }
  }

  /** Returns the chance of a request for it in a period, counted from zero. */
  public double probability(int period) {
    return probabilities.get(probabilities.size() == 1 ? 0 : period);
  }
}
