package org.dualbound.revenue.provider;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.revenue.Stay;

/**
 * Works out a hotel's stays from the bookings of a like season. Each arrival date, length and rate
 * class is a stay, at its bookings' mean price, with as many requests expected as it had.
 */
final class BookingHistory {
  /** Stays up to this long have their own lead times, since short trips are booked later. */
  private static final int SHORT = 3;

  /** One room that was booked. Its class is empty if the history does not say. */
  record Booking(LocalDate arrival, int nights, double price, double lead, String rateClass) {
    double rate() {
      return price / nights;
    }
  }

  private record Kind(LocalDate arrival, int nights, String rateClass) {}

  private BookingHistory() {}

  static List<Stay> stays(List<Booking> bookings, int classes) {
    Map<Kind, List<Booking>> kinds =
        new TreeMap<>(
            Comparator.comparing(Kind::arrival)
                .thenComparing(Kind::nights)
                .thenComparing(Kind::rateClass));
    Map<List<Object>, List<Double>> leads = new HashMap<>();
    // Rates follow the season, so a booking is classed among those that arrive in the same week.
    for (List<Booking> week :
        bookings.stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.arrival().with(DayOfWeek.MONDAY),
                    TreeMap::new,
                    Collectors.toList()))
            .values()) {
      List<Double> rates = week.stream().map(Booking::rate).sorted().toList();
      for (Booking booking : week) {
        String rateClass =
            booking.rateClass().isEmpty()
                ? "class " + (classes - rates.indexOf(booking.rate()) * classes / rates.size())
                : booking.rateClass();
        Kind kind = new Kind(booking.arrival(), booking.nights(), rateClass);
        kinds.computeIfAbsent(kind, none -> new ArrayList<>()).add(booking);
        leads.computeIfAbsent(pool(kind), none -> new ArrayList<>()).add(booking.lead());
      }
    }
    Map<List<Object>, Distribution> laws = new HashMap<>();
    leads.forEach(
        (pool, days) ->
            laws.put(
                pool, Distributions.empirical(days.stream().mapToDouble(day -> day).toArray())));
    List<Stay> stays = new ArrayList<>();
    kinds.forEach(
        (kind, own) ->
            stays.add(
                new Stay(
                    "%s, %s night%s, %s"
                        .formatted(
                            kind.arrival(),
                            kind.nights(),
                            kind.nights() == 1 ? "" : "s",
                            kind.rateClass()),
                    kind.arrival(),
                    kind.nights(),
                    own.stream().mapToDouble(Booking::price).average().orElseThrow(),
                    own.size(),
                    Objects.requireNonNull(laws.get(pool(kind))))));
    return stays;
  }

  private static List<Object> pool(Kind kind) {
    return List.of(kind.rateClass(), kind.nights() <= SHORT);
  }
}
