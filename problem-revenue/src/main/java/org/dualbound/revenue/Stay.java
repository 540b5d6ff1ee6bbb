package org.dualbound.revenue;

import java.time.LocalDate;
import org.dualbound.api.InputException;
import org.dualbound.api.noise.Distribution;

/**
 * What a hotel's guests can ask for.
 *
 * @param name the user's name for it
 * @param arrival its first night
 * @param nights how many nights it has
 * @param price what the whole stay earns
 * @param requests how many requests for it are expected in all
 * @param lead how many days before arrival a request comes
 */
public record Stay(
    String name, LocalDate arrival, int nights, double price, double requests, Distribution lead) {
  /** Checks the figures. */
  public Stay {
    if (nights < 1
        || !(requests >= 0 && requests < Double.POSITIVE_INFINITY)
        || lead.quantile(0) < 0) {
      throw new InputException(
          "The stay '%s' needs at least 1 night, and requests and lead times of at least 0. Correct it."
              .formatted(name));
    }
  }
}
