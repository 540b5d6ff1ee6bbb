package org.dualbound.knapsack.problem;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.dualbound.api.LimitException;
import org.dualbound.knapsack.Item;

/** Grows an instance as section 3.1 does: copies of every item, and room in proportion. */
final class Copies {
  private static final long MOST_ITEMS = 1_000_000;

  private Copies() {}

  static List<Item> of(List<Item> items, int factor) {
    long count = (long) items.size() * factor;
    if (count > MOST_ITEMS) {
      throw new LimitException(
          "Scale %d makes %d rows, and the limit is %d. Use a smaller scale."
              .formatted(factor, count, MOST_ITEMS));
    }
    List<Item> copies = new ArrayList<>();
    for (Item item : items) {
      for (int copy = 1; copy <= factor; copy++) {
        copies.add(new Item(item.name() + " (" + copy + ")", item.value(), item.size()));
      }
    }
    return copies;
  }

  static double times(double amount, int factor) {
    return BigDecimal.valueOf(amount).multiply(BigDecimal.valueOf(factor)).doubleValue();
  }
}
