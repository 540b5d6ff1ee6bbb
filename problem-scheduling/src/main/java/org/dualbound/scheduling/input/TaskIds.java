package org.dualbound.scheduling.input;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dualbound.api.plugin.ExportedTable;

/** Finds what the links of a table call its rows, where that is not their names. */
final class TaskIds {
  private static final String[] HEADERS = {
    "Task ID",
    "Activity ID",
    "Job ID",
    "#",
    "No",
    "Nr",
    "Number",
    "Row",
    "Issue key",
    "Key",
    "Code",
    "Issue id"
  };

  private final ExportedTable table;
  private final List<String> cells;

  /** Takes the links that name no row. */
  TaskIds(ExportedTable table, List<String> cells) {
    this.table = table;
    this.cells = cells;
  }

  /**
   * Returns each row's id: from a column that holds those that the links use, or else its number.
   */
  List<String> find(boolean isByUniqueId) {
    if (isByUniqueId) {
      return used(
          table.columns("Unique ID").stream()
              .findFirst()
              .orElseThrow(
                  () ->
                      table.error(
                          0,
                          "The links are unique ids, and no column has those. Export 'Unique ID' too.")));
    }
    List<String> numbers = numbers();
    for (String header : cells.isEmpty() ? List.<String>of() : table.columns(HEADERS)) {
      if (rows(column(header)).stream().anyMatch(row -> row >= 0)) {
        return used(header);
      }
    }
    for (String header : cells.isEmpty() ? List.<String>of() : table.headers()) {
      List<String> ids = table.isRead(header) ? List.of() : column(header);
      if (ids.isEmpty() || Set.copyOf(ids).size() < ids.size() || rows(ids).contains(-1)) {
        continue;
      }
      // A plan with summaries is numbered 1, 1.1, 2 in its WBS, and yet MS Project links it by row.
      boolean isFlatOutline =
          table.columns("WBS", "Outline number").contains(header)
              && ids.stream().noneMatch(id -> id.contains("."));
      if (isFlatOutline || rows(numbers).contains(-1) || rows(ids).equals(rows(numbers))) {
        return used(header);
      }
      if (!isNumbering(ids)) {
        table.warn(
            "The links are taken for row numbers, though the column '%s' holds them too. Add id: {column: %1$s} or ignore: [%1$s] to this table."
                .formatted(header));
        continue;
      }
      throw table.error(
          0,
          "The links may be row numbers, or values of the column '%s'. Add id: {column: %1$s} to this table if they are its values, or else ignore: [%1$s]."
              .formatted(header));
    }
    if (rows(numbers).stream().anyMatch(row -> row >= 0)) {
      table.note(
          "Took the links for row numbers, from 1 under the header, since no column holds their ids.");
      if (!rows(numbers).equals(rows(each(row -> String.valueOf(row + 1))))) {
        table.warn(
            "The links are row numbers, and blank rows count, as in planning tools. If yours do not, remove them.");
      }
    }
    return numbers;
  }

  /** Ids rise, or are consecutive numbers in some order, as costs and the like seldom do. */
  private static boolean isNumbering(List<String> ids) {
    if (!ids.stream().allMatch(id -> id.matches("\\d{1,9}"))) {
      return true;
    }
    List<Integer> numbers = ids.stream().map(Integer::valueOf).toList();
    return Collections.max(numbers) - Collections.min(numbers) == ids.size() - 1
        || numbers.equals(numbers.stream().sorted().toList());
  }

  /** Blank rows count, unless a link would then point to one. */
  private List<String> numbers() {
    List<String> counted = each(row -> String.valueOf(table.number(row)));
    List<String> plain = each(row -> String.valueOf(row + 1));
    return Collections.frequency(rows(counted), -1) > Collections.frequency(rows(plain), -1)
        ? plain
        : counted;
  }

  private List<String> used(String header) {
    table.use(header, "the ids that the links use");
    return column(header);
  }

  private List<String> column(String header) {
    return each(row -> String.join(" ", table.cells(row, header)));
  }

  private List<String> each(IntFunction<String> id) {
    return IntStream.range(0, table.size()).mapToObj(id).toList();
  }

  /** Returns the row that each link means under some ids, or -1. */
  private List<Integer> rows(List<String> ids) {
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, ids.size()).forEach(row -> places.put(ids.get(row), row));
    return cells.stream()
        .flatMap(cell -> LinkText.of(cell, places::containsKey).stream())
        .map(link -> places.getOrDefault(link.target(), -1))
        .toList();
  }
}
