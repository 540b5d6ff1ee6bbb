package org.dualbound.knapsack;

import org.dualbound.api.InputException;
import org.dualbound.api.noise.Distribution;

/**
 * An item of a knapsack, or a component of a covering.
 *
 * @param name what to call it
 * @param value what the item earns if it fits, or what the component costs; at least zero
 * @param size the item's size or the component's life, which is never negative
 */
public record Item(String name, double value, Distribution size) {
  /** Checks that neither the value nor the size can be negative. */
  public Item {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new InputException(
          "'" + name + "' has the value or cost " + value + ". Give a finite number, 0 or more.");
    }
    if (!(size.quantile(0) >= 0)) {
      throw new InputException(
          "The size or life of '" + name + "' can be negative. Use one that starts at 0 or above.");
    }
  }
}
