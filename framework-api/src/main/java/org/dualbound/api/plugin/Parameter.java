package org.dualbound.api.plugin;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.dualbound.api.noise.Distribution;

/**
 * A key of an instance file. It is immutable: keep it in a constant, list it in {@link
 * ProblemProvider#parameters} and read it with {@link Arguments#get}.
 *
 * @param <T> the type of its value
 */
public final class Parameter<T> {
  /** What a value looks like. Later releases may add kinds. */
  public enum Kind {
    /** A finite number. */
    NUMBER,
    /** A whole number. */
    INTEGER,
    /** A piece of text. */
    TEXT,
    /** A distribution, or a number that is certain. */
    DISTRIBUTION,
    /** One or more values, each described by the only one of {@link #parts}. */
    LIST,
    /** A map, whose keys are {@link #parts}. */
    GROUP,
    /** Rows, whose columns are {@link #parts}. Each may also have a name and a count. */
    ROWS
  }

  /**
   * The numbers allowed. For a distribution, it limits the values that can be drawn.
   *
   * @param minimum the lower end
   * @param includesMinimum whether the lower end itself is allowed
   * @param maximum the upper end, which is allowed
   */
  public record Range(double minimum, boolean includesMinimum, double maximum) {
    private static final Range ALL =
        new Range(Double.NEGATIVE_INFINITY, true, Double.POSITIVE_INFINITY);

    /** Returns whether the value is allowed. NaN never is. */
    public boolean contains(double value) {
      return (includesMinimum ? value >= minimum : value > minimum) && value <= maximum;
    }
  }

  private final String key;
  private final String description;
  private final Kind kind;
  private final List<Parameter<?>> parts;
  private final Range range;
  private final Optional<T> defaultValue;
  private final Reading reading;

  /** How files are read for it. */
  private record Reading(
      List<String> otherNames,
      Quantity quantity,
      Optional<ChronoUnit> unit,
      Optional<TableRule> rule) {
    static final Reading PLAIN =
        new Reading(List.of(), Quantity.UNDECLARED, Optional.empty(), Optional.empty());
  }

  private Parameter(
      String key,
      String description,
      Kind kind,
      List<Parameter<?>> parts,
      Range range,
      Optional<T> defaultValue,
      Reading reading) {
    this.key = key;
    this.description = description;
    this.kind = kind;
    this.parts = parts;
    this.range = range;
    this.defaultValue = defaultValue;
    this.reading = reading;
  }

  private static <T> Parameter<T> of(String key, String text, Kind kind, Parameter<?>... parts) {
    return new Parameter<>(
        key, text, kind, List.of(parts), Range.ALL, Optional.empty(), Reading.PLAIN);
  }

  /** Declares a finite number. */
  public static Parameter<Double> number(String key, String description) {
    return of(key, description, Kind.NUMBER);
  }

  /** Declares a whole number. */
  public static Parameter<Integer> integer(String key, String description) {
    return of(key, description, Kind.INTEGER);
  }

  /** Declares a piece of text. */
  public static Parameter<String> text(String key, String description) {
    return of(key, description, Kind.TEXT);
  }

  /** Declares a distribution. */
  public static Parameter<Distribution> distribution(String key, String description) {
    return of(key, description, Kind.DISTRIBUTION);
  }

  /** Declares a map with these keys. */
  public static Parameter<Arguments> group(String key, String description, Parameter<?>... keys) {
    return of(key, description, Kind.GROUP, keys);
  }

  /**
   * Declares a list of rows with these columns, which users may keep in a table. A row with a
   * {@code count} arrives as that many rows. The list may be empty.
   */
  public static Parameter<List<Arguments>> rows(
      String key, String description, Parameter<?>... columns) {
    return of(key, description, Kind.ROWS, columns);
  }

  /** Returns a parameter that takes a list of one or more such values. */
  public Parameter<List<T>> list() {
    return new Parameter<>(
        key, description, Kind.LIST, List.of(this), Range.ALL, Optional.empty(), reading);
  }

  /** Returns a copy that allows nothing below the minimum. */
  public Parameter<T> atLeast(double minimum) {
    return within(new Range(minimum, true, range.maximum()));
  }

  /** Returns a copy that allows only what is above the minimum. */
  public Parameter<T> above(double minimum) {
    return within(new Range(minimum, false, range.maximum()));
  }

  /** Returns a copy that allows nothing above the maximum. */
  public Parameter<T> atMost(double maximum) {
    return within(new Range(range.minimum(), range.includesMinimum(), maximum));
  }

  private Parameter<T> within(Range newRange) {
    if (kind != Kind.NUMBER && kind != Kind.INTEGER && kind != Kind.DISTRIBUTION) {
      throw new IllegalStateException(
          "'" + key + "' is not numeric, so it has no range. For a list, call list() last.");
    }
    return new Parameter<>(key, description, kind, parts, newRange, defaultValue, reading);
  }

  /** Returns a copy that users may leave out. */
  public Parameter<T> withDefault(T value) {
    return new Parameter<>(key, description, kind, parts, range, Optional.of(value), reading);
  }

  /** Returns the key as users write it. */
  public String key() {
    return key;
  }

  /** Returns what the value means. */
  public String description() {
    return description;
  }

  /** Returns what the value looks like. */
  public Kind kind() {
    return kind;
  }

  /** Returns the keys of a group, the columns of rows, or the element of a list. */
  public List<Parameter<?>> parts() {
    return parts;
  }

  /** Returns the numbers allowed. */
  public Range range() {
    return range;
  }

  /** Returns the value used when the key is left out; empty if the key is required. */
  public Optional<T> defaultValue() {
    return defaultValue;
  }

  /** Returns a copy that a table may also hold under these headers, as other tools export it. */
  public Parameter<T> alsoCalled(String... headers) {
    return with(new Reading(List.of(headers), quantity(), unit(), rule()));
  }

  /** Returns the other headers that stand for this key in a table. */
  public List<String> otherNames() {
    return reading.otherNames();
  }

  /** Returns a copy that is a length of time, in the unit that the instance's durations share. */
  public Parameter<T> duration() {
    return measuring(Quantity.DURATION, Optional.empty());
  }

  /**
   * Returns a copy that is a length of time in a unit from nanoseconds to years, to which files'
   * durations are converted.
   */
  public Parameter<T> duration(ChronoUnit unit) {
    return measuring(Quantity.DURATION, Optional.of(unit));
  }

  /** Returns a copy that is an {@linkplain Quantity#AMOUNT amount}, such as a size. */
  public Parameter<T> amount() {
    return measuring(Quantity.AMOUNT, Optional.empty());
  }

  /** Returns a copy that is a share, which may be written in percent. */
  public Parameter<T> share() {
    return measuring(Quantity.SHARE, Optional.empty());
  }

  /** Returns a copy that is money. */
  public Parameter<T> money() {
    return measuring(Quantity.MONEY, Optional.empty());
  }

  /** Returns a copy that counts things. */
  public Parameter<T> count() {
    return measuring(Quantity.COUNT, Optional.empty());
  }

  /** Declares a day. A table's dates, however they are written, arrive as in 2026-03-31. */
  public static Parameter<String> date(String key, String description) {
    return text(key, description).measuring(Quantity.DATE, Optional.empty());
  }

  Parameter<T> measuring(Quantity quantity, Optional<ChronoUnit> unit) {
    if (unit.filter(given -> given == ChronoUnit.HALF_DAYS || given.compareTo(ChronoUnit.YEARS) > 0)
        .isPresent()) {
      throw new IllegalArgumentException(
          "'"
              + key
              + "' cannot be in "
              + unit.get()
              + ". Use a unit such as hours, days or years.");
    }
    List<Parameter<?>> elements =
        kind == Kind.LIST ? List.of(parts.get(0).measuring(quantity, unit)) : parts;
    return new Parameter<>(
        key,
        description,
        kind,
        elements,
        range,
        defaultValue,
        new Reading(otherNames(), quantity, unit, rule()));
  }

  /** Returns what it measures. */
  public Quantity quantity() {
    return reading.quantity();
  }

  /** Returns the unit of a duration that has one of its own. */
  public Optional<ChronoUnit> unit() {
    return reading.unit();
  }

  /**
   * Returns a copy of rows whose tables go through a rule. Without one, nothing says that an unread
   * column is harmless, so each gets a warning.
   */
  public Parameter<T> readBy(TableRule rule) {
    return with(new Reading(otherNames(), quantity(), unit(), Optional.of(rule)));
  }

  /** Returns the rule for its tables. */
  public Optional<TableRule> rule() {
    return reading.rule();
  }

  private Parameter<T> with(Reading other) {
    return new Parameter<>(key, description, kind, parts, range, defaultValue, other);
  }
}
