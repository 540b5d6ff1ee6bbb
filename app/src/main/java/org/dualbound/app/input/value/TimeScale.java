package org.dualbound.app.input.value;

import static org.dualbound.app.input.grid.DurationUnit.DAYS;
import static org.dualbound.app.input.grid.DurationUnit.HOURS;
import static org.dualbound.app.input.grid.DurationUnit.MINUTES;
import static org.dualbound.app.input.grid.DurationUnit.MONTHS;
import static org.dualbound.app.input.grid.DurationUnit.NANOSECONDS;
import static org.dualbound.app.input.grid.DurationUnit.SECONDS;
import static org.dualbound.app.input.grid.DurationUnit.WEEKS;
import static org.dualbound.app.input.grid.DurationUnit.YEARS;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualbound.api.InputException;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.grid.DurationUnit;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Place;
import org.dualbound.engine.instance.Numeral;
import org.jspecify.annotations.Nullable;

/**
 * Reads and converts durations. A working day or week has no fixed length, so it is never assumed.
 *
 * @param stated the unit that the instance file gives for its results and its bare numbers
 * @param lengths what it gives for the lengths of days, weeks and months, by key
 */
public record TimeScale(@Nullable DurationUnit stated, Map<String, Double> lengths) {
  static final String HOURS_PER_DAY = "hoursPerDay";
  public static final List<String> KEYS =
      List.of("unit", HOURS_PER_DAY, "daysPerWeek", "daysPerMonth");
  public static final TimeScale UNSTATED = new TimeScale(null, Map.of());

  /** Groups: days, as .NET writes them, then two or three numbers, and a fraction. */
  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\d+)[.:](?=.*:.*:))?(\\d+):([0-5]\\d)(?::([0-5]\\d))?(?:[.,](\\d+))?");

  private static final Pattern PART =
      Pattern.compile(
          "(?i)(\\d[\\d.,]*+|\\.\\d++)\\h*(?:(?:work(?:ing)?|business)\\h*)?(\\p{L}++)\\.?(?:,?\\h*(?:and\\h+)?)");

  /** MS Project's units of elapsed time, such as edays. */
  private static final Pattern ELAPSED =
      Pattern.compile("(?i)e(?:d|days?|h|hrs?|w|wks?|m|mins?|mons?)");

  private static final Pattern ISO =
      Pattern.compile(
          "(?i)P(?=.*\\d)(?:#Y)?(?:#M)?(?:#W)?(?:#D)?(?:T(?:#H)?(?:#M)?(?:#S)?)?"
              .replace("#", "(\\d+(?:[.,]\\d+)?)"));

  private static final List<DurationUnit> ISO_UNITS =
      List.of(YEARS, MONTHS, WEEKS, DAYS, HOURS, MINUTES, SECONDS);

  /** A number and what it is counted in. */
  public record Amount(double value, Measure measure) {}

  public static TimeScale of(Mapping keys) {
    Map<String, Double> lengths = new HashMap<>();
    for (String key : KEYS.subList(1, KEYS.size())) {
      Node node = keys.get(key);
      if (node != null) {
        double length = bare(node.text());
        int most = key.equals(HOURS_PER_DAY) ? 24 : key.equals("daysPerWeek") ? 7 : 31;
        if (!(length > 0 && length <= most)) {
          throw node.error(
              "'%s' is %s. Give a number above 0 and at most %s.",
              key, Place.quote(node.text()), most);
        }
        lengths.put(key, length);
      }
    }
    Node unit = keys.get("unit");
    return new TimeScale(unit == null ? null : unit(unit), lengths);
  }

  /** Reads the value of a key {@code unit}. */
  public static DurationUnit unit(Node node) {
    DurationUnit unit = DurationUnit.named(node.text());
    if (unit == null) {
      throw node.error(
          "%s is not a unit of time. Give one such as seconds, minutes, hours, days or weeks.",
          Place.quote(node.text()));
    }
    return unit;
  }

  /**
   * Returns the scale for a key. One with a unit of its own goes by the calendar, unless the file
   * says otherwise.
   */
  public TimeScale of(Parameter<?> key) {
    if (key.unit().isEmpty()) {
      return this;
    }
    Map<String, Double> all =
        new HashMap<>(Map.of(HOURS_PER_DAY, 24.0, "daysPerWeek", 7.0, "daysPerMonth", 365.25 / 12));
    all.putAll(lengths);
    return new TimeScale(stated, all);
  }

  /** Reads a number as an instance file has it. Other text, and 1,234, give NaN. */
  public static double bare(String text) {
    char mark = text.indexOf(',') >= 0 ? ',' : '.';
    return Numeral.of(text)
        .filter(number -> number.isBare(mark) && !(mark == ',' && number.isAmbiguous()))
        .map(number -> Double.valueOf(number.plain(mark)))
        .orElse(Double.NaN);
  }

  /** Reads a number or a duration of an instance. Other text gives null. */
  public @Nullable Amount read(Scalar scalar) {
    String text = scalar.value().strip();
    double number = bare(text);
    return Double.isNaN(number)
        ? parse(text, scalar.measure().unit(), TimeScale::bare, scalar.place())
        : new Amount(number, scalar.measure());
  }

  /** Returns whether text has the form of a duration, whatever it takes to read it. */
  public static boolean isDuration(String text) {
    try {
      return UNSTATED.parse(text, HOURS, number -> 1, Place.of("")) != null;
    } catch (InputException needsACalendar) {
      return true;
    }
  }

  /**
   * Reads 1:30:00, 1d 2h, 5 days? or PT1H30M. Other text gives null.
   *
   * @param hint the unit of the first number in 1:30, if the file gives one
   * @param numbers reads a number in the file's locale
   */
  public @Nullable Amount parse(
      String written, @Nullable DurationUnit hint, ToDoubleFunction<String> numbers, Place place) {
    if (written.startsWith("-") && !written.startsWith("--")) {
      Amount length = parse(written.substring(1), hint, numbers, place);
      return length == null ? null : new Amount(-length.value(), length.measure());
    }
    // MS Project marks an estimate with a question mark.
    String text = written.endsWith("?") ? written.substring(0, written.length() - 1) : written;
    Map<DurationUnit, Double> parts = new EnumMap<>(DurationUnit.class);
    Matcher iso = text.regionMatches(true, 0, "P", 0, 1) ? ISO.matcher(text) : null;
    if (iso != null && iso.matches()) {
      for (int i = 0; i < ISO_UNITS.size(); i++) {
        if (iso.group(i + 1) != null) {
          parts.put(ISO_UNITS.get(i), Double.valueOf(iso.group(i + 1).replace(',', '.')));
        }
      }
      return sum(parts, place);
    }
    int end = 0;
    for (Matcher part = PART.matcher(text);
        part.region(end, text.length()).lookingAt();
        end = part.end()) {
      if (ELAPSED.matcher(part.group(2)).matches()) {
        throw place.error(
            "%s is elapsed time, which only a calendar turns into working time. Write it as working time.",
            Place.quote(written));
      }
      // Capital M stands for millions or months as often as for minutes.
      DurationUnit unit =
          part.group(2).equals("M") && part.group().equals(text)
              ? null
              : DurationUnit.named(part.group(2));
      if (unit == null || parts.put(unit, numbers.applyAsDouble(part.group(1))) != null) {
        return null;
      }
    }
    if (end < text.length()) {
      Matcher clock = CLOCK.matcher(text.substring(end));
      if (!clock.matches()
          || parts.keySet().stream().anyMatch(unit -> unit.base() == NANOSECONDS)) {
        return null;
      }
      addClock(clock, parts.isEmpty() ? hint : HOURS, parts, place);
    }
    return parts.isEmpty() || parts.containsValue(Double.NaN) ? null : sum(parts, place);
  }

  private static void addClock(
      Matcher clock, @Nullable DurationUnit hint, Map<DurationUnit, Double> parts, Place place) {
    boolean isShort = clock.group(4) == null;
    // Only seconds have a fraction.
    boolean fromMinutes = isShort && (clock.group(5) != null || hint == MINUTES || hint == SECONDS);
    if (isShort && !fromMinutes && hint != HOURS) {
      throw place.error(
          "'%s' may be hours and minutes, or minutes and seconds. Write %1$s:00 or 0:%1$s; or give"
              + " its column a unit, as in the header 'time (h:mm)' or {column: ..., unit: minutes}.",
          clock.group());
    }
    if (clock.group(1) != null) {
      parts.merge(DAYS, Double.valueOf(clock.group(1)), Double::sum);
    }
    String last =
        clock.group(isShort ? 3 : 4) + "." + (clock.group(5) == null ? "" : clock.group(5));
    parts.put(fromMinutes ? MINUTES : HOURS, Double.valueOf(clock.group(2)));
    parts.put(isShort && !fromMinutes ? MINUTES : SECONDS, Double.valueOf(last));
    if (!isShort) {
      parts.put(MINUTES, Double.valueOf(clock.group(3)));
    }
  }

  /**
   * Adds up in the smallest unit, which keeps whole numbers whole. Parts of zero need no calendar.
   */
  private Amount sum(Map<DurationUnit, Double> parts, Place place) {
    DurationUnit smallest = null;
    DurationUnit largest = null;
    double sum = 0;
    for (Map.Entry<DurationUnit, Double> part : parts.entrySet()) {
      if (part.getValue() != 0) {
        largest = part.getKey();
        smallest = smallest == null ? largest : smallest;
        sum += convert(part.getValue(), largest, smallest, place);
      }
    }
    if (smallest != null
        && parts.size() > 1
        && parts.containsKey(SECONDS)
        && smallest.base() == NANOSECONDS
        && smallest.compareTo(SECONDS) > 0) {
      // 2:00:00 is written in hours no more than in seconds.
      return new Amount(
          convert(sum, smallest, SECONDS, place), new Measure(SECONDS, largest, Measure.WRITTEN));
    }
    return new Amount(sum, new Measure(smallest, largest, Measure.WRITTEN));
  }

  public double convert(double value, DurationUnit from, DurationUnit to, Place place) {
    if (from == to || value == 0) {
      return value;
    }
    if (from.base() == to.base()) {
      return scale(value, from.size(), to.size());
    }
    // Each length is a quotient of days, and dividing last keeps 3 days of 8 hours exact.
    double above = daysAbove(from, to, place) * daysBelow(to, from, place);
    return scale(value, above, daysBelow(from, to, place) * daysAbove(to, from, place));
  }

  private static double scale(double value, double above, double below) {
    return above >= below ? value * (above / below) : value / (below / above);
  }

  private double daysAbove(DurationUnit unit, DurationUnit other, Place place) {
    return unit.size()
        * switch (unit.base()) {
          case WEEKS -> length("daysPerWeek", "5 for working weeks, or 7", unit, other, place);
          case MONTHS ->
              length("daysPerMonth", "20 for working months, or 30.44", unit, other, place);
          default -> 1;
        };
  }

  private double daysBelow(DurationUnit unit, DurationUnit other, Place place) {
    return unit.base() == NANOSECONDS
        ? HOURS.size() * length(HOURS_PER_DAY, "8 for working days, or 24", unit, other, place)
        : 1;
  }

  private double length(
      String key, String usual, DurationUnit one, DurationUnit other, Place place) {
    Double length = lengths.get(key);
    if (length == null) {
      throw place.error(
          "The durations mix %s and %s. Say how they convert, at the top of the instance file: '%s: %s.",
          one, other, key, usual.replaceFirst(" ", "' "));
    }
    return length;
  }
}
