package org.dualbound.revenue;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dualbound.api.InputException;

/**
 * Rooms by night, and the stays that guests ask for. It is a {@link RevenueModel} in a hotel's
 * terms.
 *
 * @param rooms the rooms left to sell on a night
 * @param exceptions the nights that have another number
 * @param stays at least one
 */
public record Hotel(int rooms, Map<LocalDate, Integer> exceptions, List<Stay> stays) {
  /** Three years. More is likelier to be a mistyped date. */
  private static final int MOST_NIGHTS = 1100;

  /** Copies the nights and the stays. */
  public Hotel {
    exceptions = Map.copyOf(exceptions);
    stays = List.copyOf(stays);
    if (stays.isEmpty()) {
      throw new InputException("There is nothing to ask for. List at least one stay.");
    }
  }

  /** Returns every night from the first arrival to the end of the last stay. */
  public List<LocalDate> nights() {
    LocalDate first = Collections.min(stays.stream().map(Stay::arrival).toList());
    LocalDate end =
        Collections.max(
            stays.stream().map(stay -> stay.arrival().plusDays(stay.nights())).toList());
    if (end.toEpochDay() - first.toEpochDay() > MOST_NIGHTS) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The stays run from %s to %s, past the limit of %,d nights. Check their dates, or take fewer.",
              first,
              end,
              MOST_NIGHTS));
    }
    return first.datesUntil(end).toList();
  }
}
