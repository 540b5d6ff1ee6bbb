package org.dualbound.revenue;

import org.dualbound.api.InputException;

/**
 * A stock that is worth nothing after the last period, such as one flight's seats.
 *
 * @param name the user's name for it
 * @param capacity its number of units
 */
public record Resource(String name, int capacity) {
  /** Checks that the capacity is not negative. */
  public Resource {
    if (capacity < 0) {
      throw new InputException(
          "The resource '%s' has the capacity %s. Give at least 0.".formatted(name, capacity));
    }
  }
}
