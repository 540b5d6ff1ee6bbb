package org.dualbound.app.input;

import java.util.List;
import org.dualbound.app.input.SourceTable.Column;
import org.dualbound.app.input.SourceTable.Row;

/**
 * The rows of a table that make one row of an instance: a single one, or a group.
 *
 * @param name the row's name, or empty
 * @param rows one or more rows
 */
record RowGroup(String name, List<Row> rows) {
  /** Returns the row to read a single value from. A group must agree on it. */
  Row rowFor(Column column) {
    Row first = rows.get(0);
    for (Row row : rows.subList(1, rows.size())) {
      if (!row.code(column).equals(first.code(column))) {
        throw row.place(column)
            .error(
                "The group %s has %s here but %s in row %s. Give a group one value in this column."
                    .formatted(
                        Place.quote(name),
                        Place.quote(row.code(column)),
                        Place.quote(first.code(column)),
                        first.line().number()));
      }
    }
    return first;
  }

  Place place() {
    return rows.get(0).place();
  }
}
