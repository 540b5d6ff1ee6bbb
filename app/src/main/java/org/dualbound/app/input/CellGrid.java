package org.dualbound.app.input;

import java.util.List;
import java.util.Set;
import org.dualbound.engine.text.Digits;

/**
 * The cells of a CSV file or of one sheet, before any is taken for a header.
 *
 * @param source the file, with its sheet if it has any
 * @param lines the rows that are not empty
 * @param separator what stands between cells; {@link #SHEET} in a workbook
 */
record CellGrid(String source, List<Line> lines, char separator) {
  static final char SHEET = 0;

  /** How many rows may stand above a header, and are enough to choose a separator or a sheet. */
  static final int HEAD = 100;

  private static final Set<String> TOTALS =
      Set.of(
          "total", "totals", "grandtotal", "sum", "average", "summe", "gesamt", "totaal", "totale");

  /** What a cell holds. In CSV, every cell is text. */
  enum Content {
    TEXT,
    NUMBER,
    DATE,
    /** An error value, or a formula with no saved result. The text says which. */
    FAULT
  }

  /** A cell, with no space around its text. */
  record Cell(String text, Content kind) {
    static final Cell BLANK = new Cell("", Content.TEXT);

    static Cell of(String written) {
      String text = Names.clean(written);
      return text.isEmpty() ? BLANK : new Cell(text, Content.TEXT);
    }

    boolean isBlank() {
      return text.isEmpty();
    }
  }

  /** A row and its number, as an editor or a spreadsheet shows it. */
  record Line(int number, List<Cell> cells) {
    Cell cell(int column) {
      return column < cells.size() ? cells.get(column) : Cell.BLANK;
    }

    List<String> texts() {
      return cells.stream().map(Cell::text).filter(text -> !text.isEmpty()).toList();
    }

    boolean isBlank() {
      for (Cell cell : cells) {
        if (!cell.isBlank()) {
          return false;
        }
      }
      return true;
    }
  }

  List<Line> head() {
    return lines.subList(0, Math.min(HEAD, lines.size()));
  }

  Place place(Line line) {
    return Place.row(source, line.number(), "");
  }

  /** Returns a column's letters in a workbook, and otherwise its number. */
  String label(int column) {
    if (separator != SHEET) {
      return Integer.toString(column + 1);
    }
    return (column < 26 ? "" : label(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  /** A row of totals under the data would otherwise count as one more job or observation. */
  void refuseSummary(List<Line> rows) {
    Line last = rows.get(rows.size() - 1);
    String label = last.texts().get(0);
    if (rows.size() > 1 && TOTALS.contains(Names.key(label))) {
      throw place(last)
          .error(
              "The last row, %s, looks like a summary of the others. Remove it, or rename it."
                  .formatted(Place.quote(label)));
    }
  }

  /** Words the note on rows that stand above a header. */
  String skippedTitle(int count) {
    return "%s: Skipped %s above the header, from %s."
        .formatted(source, Digits.count(count, "row"), Place.quote(lines.get(0).texts().get(0)));
  }
}
