package org.dualbound.app.input.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.dualbound.app.input.grid.CellGrid;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.table.SourceTable.Row;
import org.jspecify.annotations.Nullable;

/** Finds the column that names the rows of a table, where none is called "name". */
final class NameColumn {
  /** Jira's links refer to the issue key, so it comes before the summary. */
  private static final List<String> SURE =
      List.of(
          "task name",
          "activity name",
          "job name",
          "item name",
          "issue key",
          "task",
          "activity",
          "job",
          "item",
          "ticket");

  /** These may as well say what a row belongs to, so they serve only if no value repeats. */
  private static final List<String> LIKELY =
      List.of(
          "title",
          "key",
          "issue",
          "summary",
          "step",
          "stage",
          "project name",
          "project",
          "description");

  static final Column ID = Column.named("id");

  private final List<String> sure = new ArrayList<>();

  /** Takes what one row is called, such as "component". */
  NameColumn(String noun) {
    sure.addAll(List.of(noun + " name", noun));
    sure.addAll(SURE);
  }

  /** Returns the columns that may serve, in the form of {@link Names#key}. */
  Set<String> candidates() {
    Set<String> keys = new HashSet<>(Set.of(ID.key()));
    sure.forEach(name -> keys.add(Names.key(name)));
    LIKELY.forEach(name -> keys.add(Names.key(name)));
    return keys;
  }

  /** Returns the best column that is free, for these rows of one table. */
  @Nullable Column find(SourceTable table, List<Row> rows, Predicate<Column> isFree) {
    Predicate<Column> isThere =
        column ->
            table.has(column)
                && table.indices(column).length == 1
                && isFree.test(column)
                && rows.stream()
                    .noneMatch(row -> row.cell(column).kind() == CellGrid.Content.FAULT);
    List<Column> others = new ArrayList<>(LIKELY.stream().map(Column::named).toList());
    Column first = Column.named(table.headers().get(0));
    if (isThere.test(first) && rows.stream().allMatch(row -> isWords(row.cell(first).text()))) {
      others.add(first);
    }
    others.add(ID);
    return sure.stream()
        .map(Column::named)
        .filter(isThere)
        .findFirst()
        .or(
            () ->
                others.stream()
                    .filter(isThere)
                    .filter(column -> isDistinct(column, rows))
                    .findFirst())
        .orElse(null);
  }

  private static boolean isWords(String text) {
    return text.isEmpty() || Character.isLetter(text.charAt(0));
  }

  private static boolean isDistinct(Column column, List<Row> rows) {
    Set<String> seen = new HashSet<>();
    for (Row row : rows) {
      String name = row.code(column);
      if (!name.isEmpty() && !seen.add(name) && TotalLabel.of(name) == TotalLabel.NONE) {
        return false;
      }
    }
    return 2 * seen.size() > rows.size();
  }
}
