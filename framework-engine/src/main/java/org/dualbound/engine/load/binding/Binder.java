package org.dualbound.engine.load.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.engine.instance.InstanceException;

/** Turns plain data into the arguments that a problem declared. */
public final class Binder {
  private static final int MOST_ROWS = 1_000_000;
  private static final int MOST_WARNINGS = 3;
  private static final String NAME = "name";
  private static final String COUNT = "count";

  private final Consumer<String> warnings;
  private int warningCount;
  private long rowCount;

  private Binder(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /**
   * Checks every value and returns them all.
   *
   * @param warnings receives a sentence for each value that was changed to fit, up to a few
   * @throws InstanceException at the first value that does not fit
   */
  public static Arguments bind(
      List<Parameter<?>> parameters, Map<String, Object> values, Consumer<String> warnings) {
    Binder binder = new Binder(warnings);
    Arguments arguments = binder.group(List.copyOf(parameters), values, Location.ROOT, "instance");
    if (binder.warningCount > MOST_WARNINGS) {
      warnings.accept(
          "The same holds for %s more distributions."
              .formatted(binder.warningCount - MOST_WARNINGS));
    }
    return arguments;
  }

  private void warn(String warning) {
    if (++warningCount <= MOST_WARNINGS) {
      warnings.accept(warning);
    }
  }

  private Arguments group(List<Parameter<?>> keys, Object value, Location location, String name) {
    Map<?, ?> map = map(keys, value, location, List.of());
    return new BoundArguments(keys, values(keys, map, location), location, name, warnings);
  }

  /** Returns the value as a map with no unknown key. */
  private static Map<?, ?> map(
      List<Parameter<?>> keys, Object value, Location location, List<String> extras) {
    if (!(value instanceof Map<?, ?> map)) {
      throw location.error(
          "Expected a map with the keys %s, but found %s."
              .formatted(String.join(", ", names(keys)), Scalars.quote(value)));
    }
    for (Object key : map.keySet()) {
      if (!declares(keys, key) && !extras.contains(key)) {
        List<String> known = names(keys);
        known.addAll(extras);
        throw Keys.unknown(key.toString(), "key", known, location);
      }
    }
    return map;
  }

  private static boolean declares(List<Parameter<?>> parameters, Object key) {
    for (Parameter<?> parameter : parameters) {
      if (parameter.key().equals(key)) {
        return true;
      }
    }
    return false;
  }

  private static List<String> names(List<Parameter<?>> parameters) {
    return new ArrayList<>(parameters.stream().map(Parameter::key).toList());
  }

  private Object[] values(List<Parameter<?>> parameters, Map<?, ?> map, Location location) {
    Object[] values = new Object[parameters.size()];
    for (int i = 0; i < values.length; i++) {
      Parameter<?> parameter = parameters.get(i);
      Object given = map.get(parameter.key());
      Location here = location.at(parameter.key());
      values[i] = given == null ? absent(parameter, here) : value(parameter, given, here);
    }
    return values;
  }

  private Object absent(Parameter<?> parameter, Location location) {
    if (parameter.defaultValue().isPresent()) {
      return parameter.defaultValue().get();
    }
    if (parameter.kind() == Parameter.Kind.GROUP
        && parameter.parts().stream().allMatch(part -> part.defaultValue().isPresent())) {
      return value(parameter, Map.of(), location);
    }
    String meaning = parameter.description().replaceFirst("\\.$", "");
    throw location.error("'%s' is missing (%s). Add it.".formatted(parameter.key(), meaning));
  }

  private Object value(Parameter<?> parameter, Object value, Location location) {
    return switch (parameter.kind()) {
      case NUMBER -> inRange(Scalars.number(value, location), parameter, location);
      case INTEGER -> inRange(Scalars.integer(value, location), parameter, location);
      case TEXT -> Scalars.text(value, location);
      case DISTRIBUTION -> DistributionParser.parse(value, parameter.range(), location, this::warn);
      case LIST -> list(parameter, value, location);
      case GROUP -> group(parameter.parts(), value, location, parameter.key());
      case ROWS -> rows(parameter, value, location);
    };
  }

  private static Number inRange(Number number, Parameter<?> parameter, Location location) {
    if (!parameter.range().contains(number.doubleValue())) {
      throw location.error(
          "%s is out of range. It must be %s."
              .formatted(
                  Scalars.rounded(number.doubleValue(), 17), Scalars.describe(parameter.range())));
    }
    return number;
  }

  /** A single value needs no brackets, unless a comma in it may mean several numbers. */
  private Object list(Parameter<?> parameter, Object value, Location location) {
    Parameter<?> element = parameter.parts().get(0);
    if (!(value instanceof List<?> list)) {
      if (element.kind() != Parameter.Kind.TEXT
          && value instanceof String text
          && text.contains(",")
          && !text.contains("(")) {
        throw location.error(
            "Expected a list, but found %s. Put the values in square brackets."
                .formatted(Scalars.quote(value)));
      }
      return "".equals(value)
          ? empty(parameter, location)
          : List.of(value(element, value, location));
    }
    if (list.isEmpty()) {
      return empty(parameter, location);
    }
    List<Object> values = new ArrayList<>(list.size());
    for (Object given : list) {
      values.add(value(element, given, location.at(values.size())));
    }
    return List.copyOf(values);
  }

  /** A plugin is promised one or more values, so an empty list stands for the default. */
  private static Object empty(Parameter<?> list, Location location) {
    return list.defaultValue()
        .orElseThrow(() -> location.error("The list is empty. Give at least one value."));
  }

  private List<Arguments> rows(Parameter<?> parameter, Object value, Location location) {
    List<Parameter<?>> columns = parameter.parts();
    if (!(value instanceof List<?> list)) {
      throw location.error(
          "Expected a list of rows with the keys %s, but found %s."
              .formatted(String.join(", ", names(columns)), Scalars.quote(value)));
    }
    List<String> extras = new ArrayList<>(List.of(NAME, COUNT));
    extras.removeAll(names(columns));
    String noun = singular(parameter.key());
    List<Arguments> rows = new ArrayList<>(list.size());
    for (int i = 0; i < list.size(); i++) {
      Location here = location.at(i);
      Map<?, ?> row = map(columns, list.get(i), here, extras);
      long before = rowCount++;
      Object[] values = values(columns, row, here);
      Object count = extras.contains(COUNT) ? row.get(COUNT) : null;
      int copies = copies(count == null ? 1 : count, before, count == null ? here : here.at(COUNT));
      Object given = row.get(NAME);
      String written = given == null ? "" : Scalars.text(given, here.at(NAME));
      String name = written.isBlank() ? noun + " " + (i + 1) : written;
      for (int copy = 1; copy <= copies; copy++) {
        rows.add(
            new BoundArguments(
                columns, values, here, copies == 1 ? name : name + " #" + copy, warnings));
      }
    }
    return List.copyOf(rows);
  }

  /** Reads a count, which also multiplies the rows nested in this one. */
  private int copies(Object count, long rowsBefore, Location location) {
    if (rowsBefore + (rowCount - rowsBefore) * Scalars.number(count, location) > MOST_ROWS) {
      throw location.error(
          String.format(
              Locale.ROOT,
              "This takes the instance past the limit of %,d rows, copies included. Use fewer.",
              MOST_ROWS));
    }
    int copies = Scalars.integer(count, location);
    if (copies < 1) {
      throw location.error("The count is " + copies + ". Give at least 1, or remove the row.");
    }
    rowCount = rowsBefore + (rowCount - rowsBefore) * copies;
    return copies;
  }

  private static String singular(String key) {
    if (key.endsWith("ies")) {
      return key.substring(0, key.length() - 3) + "y";
    }
    return key.replaceFirst("(?<=ss|sh|ch|x)es$|(?<=[^s])s$", "");
  }
}
