package org.dualbound.app.input.grid;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.dualbound.engine.text.Digits;

/**
 * The cells of a CSV file or of one sheet, before any is taken for a header. Only the first rows
 * are held, and the file is read again for each scan.
 *
 * @param source the file, with its sheet if it has any
 * @param head the first rows that are not empty
 * @param separator what stands between cells; {@link #SHEET} in a workbook
 * @param reader hands over the rows that are not empty, for as long as their taker returns true
 */
public record CellGrid(
    String source, List<Line> head, char separator, Consumer<Predicate<Line>> reader) {
  public static final char SHEET = 0;

  /** What one wanted name adds to a grid's fit, which is more than any width can. */
  public static final long MATCH = 1L << 40;

  /** How many rows may stand above a header, and are enough to choose a separator or a sheet. */
  static final int HEAD = 100;

  /** A head ends early at this many cells, so that very wide rows do not fill the memory. */
  private static final int HEAD_CELLS = 200_000;

  /** What a cell holds. In CSV, every cell is text. */
  public enum Content {
    TEXT,
    NUMBER,
    DATE,
    /** An error value, or a formula with no saved result. The text says which. */
    FAULT
  }

  /** How a value got into its cell. */
  public enum Origin {
    OWN,
    /** It is the value of a merged range that starts in another cell. */
    MERGED,
    /** A formula adds up other cells of the same column. */
    SUM
  }

  /**
   * A cell, with no space around its text.
   *
   * @param measure what a workbook's number format shows beside the number
   * @param indent how many spaces stood before the text
   */
  public record Cell(String text, Content kind, Measure measure, Origin origin, int indent) {
    /** Deeper indents count as this one. */
    private static final int DEEPEST = 30;

    static final Cell BLANK = new Cell("", Content.TEXT);

    /** What R, pandas, databases, spreadsheets and people write where they have no number. */
    private static final Set<String> NO_VALUE =
        Set.of(
            "na",
            "n/a",
            "n.a.",
            "n.a",
            "#n/a",
            "#na",
            "<na>",
            "nan",
            "nat",
            "null",
            "(null)",
            "\\n",
            "nil",
            "none",
            "(none)",
            "(blank)",
            "missing",
            "unknown",
            "tbd",
            "tbc",
            "?",
            ".",
            "-",
            "--",
            "---",
            "\u2013",
            "\u2014",
            "the error #n/a");

    public Cell(String text, Content kind) {
      this(text, kind, Measure.NONE, Origin.OWN, 0);
    }

    public static Cell of(String written) {
      String text = Names.clean(written);
      int indent = 0;
      while (!text.isEmpty() && indent < DEEPEST && written.charAt(indent) == ' ') {
        indent++;
      }
      return text.isEmpty()
          ? BLANK
          : new Cell(text, Content.TEXT, Measure.NONE, Origin.OWN, indent);
    }

    public Cell with(String other) {
      return new Cell(other, kind, measure, origin, indent);
    }

    public Cell with(Origin other) {
      return new Cell(text, kind, measure, other, indent);
    }

    /**
     * Returns the cell with two spaces for each level of an outline, if it is text and has none.
     */
    Cell indented(int levels) {
      return levels == 0 || indent > 0 || kind != Content.TEXT
          ? this
          : new Cell(text, kind, measure, origin, Math.min(DEEPEST, 2 * levels));
    }

    public boolean isBlank() {
      return text.isEmpty();
    }

    /** Returns whether it is empty, or says that it has no value. */
    public boolean isMissing() {
      return isBlank()
          || (!Character.isDigit(text.charAt(0)) && NO_VALUE.contains(Names.fold(text)));
    }
  }

  /** A row and its number, as a spreadsheet shows it. A cell of several lines is in one row. */
  public record Line(int number, List<Cell> cells) {
    public Cell cell(int column) {
      return column < cells.size() ? cells.get(column) : Cell.BLANK;
    }

    public List<String> texts() {
      return cells.stream().map(Cell::text).filter(text -> !text.isEmpty()).toList();
    }

    /** Returns the first cell that is not empty, if there is one. */
    public Cell first() {
      for (int i = 0; i < cells.size(); i++) {
        Cell cell = cells.get(i);
        if (!cell.isBlank()) {
          return cell;
        }
      }
      return Cell.BLANK;
    }

    public boolean isBlank() {
      return first().isBlank();
    }
  }

  /** Adds a copy of a row to a head, and returns whether there is room for more. */
  static boolean addToHead(List<Line> head, Line line) {
    head.add(new Line(line.number(), List.copyOf(line.cells())));
    return head.size() < HEAD
        && (head.size() < 3 || head.size() * line.cells().size() < HEAD_CELLS);
  }

  /** Hands over each row from this position on. A row is good only until the next one comes. */
  public void scan(int from, Consumer<Line> taker) {
    int above = from == 0 ? 0 : head.get(from - 1).number();
    reader.accept(
        line -> {
          if (line.number() > above) {
            taker.accept(line);
          }
          return true;
        });
  }

  public Place place(Line line) {
    return Place.row(source, line.number(), "");
  }

  /** Returns a column's letters in a workbook, and otherwise its number. */
  public String label(int column) {
    return separator == SHEET ? letters(column) : Integer.toString(column + 1);
  }

  static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  /** Words the note on rows that stand above a header. */
  public String skippedTitle(int count) {
    return "%s: Skipped %s above the header, from %s."
        .formatted(source, Digits.count(count, "row"), Place.quote(head.get(0).first().text()));
  }
}
