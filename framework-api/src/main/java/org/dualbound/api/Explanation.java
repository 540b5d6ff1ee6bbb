package org.dualbound.api;

import java.util.List;

/**
 * What a policy does, in words and a table.
 *
 * @param summary a sentence or two that tell how to use the table
 * @param columns the table's header; empty if there is no table
 * @param rows the table's rows, whose cells are {@link String}s or {@link Number}s
 */
public record Explanation(String summary, List<String> columns, List<List<Object>> rows) {
  /** Copies the table, and checks that every row is as long as the header. */
  public Explanation {
    columns = List.copyOf(columns);
    rows = rows.stream().map(List::copyOf).toList();
    for (List<Object> row : rows) {
      if (row.size() != columns.size()) {
        throw new IllegalArgumentException(
            "The row " + row + " does not match the columns " + columns + ". Give one cell each.");
      }
    }
  }

  /** Creates an explanation with no table. */
  public Explanation(String summary) {
    this(summary, List.of(), List.of());
  }
}
