package org.dualbound.app.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.grid.DurationUnit;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.table.SourceTable.Row;
import org.dualbound.app.input.value.TimeScale;
import org.dualbound.app.input.value.TimeScale.Amount;
import org.dualbound.app.input.value.Timestamp;
import org.jspecify.annotations.Nullable;

/** A condition of {@code where} that keeps a range of numbers, durations or dates. */
final class RangeCondition implements Predicate<Row> {
  static final List<String> KEYS = List.of("from", "to", "above", "below");

  private final Column column;
  private final ValueColumn values;
  private final TimeScale scale;
  private final List<Predicate<Row>> ends = new ArrayList<>();

  /** The unit of the first cell that was compared with a bare number. */
  private @Nullable Measure bareMeasure;

  private String lastText = "";
  private @Nullable Timestamp lastStamp;

  RangeCondition(Column column, Mapping range, TimeScale scale) {
    this.column = column;
    this.values = new ValueColumn(column);
    this.scale = scale;
    range
        .entries()
        .forEach(
            (key, bound) -> {
              ToIntFunction<Row> order = order(bound);
              ends.add(
                  switch (key) {
                    case "from" -> row -> order.applyAsInt(row) >= 0;
                    case "to" -> row -> order.applyAsInt(row) <= 0;
                    case "above" -> row -> order.applyAsInt(row) > 0;
                    default -> row -> order.applyAsInt(row) < 0;
                  });
            });
  }

  @Override
  public boolean test(Row row) {
    for (Predicate<Row> end : ends) {
      if (!end.test(row)) {
        return false;
      }
    }
    return true;
  }

  /** Returns how a row compares with one end. */
  private ToIntFunction<Row> order(Node bound) {
    String text = bound.text();
    Timestamp date =
        Timestamp.parse(
            text,
            () -> {
              throw bound.error(
                  Place.quote(text)
                      + " may start with its day or its month. Write it as in 2025-03-31.");
            });
    if (date != null && date.date() != null) {
      return row -> timestamp(row).compareToBound(date);
    }
    double percent =
        text.endsWith("%") ? TimeScale.bare(text.replace("%", "").strip()) : Double.NaN;
    Amount amount =
        Double.isNaN(percent)
            ? scale.read(new Scalar(text, bound.place()))
            : new Amount(percent / 100, Measure.FRACTION);
    if (amount == null) {
      throw bound.error(
          Place.quote(text)
              + " cannot end a range. Give a number, a duration such as 2h, or a date such as 2025-03-31.");
    }
    return row -> Double.compare(inUnitOf(amount, row) + 0.0, amount.value() + 0.0);
  }

  /** A history is mostly in order of time, so that a date repeats from the row above. */
  private Timestamp timestamp(Row row) {
    String text = row.cell(column).text();
    if (lastStamp == null || !text.equals(lastText)) {
      lastStamp = ValueColumn.timestamp(row, column);
      lastText = text;
    }
    if (lastStamp.date() == null) {
      throw row.place(column)
          .error(Place.quote(text) + " has no date, which the range of 'where' asks for.");
    }
    return lastStamp;
  }

  private double inUnitOf(Amount bound, Row row) {
    Amount cell = values.amount(row);
    if (cell == null || cell.value() == 0 || bound.value() == 0) {
      return cell == null ? Double.NaN : cell.value();
    }
    if (bound.measure().isPercentage()) {
      return cell.measure().equals(Measure.PERCENT) ? cell.value() / 100 : cell.value();
    }
    if (cell.measure().equals(Measure.FRACTION) && Math.abs(bound.value()) > 1) {
      throw row.place(column)
          .error(
              "This cell is a percentage. Write the range of 'where' so too, as in {below: 100%}.");
    }
    DurationUnit from = cell.measure().unit();
    DurationUnit to = bound.measure().unit();
    if (from != null && to != null) {
      return scale.convert(cell.value(), from, to, row.place(column));
    }
    bareMeasure = bareMeasure == null ? cell.measure() : bareMeasure;
    if (to != null
        || from != bareMeasure.unit()
        || cell.measure().symbol().equals(Measure.WRITTEN)) {
      throw row.place(column)
          .error(
              "This cell and the range of 'where' may be in different units. Give both a unit, as in the header 'time (min)' and {to: 2h}.");
    }
    return cell.value();
  }
}
