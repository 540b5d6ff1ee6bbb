package org.dualbound.app.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dualbound.api.plugin.Parameter.Range;
import org.dualbound.app.input.Node.Mapping;
import org.dualbound.app.input.Node.Observations;
import org.dualbound.app.input.Node.Scalar;
import org.dualbound.app.input.SourceTable.Column;
import org.dualbound.app.input.SourceTable.Row;
import org.dualbound.engine.text.Digits;

/** Makes empirical distributions of the observations in a column. */
final class History {
  static final List<String> KEYS =
      Stream.concat(Stream.of("type", "column"), RowFilter.KEYS.stream()).toList();

  private History() {}

  /** Reads a distribution that names a file. */
  static Node read(Mapping written, Range range, Workspace workspace) {
    Mapping options = written.limitedTo(KEYS);
    requireEmpirical(options);
    Node name = options.get("column");
    if (name == null) {
      throw options.place().error("'column' is missing. Name the column of observations.");
    }
    Column column = Column.named(name.text());
    RowFilter filter = new RowFilter(options, List.of(column), workspace);
    filter.tables().forEach(table -> table.index(column));
    List<Row> rows = filter.withoutRepeats(filter.rows(), List.of(column));
    return empirical(rows, column, range, workspace);
  }

  static void requireEmpirical(Mapping distribution) {
    Node type = distribution.get("type");
    if (type != null && !type.text().equalsIgnoreCase("empirical")) {
      throw type.place()
          .error(
              "A column of observations cannot be fitted to %s. Use the type empirical."
                  .formatted(Place.quote(type.text())));
    }
  }

  /** Returns the distribution of a column over some rows. Empty cells are skipped with a note. */
  static Node empirical(List<Row> rows, Column column, Range range, Workspace workspace) {
    List<Double> values = new ArrayList<>(rows.size());
    List<Place> empty = new ArrayList<>();
    for (Row row : rows) {
      if (row.cell(column).isBlank()) {
        empty.add(row.place(column));
        continue;
      }
      double value = row.number(column);
      if (!range.contains(value)) {
        throw row.place(column)
            .error(
                "The observation %s is too %s for this key. Mend the row, or leave it out."
                    .formatted(
                        Place.quote(row.cell(column).text()),
                        value > range.maximum() ? "high" : "low"));
      }
      values.add(value);
    }
    Place place = rows.get(0).place(column);
    if (values.isEmpty()) {
      throw place.error("This cell is empty, as are all others of its group. Add an observation.");
    }
    if (!empty.isEmpty()) {
      workspace.note(
          "%s: Skipped %s from here on, and kept %s."
              .formatted(
                  empty.get(0),
                  Digits.count(empty.size(), "empty cell"),
                  Digits.count(values.size(), "observation")));
    }
    return new Mapping(
        Map.of("type", new Scalar("empirical", place), "values", new Observations(values, place)),
        place);
  }
}
