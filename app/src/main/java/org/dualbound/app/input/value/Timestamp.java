package org.dualbound.app.input.value;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualbound.app.input.grid.DurationUnit;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.value.TimeScale.Amount;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as ISO 8601, Jira, Jenkins, MS Project or a spreadsheet writes it.
 */
public record Timestamp(
    @Nullable LocalDate date, @Nullable LocalTime time, @Nullable ZoneOffset offset) {
  /** Groups: hours, minutes, seconds, fraction, half of the day, zone, offset. */
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:^|T|\\h)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?(?:\\h*([AP])\\.?M\\.?)?"
              + "\\h*(Z|UTC|GMT)?([+-]\\d\\d(?::?\\d\\d)?)?(?:\\h*UTC)?");

  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\h*");

  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{1,4}|\\p{L}{3,9})([-/.,\\h]+)(\\d\\d?|\\p{L}{3,9})[-/.,\\h]+(\\d{1,4})(?:[,\\h]|at)*");

  /**
   * Reads a timestamp. Other text gives null.
   *
   * @param dayFirst is asked only about a date such as 03/04/2025
   */
  public static @Nullable Timestamp parse(String text, BooleanSupplier dayFirst) {
    try {
      Matcher clock = TIME.matcher(text);
      if (text.indexOf(':') < 0 || !clock.find()) {
        return new Timestamp(date(text, dayFirst), null, null);
      }
      String day = (text.substring(0, clock.start()) + " " + text.substring(clock.end())).strip();
      int hour = Integer.parseInt(clock.group(1));
      if (clock.group(5) != null) {
        hour = hour % 12 + (clock.group(5).equalsIgnoreCase("P") ? 12 : 0);
      }
      LocalTime time =
          LocalTime.of(
              hour,
              Integer.parseInt(clock.group(2)),
              clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)),
              clock.group(4) == null
                  ? 0
                  : Integer.parseInt((clock.group(4) + "00000000").substring(0, 9)));
      ZoneOffset named = clock.group(6) == null ? null : ZoneOffset.UTC;
      ZoneOffset offset = clock.group(7) == null ? named : ZoneOffset.of(clock.group(7));
      return new Timestamp(day.isEmpty() ? null : date(day, dayFirst), time, offset);
    } catch (DateTimeException | NumberFormatException noTimestamp) {
      return null;
    }
  }

  private static LocalDate date(String text, BooleanSupplier dayFirst) {
    Matcher date = DATE.matcher(WEEKDAY.matcher(text).replaceFirst(""));
    if (!date.matches()) {
      throw new DateTimeException(text);
    }
    String first = date.group(1);
    String second = date.group(3);
    int last = Integer.parseInt(date.group(4));
    if (first.length() == 4 && !isName(first)) {
      return LocalDate.of(Integer.parseInt(first), month(second), last);
    }
    if (date.group(4).length() % 2 != 0) {
      throw new DateTimeException(text);
    }
    boolean isDayFirst;
    if (isName(first) || isName(second)) {
      isDayFirst = isName(second);
    } else if (date.group(2).startsWith(".") || month(first) == month(second)) {
      isDayFirst = true;
    } else {
      isDayFirst = month(first) > 12 || (month(second) <= 12 && dayFirst.getAsBoolean());
    }
    // Years of two digits turn at 1969, as in POSIX.
    int year = last >= 100 ? last : last + (last < 69 ? 2000 : 1900);
    return LocalDate.of(
        year, month(isDayFirst ? second : first), Integer.parseInt(isDayFirst ? first : second));
  }

  private static boolean isName(String part) {
    return Character.isLetter(part.charAt(0));
  }

  private static int month(String part) {
    if (isName(part)) {
      for (Month month : Month.values()) {
        if (month.name().startsWith(part.toUpperCase(Locale.ROOT))) {
          return month.getValue();
        }
      }
    }
    return Integer.parseInt(part);
  }

  /** Returns whether the text has a date in it. */
  public static boolean isDate(String text) {
    Timestamp stamp = parse(text, () -> true);
    return stamp != null && stamp.date() != null;
  }

  /** Returns the time from this to another of the same form. Between dates alone it is in days. */
  public Amount until(Timestamp end, Place place) {
    if ((date == null) != (end.date == null) || (offset == null) != (end.offset == null)) {
      throw place.error(
          "Of the start and the end, only one has a date or a time zone. Write both alike.");
    }
    Duration span = Duration.between(moment(true), end.moment(true));
    if (span.isNegative()) {
      throw place.error("The end is before the start. Mend the row, or leave it out with 'where'.");
    }
    if (time == null && end.time == null) {
      return new Amount(
          (double) span.toDays(),
          new Measure(DurationUnit.DAYS, DurationUnit.DAYS, Measure.ELAPSED));
    }
    DurationUnit largest =
        span.toHours() > 0
            ? DurationUnit.HOURS
            : span.toMinutes() > 0 ? DurationUnit.MINUTES : DurationUnit.SECONDS;
    return new Amount(
        span.getSeconds() + span.getNano() / 1e9,
        new Measure(DurationUnit.SECONDS, largest, Measure.ELAPSED));
  }

  /** Compares with the end of a range. A date stands for its whole day, in this one's own zone. */
  public int compareToBound(Timestamp bound) {
    boolean inUtc = offset != null && bound.offset != null;
    return bound.time == null
        ? moment(false).toLocalDate().compareTo(bound.moment(false).toLocalDate())
        : moment(inUtc).compareTo(bound.moment(inUtc));
  }

  private LocalDateTime moment(boolean inUtc) {
    return LocalDateTime.of(
            date == null ? LocalDate.EPOCH : date, time == null ? LocalTime.MIDNIGHT : time)
        .minusSeconds(inUtc && offset != null ? offset.getTotalSeconds() : 0);
  }
}
