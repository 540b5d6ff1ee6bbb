package org.dualbound.api;

import java.time.LocalDate;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A policy's prices by date, which a report draws as a calendar.
 *
 * @param summary a sentence that tells what the prices are
 * @param prices by date
 */
public record PriceCalendar(String summary, SortedMap<LocalDate, Double> prices) {
  /** Copies the prices. */
  public PriceCalendar {
    prices = Collections.unmodifiableSortedMap(new TreeMap<>(prices));
  }
}
