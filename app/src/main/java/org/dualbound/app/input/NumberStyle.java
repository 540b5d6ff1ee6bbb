package org.dualbound.app.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dualbound.app.input.CellGrid.Cell;
import org.dualbound.app.input.CellGrid.Content;
import org.dualbound.app.input.CellGrid.Line;
import org.dualbound.engine.instance.Numeral;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one table, in whichever locale they were written.
 *
 * <p>Most numbers show their own decimal mark. One such as 1,234 does not, and is settled by the
 * other numbers of its column, then by the rest of the table and its separator. If those do not
 * settle it, it is refused.
 */
final class NumberStyle {
  // Decimal marks, as bits, so that the evidence of many cells can be joined.
  private static final int POINT = 1;
  private static final int COMMA = 2;
  private static final int WHOLE_TABLE = -1;

  private final CellGrid grid;
  private final List<Line> rows;
  private final @Nullable Character declared;
  private final Consumer<String> notes;
  private final Map<Integer, Integer> evidence = new HashMap<>();
  private final Map<Integer, Integer> settled = new HashMap<>();
  private final Map<Integer, String> currencies = new HashMap<>();

  NumberStyle(
      CellGrid grid, List<Line> rows, @Nullable Character declared, Consumer<String> notes) {
    this.grid = grid;
    this.rows = rows;
    this.declared = declared;
    this.notes = notes;
  }

  /** Returns whether the cell can be a number in some locale. */
  static boolean isNumber(Cell cell) {
    return cell.kind() == Content.NUMBER || marks(cell) != 0;
  }

  /** Returns the decimal marks under which a text cell is a number. */
  private static int marks(Cell cell) {
    return cell.kind() == Content.TEXT
        ? Numeral.of(cell.text()).map(NumberStyle::marks).orElse(0)
        : 0;
  }

  private static int marks(Numeral number) {
    return (number.allows('.') ? POINT : 0) | (number.allows(',') ? COMMA : 0);
  }

  /** Returns the cell's text, unless it holds an error or a formula that was never computed. */
  static String text(Cell cell, Place place) {
    if (cell.kind() == Content.FAULT) {
      throw place.error(
          "The cell holds %s. Open the workbook, recalculate or mend the cell, and save it."
              .formatted(cell.text()));
    }
    return cell.text();
  }

  /** Returns the cell as a finite number. */
  double value(Cell cell, int column, Place place) {
    String plain = plain(cell, column, place);
    double value = plain == null ? Double.NaN : Double.parseDouble(plain);
    if (!Double.isFinite(value)) {
      throw place.error(
          cell.isBlank()
              ? "The cell is empty. Fill in a number."
              : Place.quote(cell.text()) + " is not a number. Write one such as 12 or 0.5.");
    }
    return value;
  }

  /** Rewrites a number with a decimal point and no other marks. Other text gives null. */
  @Nullable String plain(Cell cell, int column, Place place) {
    String text = text(cell, place);
    if (cell.kind() == Content.DATE) {
      throw place.error(
          "The cell holds the date or time %s, where a number belongs. Format it as a number and"
                  .formatted(text)
              + " type it again.");
    }
    if (cell.kind() == Content.NUMBER) {
      return text;
    }
    Numeral number = Numeral.of(text).orElse(null);
    if (number == null) {
      return null;
    }
    char mark = declared == null ? number.decimalMark() : declared;
    if (!number.allows(mark)) {
      throw place.error(
          "%s does not have the decimal mark \"%s\". Mend the cell, or remove 'decimal'."
              .formatted(Place.quote(text), declared));
    }
    if (declared == null && number.isAmbiguous()) {
      int own = mark == '.' ? POINT : COMMA;
      String digits = text.replaceAll("[^\\d.,]", "");
      mark =
          settled.computeIfAbsent(4 * column + own, key -> settle(digits, own, column, place))
                  == POINT
              ? '.'
              : ',';
    }
    checkCurrency(number.symbol().replace("%", ""), column, place);
    return number.plain(mark);
  }

  private void checkCurrency(String symbol, int column, Place place) {
    String first = symbol.isEmpty() ? symbol : currencies.computeIfAbsent(column, key -> symbol);
    if (!first.equals(symbol)) {
      throw place.error("The column mixes " + first + " and " + symbol + ". Use one currency.");
    }
  }

  /** Finds the decimal mark of a column, for a number whose own mark could separate thousands. */
  private int settle(String digits, int own, int column, Place place) {
    int usual = grid.separator() == ';' ? COMMA : grid.separator() == ',' ? POINT : 0;
    int mark = evidence(column);
    if (mark == 0) {
      // Other columns may hold text such as version 1.2, so alone they never prove thousands.
      int elsewhere = evidence(WHOLE_TABLE);
      if (elsewhere == own || (elsewhere == usual && usual != 0)) {
        mark = elsewhere;
      } else if (own == POINT && usual != COMMA && elsewhere == 0) {
        mark = POINT;
      }
    }
    String whole = digits.replaceAll("\\D", "");
    if (mark != POINT && mark != COMMA) {
      throw place.error(
          ("'%s' is ambiguous. Write %s for the whole number or %1$s0 for the fraction. For a table"
                  + " of rows or history, you can also declare {file: ..., decimal: \"%s\"}.")
              .formatted(digits, whole, own == POINT ? "." : ","));
    }
    if (mark != own) {
      notes.accept(
          "%s: Read '%s' as %s, and others like it, going by the table's other numbers."
              .formatted(place, digits, whole));
    } else if (usual == 0 && evidence(WHOLE_TABLE) == 0) {
      notes.accept("%s: Read the point in '%s' as a decimal mark.".formatted(place, digits));
    }
    return mark;
  }

  /** Returns the decimal marks that the unambiguous numbers of a column show. */
  private int evidence(int column) {
    return evidence.computeIfAbsent(
        column,
        key -> {
          int shown = 0;
          for (Line row : rows) {
            for (Cell cell : column == WHOLE_TABLE ? row.cells() : List.of(row.cell(column))) {
              int marks = marks(cell);
              shown |= marks == (POINT | COMMA) ? 0 : marks;
            }
          }
          return shown;
        });
  }
}
