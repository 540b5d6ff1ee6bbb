package org.dualbound.app.input.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.InputException;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.grid.CellGrid.Cell;
import org.dualbound.app.input.grid.CellGrid.Content;
import org.dualbound.app.input.grid.DurationUnit;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.table.SourceTable.Row;
import org.dualbound.app.input.value.NumberStyle;
import org.dualbound.app.input.value.TimeScale;
import org.dualbound.app.input.value.TimeScale.Amount;
import org.dualbound.app.input.value.Timestamp;
import org.jspecify.annotations.Nullable;

/**
 * Where a row's value is: in one column, or between the timestamps in two.
 *
 * @param column the column of the value, or of the start
 * @param end the column of the end, if the value is a difference
 * @param unit the unit of its bare numbers, if the instance file gives one
 * @param words what its words stand for, by their folded form
 */
public record ValueColumn(
    Column column, @Nullable Column end, @Nullable DurationUnit unit, Map<String, Node> words) {
  public static final List<String> KEYS = List.of("column", "start", "end", "unit", "map");

  public ValueColumn(Column column) {
    this(column, null, null, Map.of());
  }

  /** Reads the keys above from a map that spells them so. */
  public static ValueColumn of(Mapping options) {
    Node name = options.get(options.has("column") ? "column" : "start");
    Node end = options.get("end");
    if (name == null
        || (options.has("column") ? options.has("start") || end != null : end == null)) {
      throw options.error(
          "Name either the 'column' of the values, or the columns of their 'start' and 'end'.");
    }
    Node unit = options.get("unit");
    Node map = options.get("map");
    return new ValueColumn(
        Column.named(name.text()),
        end == null ? null : Column.named(end.text()),
        unit == null ? null : TimeScale.unit(unit),
        map == null
            ? Map.of()
            : folded(map, "'map' takes words and values, as in {High: 3, Low: 1}."));
  }

  /** Returns the values of a map by their folded keys. */
  static Map<String, Node> folded(Node map, String usage) {
    if (!(map instanceof Mapping named)) {
      throw map.error(usage);
    }
    Map<String, Node> values = new LinkedHashMap<>();
    named
        .entries()
        .forEach(
            (name, value) -> {
              if (values.put(Names.fold(SourceTable.code(name)), value) != null) {
                throw value.error(Place.quote(name) + " is given twice. Keep one.");
              }
            });
    return values;
  }

  public List<Column> columns() {
    return end == null ? List.of(column) : List.of(column, end);
  }

  /** Returns whether its cells are the values themselves. */
  boolean isDirect() {
    return end == null && words.isEmpty();
  }

  /** Returns a row's value, or null if it has none. Text that is no number is left as it is. */
  @Nullable Node read(Row row) {
    if (end != null) {
      Amount span = span(row, end);
      return span == null
          ? null
          : new Scalar(Double.toString(span.value()), row.place(end), span.measure());
    }
    int index = row.table().index(column);
    Cell cell = row.cell(index);
    Node meant = words.isEmpty() ? null : words.get(Names.fold(SourceTable.code(cell.text())));
    if (meant != null || cell.isMissing()) {
      return meant instanceof Scalar word
          ? new Scalar(word.value(), word.place(), Measure.of(unit))
          : meant;
    }
    if (!words.isEmpty()) {
      throw row.place(index)
          .error(
              "%s is not in 'map', which has %s. Add it.",
              Place.quote(cell.text()), Names.list(words.keySet()));
    }
    return scalar(row, index, cell);
  }

  /** Rewrites a cell, or a part of one, with a number or a duration in its plain form. */
  Scalar scalar(Row row, int index, Cell cell) {
    SourceTable table = row.table();
    Place place = row.place(index);
    Measure around = around(row, index);
    if (cell.kind() == Content.DATE) {
      throw notADuration(cell, place);
    }
    String plain = table.numbers().plain(cell, index, place);
    if (plain != null) {
      Measure own = cell.text().endsWith("%") ? Measure.FRACTION : cell.measure();
      return new Scalar(plain, place, own.isNone() ? around : own);
    }
    Amount duration =
        table.numbers().duration(cell.text(), index, around.unit(), table.scale(), place);
    if (duration != null) {
      return new Scalar(Double.toString(duration.value()), place, duration.measure());
    }
    if (Timestamp.isDate(cell.text())) {
      throw notADuration(cell, place);
    }
    return new Scalar(cell.text(), place, around);
  }

  /** Returns the unit of a bare number: by the instance file, the header or a column of units. */
  private Measure around(Row row, int index) {
    SourceTable table = row.table();
    Measure header = table.measure(index);
    if (unit != null && header.unit() != null && unit != header.unit()) {
      throw table
          .headerPlace()
          .error(
              "The header %s is in %s, but the instance file gives it the unit %s. Remove one. The unit of the results goes at the top of the instance file.",
              table.label(index), header.unit(), unit);
    }
    return unit != null
        ? Measure.of(unit)
        : header.isNone() ? table.unitColumns().of(row, index) : header;
  }

  private static InputException notADuration(Cell cell, Place place) {
    return place.error(
        "The cell holds the date or time %s, where a number belongs. If it was meant as a number,"
            + " format it as one. For the time between two columns, write {start: ..., end: ...}.",
        cell.text());
  }

  /** Returns a row's value as a number, or null if it has none. */
  public @Nullable Amount amount(Row row) {
    if (end != null) {
      return span(row, end);
    }
    if (words.isEmpty()) {
      int index = row.table().index(column);
      Cell cell = row.cell(index);
      double plain = row.table().numbers().quickly(cell, index);
      if (!Double.isNaN(plain)) {
        return new Amount(plain, around(row, index));
      }
    }
    Node node = read(row);
    if (node == null) {
      return null;
    }
    Amount amount = node instanceof Scalar scalar ? row.table().scale().read(scalar) : null;
    if (amount == null || !Double.isFinite(amount.value())) {
      throw node.error(
          Place.quote(node.text())
              + " is not a number. Write one such as 12 or 0.5, or a duration such as 1:30:00.");
    }
    return amount;
  }

  /** Two numbers, such as Unix times, have a difference too. */
  private @Nullable Amount span(Row row, Column end) {
    if (row.cell(column).isMissing() || row.cell(end).isMissing()) {
      return null;
    }
    if (NumberStyle.isNumber(row.cell(column))) {
      Amount from = new ValueColumn(column, null, unit, Map.of()).amount(row);
      Amount to = new ValueColumn(end, null, unit, Map.of()).amount(row);
      if (from == null
          || to == null
          || !from.measure().equals(to.measure())
          || to.value() < from.value()) {
        throw row.place(end)
            .error("The end is before the start, or in another unit. Mend the row.");
      }
      return new Amount(to.value() - from.value(), to.measure());
    }
    return timestamp(row, column).until(timestamp(row, end), row.place(end));
  }

  static Timestamp timestamp(Row row, Column column) {
    Place place = row.place(column);
    String text = NumberStyle.text(row.cell(column), place);
    Timestamp stamp = row.table().dates().read(text, place);
    if (stamp == null) {
      throw place.error(
          Place.quote(text) + " is not a date or time. Write one such as 2025-03-31 14:30.");
    }
    return stamp;
  }

  /** Returns the likely numbers of all rows in one unit, with NaN for other cells, and no error. */
  double[] guesses(SourceTable table) {
    int index = table.index(column);
    List<DurationUnit> first = new ArrayList<>(1);
    ToDoubleFunction<String> numbers = text -> table.numbers().guess(Cell.of(text), index);
    Place place = table.headerPlace();
    return table.rows().stream()
        .map(row -> row.cell(index))
        .mapToDouble(
            cell -> {
              double number = table.numbers().guess(cell, index);
              try {
                Amount duration =
                    Double.isNaN(number)
                        ? table.scale().parse(cell.text(), DurationUnit.HOURS, numbers, place)
                        : null;
                DurationUnit own = duration == null ? null : duration.measure().unit();
                if (duration == null || own == null) {
                  return number;
                }
                if (first.isEmpty()) {
                  first.add(own);
                }
                return table.scale().convert(duration.value(), own, first.get(0), place);
              } catch (InputException refusedWhenItIsRead) {
                return Double.NaN;
              }
            })
        .toArray();
  }
}
