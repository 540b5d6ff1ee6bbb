package org.dualbound.api.plugin;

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
  private final List<String> otherNames;

  private Parameter(
      String key,
      String description,
      Kind kind,
      List<Parameter<?>> parts,
      Range range,
      Optional<T> defaultValue,
      List<String> otherNames) {
    this.key = key;
    this.description = description;
    this.kind = kind;
    this.parts = parts;
    this.range = range;
    this.defaultValue = defaultValue;
    this.otherNames = otherNames;
  }

  private static <T> Parameter<T> of(String key, String text, Kind kind, Parameter<?>... parts) {
    return new Parameter<>(key, text, kind, List.of(parts), Range.ALL, Optional.empty(), List.of());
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
        key, description, Kind.LIST, List.of(this), Range.ALL, Optional.empty(), otherNames);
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
    return new Parameter<>(key, description, kind, parts, newRange, defaultValue, otherNames);
  }

  /** Returns a copy that users may leave out. */
  public Parameter<T> withDefault(T value) {
    return new Parameter<>(key, description, kind, parts, range, Optional.of(value), otherNames);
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
    return new Parameter<>(key, description, kind, parts, range, defaultValue, List.of(headers));
  }

  /** Returns the other headers that stand for this key in a table. */
  public List<String> otherNames() {
    return otherNames;
  }
}
