package org.dualbound.revenue;

import java.time.LocalDate;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;

/**
 * Turns a hotel's expected requests into periods. Each day on which requests come is a run of like
 * periods. Early requests are gathered on fewer days, so a night has nothing to do on most.
 */
final class BookingDays {
  /** A lead time is read at this many even quantiles. */
  private static final int QUANTILES = 128;

  /**
   * A request moves by at most an eighth of its lead time, to a day on a grid of this many to an
   * octave.
   */
  private static final int DAYS_AN_OCTAVE = 4;

  /** Five years. Earlier requests come then. */
  private static final int LONGEST_LEAD = 1826;

  final Hotel hotel;
  final List<LocalDate> nights;

  /** The days with requests, in order, as days of the epoch. */
  private final long[] days;

  /** Each day's first period, and then the number of periods. */
  private final int[] first;

  /** By day: each stay's expected requests. */
  private final List<Map<Integer, Double>> requests;

  BookingDays(Hotel hotel) {
    this.hotel = hotel;
    nights = hotel.nights();
    TreeMap<Long, Map<Integer, Double>> byDay = new TreeMap<>();
    for (int place = 0; place < hotel.stays().size(); place++) {
      Stay stay = hotel.stays().get(place);
      for (int level = 0; level < QUANTILES; level++) {
        long day =
            day(stay.arrival().toEpochDay(), stay.lead().quantile((level + 0.5) / QUANTILES));
        byDay
            .computeIfAbsent(day, none -> new TreeMap<>())
            .merge(place, stay.requests() / QUANTILES, Double::sum);
      }
    }
    days = byDay.keySet().stream().mapToLong(day -> day).toArray();
    requests = List.copyOf(byDay.values());
    first = new int[days.length + 1];
    for (int day = 0; day < days.length; day++) {
      double[] byNight = new double[nights.size()];
      requests
          .get(day)
          .forEach(
              (stay, count) ->
                  uses(hotel.stays().get(stay)).forEach(night -> byNight[night] += count));
      double all = requests.get(day).values().stream().mapToDouble(count -> count).sum();
      first[day + 1] =
          (int)
              Math.min(
                  Integer.MAX_VALUE,
                  (long) first[day]
                      + RevenueModel.periodsFor(all, Arrays.stream(byNight).max().orElseThrow()));
    }
  }

  private static long day(long arrival, double lead) {
    long ahead = Math.round(Math.min(lead, LONGEST_LEAD));
    long grid = Math.max(1, Long.highestOneBit(ahead / DAYS_AN_OCTAVE));
    return Math.floorDiv(arrival - ahead + grid / 2, grid) * grid;
  }

  private List<Integer> uses(Stay stay) {
    int from = (int) (stay.arrival().toEpochDay() - nights.get(0).toEpochDay());
    return IntStream.range(from, from + stay.nights()).boxed().toList();
  }

  int periods() {
    return first[days.length];
  }

  List<Resource> resources() {
    return nights.stream()
        .map(
            night ->
                new Resource(
                    night.toString(), hotel.exceptions().getOrDefault(night, hotel.rooms())))
        .toList();
  }

  List<Product> products() {
    return IntStream.range(0, hotel.stays().size())
        .mapToObj(
            place -> {
              Stay stay = hotel.stays().get(place);
              return new Product(stay.name(), stay.price(), uses(stay), new Chances(place));
            })
        .toList();
  }

  /** Returns the law of each period's request. */
  List<Distribution> laws() {
    List<Distribution> laws = new ArrayList<>();
    for (int day = 0; day < days.length; day++) {
      int length = first[day + 1] - first[day];
      double[] events =
          DoubleStream.concat(
                  requests.get(day).keySet().stream().mapToDouble(stay -> stay),
                  DoubleStream.of(CoupledModel.NO_EVENT))
              .toArray();
      double[] chances =
          Arrays.copyOf(
              requests.get(day).values().stream().mapToDouble(count -> count / length).toArray(),
              events.length);
      chances[events.length - 1] = 1 - Arrays.stream(chances).sum();
      laws.addAll(Collections.nCopies(length, Distributions.discrete(events, chances)));
    }
    return laws;
  }

  private int dayOf(int period) {
    int found = Arrays.binarySearch(first, period);
    return found >= 0 ? found : -found - 2;
  }

  LocalDate date(int period) {
    return LocalDate.ofEpochDay(days[dayOf(period)]);
  }

  /**
   * Returns the first period of the nearest day on which a stay, or any if it is -1, is asked for.
   */
  int period(LocalDate date, int stay) {
    return first[
        IntStream.range(0, days.length)
            .filter(day -> stay < 0 || requests.get(day).containsKey(stay))
            .boxed()
            .min(Comparator.comparingLong(day -> Math.abs(days[day] - date.toEpochDay())))
            .orElseThrow()];
  }

  /** One stay's chance by period, which would take gigabytes to list for a year's stays. */
  final class Chances extends AbstractList<Double> {
    private final int stay;

    private Chances(int stay) {
      this.stay = stay;
    }

    @Override
    public Double get(int period) {
      int day = dayOf(Objects.checkIndex(period, size()));
      return requests.get(day).getOrDefault(stay, 0.0) / (first[day + 1] - first[day]);
    }

    @Override
    public int size() {
      return periods();
    }
  }
}
