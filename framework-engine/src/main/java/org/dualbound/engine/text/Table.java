package org.dualbound.engine.text;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Rows under a header, for any format to lay out.
 *
 * @param columns the header
 * @param rows cells that are text, numbers or {@link Figure}s; an absent value is the empty string
 */
public record Table(List<String> columns, List<List<Object>> rows) {
  /** A number that is already rounded for reading. */
  public record Figure(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  /** Returns whether a column holds numbers, which line up on the right. */
  public boolean isNumeric(int column) {
    return rows.stream()
        .map(row -> row.get(column))
        .anyMatch(cell -> cell instanceof Number || cell instanceof Figure);
  }

  /** Returns the table without the columns that are empty in every row. */
  public Table withoutEmptyColumns() {
    List<Integer> kept =
        IntStream.range(0, columns.size())
            .filter(column -> rows.stream().anyMatch(row -> !row.get(column).toString().isEmpty()))
            .boxed()
            .toList();
    return new Table(
        kept.stream().map(columns::get).toList(),
        rows.stream().map(row -> kept.stream().map(row::get).toList()).toList());
  }

  /** Returns the table with at most this many rows. */
  public Table head(int count) {
    return new Table(columns, rows.subList(0, Math.min(count, rows.size())));
  }

  /** Returns a cell as a person should read it. */
  public static String display(Object cell) {
    if (cell instanceof Integer || cell instanceof Long) {
      return cell.toString();
    }
    return cell instanceof Number number ? Digits.brief(number.doubleValue()) : cell.toString();
  }
}
