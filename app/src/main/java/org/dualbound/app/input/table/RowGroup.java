package org.dualbound.app.input.table;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.dualbound.app.input.grid.InputSize;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.table.SourceTable.Row;

/**
 * The rows of a table that make one row of an instance: a single one, or a group.
 *
 * @param name the row's name, or empty
 * @param rows one or more rows
 */
public record RowGroup(String name, List<Row> rows) {
  /** Returns the groups of rows that agree in some columns, in the order of first appearance. */
  public static List<RowGroup> of(List<Row> rows, List<Column> columns, Consumer<String> notes) {
    Map<String, RowGroup> byFolded = new LinkedHashMap<>();
    Map<String, Set<String>> spellings = new LinkedHashMap<>();
    CellMemo<RowGroup> groups =
        new CellMemo<>(
            columns,
            row -> {
              for (Column column : columns) {
                if (row.cell(column).isBlank()) {
                  throw row.place(column)
                      .error("The cell is empty, so the row is in no group. Fill it in.");
                }
              }
              String codes = row.codes(columns);
              String name = codes.replace('\0', ' ');
              String folded = Names.fold(codes);
              RowGroup group =
                  byFolded.computeIfAbsent(folded, none -> new RowGroup(name, new RowList()));
              if (!group.name().equals(name)) {
                spellings
                    .computeIfAbsent(folded, none -> new LinkedHashSet<>(List.of(group.name())))
                    .add(name);
              }
              InputSize.ROWS.check(byFolded.size(), row.table().headerPlace());
              return group;
            });
    for (Row row : rows) {
      groups.get(row).rows().add(row);
    }
    byFolded.forEach(
        (folded, group) -> {
          if (spellings.containsKey(folded)) {
            notes.accept(
                "%s: Took %s for one group."
                    .formatted(group.place(), Names.list(spellings.get(folded))));
          }
        });
    return List.copyOf(byFolded.values());
  }

  /** Returns the row to read a single value from. A group must agree on it. */
  Row rowFor(Column column) {
    Row first = rows.get(0);
    for (Row row : rows.subList(1, rows.size())) {
      if (!row.content(column).equals(first.content(column))) {
        throw row.place(column)
            .error(
                "The group %s has %s here but %s in row %s. Give a group one value in this column.",
                Place.quote(name),
                Place.quote(row.content(column)),
                Place.quote(first.content(column)),
                first.number());
      }
    }
    return first;
  }

  Row first() {
    return rows.get(0);
  }

  Place place() {
    return first().place();
  }
}
