package org.dualbound.revenue.provider;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.ExportedTable;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.revenue.Hotel;
import org.dualbound.revenue.RevenueModel;
import org.dualbound.revenue.Stay;

/** The keys of a hotel: its rooms, and its stays or the bookings that they are worked out from. */
final class HotelKeys {
  private static final Parameter<Integer> ROOMS =
      Parameter.integer("rooms", "for a hotel: the rooms to sell on each night")
          .atLeast(0)
          .count()
          .withDefault(0);
  private static final Parameter<String> DATE =
      Parameter.date("date", "the night").alsoCalled("night");
  private static final Parameter<Integer> LEFT =
      Parameter.integer("rooms", "the rooms to sell").atLeast(0).count();
  private static final Parameter<List<Arguments>> NIGHTS =
      Parameter.rows("nights", "the nights with another number of rooms", DATE, LEFT)
          .withDefault(List.of());

  private static final Parameter<String> ARRIVAL =
      Parameter.date("arrival", "the first night")
          .alsoCalled("arrival date", "check-in", "check-in date", "start date");
  private static final Parameter<Integer> LENGTH =
      Parameter.integer("nights", "the length of the stay")
          .atLeast(0)
          .duration(ChronoUnit.DAYS)
          .withDefault(0)
          .alsoCalled("length of stay", "LOS", "number of nights", "# of nights");
  private static final Parameter<String> DEPARTURE =
      Parameter.date("departure", "in place of 'nights': the morning after the last")
          .withDefault("")
          .alsoCalled("departure date", "check-out", "check-out date", "end date");
  private static final Parameter<Double> RATE =
      Parameter.number("rate", "the price of one night")
          .atLeast(0)
          .money()
          .withDefault(-1.0)
          .alsoCalled("ADR", "price per night", "nightly rate");
  private static final Parameter<Double> PRICE =
      Parameter.number("price", "in place of 'rate': the price of the whole stay")
          .atLeast(0)
          .money()
          .withDefault(-1.0)
          .alsoCalled("total price");
  private static final Parameter<Double> REQUESTS =
      Parameter.number("requests", "how many requests are expected in all").atLeast(0).count();
  private static final Distribution USUAL_LEAD = Distributions.exponential(30);
  private static final Parameter<Distribution> LEAD =
      Parameter.distribution(
              "lead",
              "how many days before arrival a request comes; by default exponential(mean=30)")
          .atLeast(0)
          .duration(ChronoUnit.DAYS)
          .withDefault(USUAL_LEAD)
          .alsoCalled("lead time");
  private static final Parameter<List<Arguments>> STAYS =
      Parameter.rows(
              "stays",
              "what guests ask for",
              ARRIVAL,
              LENGTH,
              DEPARTURE,
              RATE,
              PRICE,
              REQUESTS,
              LEAD)
          .withDefault(List.of())
          .readBy(HotelKeys::warnOfPrices);

  private static final Parameter<Double> AHEAD =
      Parameter.number("lead", "how many days before arrival it was booked")
          .atLeast(0)
          .duration(ChronoUnit.DAYS)
          .withDefault(-1.0)
          .alsoCalled("lead time");
  private static final Parameter<String> BOOKED =
      Parameter.date("booked", "in place of 'lead': the day it was booked")
          .withDefault("")
          .alsoCalled("booking date", "booked on");
  private static final Parameter<String> CLASS =
      Parameter.text("class", "its rate class; by default it goes by the rate")
          .withDefault("")
          .alsoCalled("rate class");
  private static final Parameter<List<Arguments>> BOOKINGS =
      Parameter.rows(
              "bookings",
              "in place of 'stays': a history, with a row for each room booked",
              ARRIVAL,
              LENGTH,
              DEPARTURE,
              RATE,
              PRICE,
              AHEAD,
              BOOKED,
              CLASS)
          .withDefault(List.of())
          .readBy(HotelKeys::interpret);
  private static final Parameter<Integer> CLASSES =
      Parameter.integer("classes", "how many rate classes bookings without one fall into")
          .atLeast(1)
          .atMost(10)
          .count()
          .withDefault(3);
  private static final Parameter<Double> DEMAND =
      Parameter.number(
              "demand", "a factor on all the stays' requests, as for those that were turned away")
          .above(0)
          .share()
          .withDefault(1.0);

  static final List<Parameter<?>> ALL = List.of(ROOMS, NIGHTS, STAYS, BOOKINGS, CLASSES, DEMAND);

  private HotelKeys() {}

  private static void warnOfPrices(ExportedTable table) {
    RevenueColumns.warnOfUnread(table);
    if (IntStream.range(0, table.size())
        .anyMatch(
            row ->
                table.isChosen(row)
                    && !table.values(row, RATE).isEmpty()
                    && !table.values(row, PRICE).isEmpty())) {
      table.warn(
          "Rows have both a 'rate' and a 'price', and the price counts, as that of the whole stay. List the column that should not under 'ignore'.");
    }
  }

  private static void interpret(ExportedTable table) {
    warnOfPrices(table);
    table.warn(
        "A history shows only the requests that were accepted, so demand is understated where the hotel was full, and the bid prices are too low there. Raise 'demand' to allow for that.");
    for (int row = 0; row < table.size(); row++) {
      if (table.isChosen(row)
          && (table.values(row, LENGTH).stream().anyMatch(nights -> nights.matches("0(\\.0)?"))
              || !Collections.disjoint(table.values(row, DEPARTURE), table.values(row, ARRIVAL)))) {
        table.leaveOut(row, "no night is booked");
      }
    }
  }

  /** Returns the hotel, if the file describes one. */
  static Optional<RevenueModel> read(Arguments arguments) {
    if (arguments.get(STAYS).isEmpty() && arguments.get(BOOKINGS).isEmpty()) {
      for (Parameter<?> key : ALL) {
        if (!key.defaultValue().orElseThrow().equals(arguments.get(key))) {
          throw arguments.error(
              key, "This key is for a hotel. Add its 'stays' or 'bookings', or remove the key.");
        }
      }
      return Optional.empty();
    }
    Map<LocalDate, Integer> exceptions = new HashMap<>();
    for (Arguments night : arguments.get(NIGHTS)) {
      if (exceptions.put(date(night, DATE), night.get(LEFT)) != null) {
        throw night.error(DATE, "This night is listed twice. Keep one row.");
      }
    }
    if (arguments.get(ROOMS) == 0 && exceptions.isEmpty()) {
      throw arguments.error(ROOMS, "The hotel has no rooms. Give their number.");
    }
    List<Stay> stays =
        new ArrayList<>(
            arguments.get(STAYS).stream()
                .map(row -> stay(row, row.get(REQUESTS), row.get(LEAD)))
                .toList());
    stays.addAll(
        BookingHistory.stays(
            arguments.get(BOOKINGS).stream().map(HotelKeys::booking).toList(),
            arguments.get(CLASSES)));
    try {
      Hotel hotel =
          scaled(new Hotel(arguments.get(ROOMS), exceptions, stays), 1, arguments.get(DEMAND));
      if (!hotel.nights().containsAll(exceptions.keySet())) {
        arguments.warn(NIGHTS, "Some of these nights are in no stay, so their rooms are not used.");
      }
      return Optional.of(new RevenueModel(hotel));
    } catch (InputException fault) {
      throw arguments.error(
          arguments.get(STAYS).isEmpty() ? BOOKINGS : STAYS, String.valueOf(fault.getMessage()));
    }
  }

  /** Returns a hotel with so many times the rooms, and so many times the requests. */
  static Hotel scaled(Hotel hotel, int rooms, double requests) {
    IntUnaryOperator more = count -> (int) Math.min(Integer.MAX_VALUE, (long) count * rooms);
    Map<LocalDate, Integer> exceptions = new HashMap<>(hotel.exceptions());
    exceptions.replaceAll((night, count) -> more.applyAsInt(count));
    return new Hotel(
        more.applyAsInt(hotel.rooms()),
        exceptions,
        hotel.stays().stream()
            .map(
                stay ->
                    new Stay(
                        stay.name(),
                        stay.arrival(),
                        stay.nights(),
                        stay.price(),
                        stay.requests() * requests,
                        stay.lead()))
            .toList());
  }

  private static Stay stay(Arguments row, double requests, Distribution lead) {
    LocalDate arrival = date(row, ARRIVAL);
    long nights =
        row.get(DEPARTURE).isEmpty()
            ? row.get(LENGTH)
            : ChronoUnit.DAYS.between(arrival, date(row, DEPARTURE));
    if (nights < 1 || (row.get(LENGTH) > 0 && row.get(LENGTH) != nights)) {
      throw row.error(
          LENGTH,
          "Give at least 1 night, or a 'departure' after the arrival. If you give both, they must agree.");
    }
    if (row.get(PRICE) < 0 && row.get(RATE) < 0) {
      throw row.error(
          RATE, "There is no price. Give the 'rate' of a night or the 'price' of the stay.");
    }
    return new Stay(
        row.name(),
        arrival,
        (int) nights,
        row.get(PRICE) < 0 ? nights * row.get(RATE) : row.get(PRICE),
        requests,
        lead);
  }

  private static BookingHistory.Booking booking(Arguments row) {
    Stay stay = stay(row, 1, USUAL_LEAD);
    double lead =
        row.get(BOOKED).isEmpty()
            ? row.get(AHEAD)
            : (double) ChronoUnit.DAYS.between(date(row, BOOKED), stay.arrival());
    if (lead < 0) {
      throw row.error(
          AHEAD, "Give the 'lead' in days, or a day 'booked' that is not after the arrival.");
    }
    return new BookingHistory.Booking(
        stay.arrival(), stay.nights(), stay.price(), lead, row.get(CLASS));
  }

  private static LocalDate date(Arguments row, Parameter<String> key) {
    try {
      return LocalDate.parse(row.get(key));
    } catch (DateTimeParseException noDate) {
      throw row.error(
          key, "'%s' is no date. Write one such as 2026-03-31.".formatted(row.get(key)));
    }
  }
}
