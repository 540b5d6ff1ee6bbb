package org.dualbound.app.input.value;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.dualbound.app.input.grid.CellGrid;
import org.dualbound.app.input.grid.CellGrid.Cell;
import org.dualbound.app.input.grid.CellGrid.Content;
import org.dualbound.app.input.grid.DurationUnit;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.value.TimeScale.Amount;
import org.dualbound.engine.instance.Numeral;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one table, in whichever locale they were written.
 *
 * <p>Most numbers show their own decimal mark. One such as 1,234 does not, and is settled by the
 * other numbers of its column, then by the rest of the table and its separator. If those do not
 * settle it, it is refused.
 */
public final class NumberStyle {
  // Decimal marks, as bits, so that the evidence of many cells can be joined.
  private static final int POINT = 1;
  private static final int COMMA = 2;
  private static final int WHOLE_TABLE = -1;

  /** A double holds this many digits exactly, so that one division rounds them correctly. */
  private static final int EXACT_DIGITS = 15;

  private final CellGrid grid;
  private final int firstRow;
  private final @Nullable IntFunction<Iterable<Cell>> keptColumns;
  private final @Nullable Character declared;
  private final Consumer<String> notes;
  private final Map<Integer, Integer> evidence = new HashMap<>();
  private final Map<Integer, Integer> settled = new HashMap<>();
  private final Map<Integer, String> currencies = new HashMap<>();

  /**
   * Starts on the rows of a grid from a position on.
   *
   * @param keptColumns gives the cells of a column that is read, if they are in memory
   */
  public NumberStyle(
      CellGrid grid,
      int firstRow,
      @Nullable Character declared,
      @Nullable IntFunction<Iterable<Cell>> keptColumns,
      Consumer<String> notes) {
    this.grid = grid;
    this.firstRow = firstRow;
    this.keptColumns = keptColumns;
    this.declared = declared;
    this.notes = notes;
  }

  /** Returns whether the cell can be a number in some locale. */
  public static boolean isNumber(Cell cell) {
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
  public static String text(Cell cell, Place place) {
    if (cell.kind() == Content.FAULT) {
      throw place.error(
          "The cell holds %s. Open the workbook, recalculate or mend the cell, and save it.",
          cell.text());
    }
    return cell.text();
  }

  /**
   * Reads the usual cell of a long table, which is a few digits with at most a decimal point. Any
   * other gives NaN.
   */
  public double quickly(Cell cell, int column) {
    String text = cell.text();
    int point = text.indexOf('.');
    if (text.isEmpty()
        || text.length() > EXACT_DIGITS
        || point == 0
        || cell.kind() == Content.DATE
        || !cell.measure().isNone()) {
      return Double.NaN;
    }
    long digits = 0;
    long divisor = 1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + c - '0';
        divisor *= point > 0 && i > point ? 10 : 1;
      } else if (i != point) {
        return Double.NaN;
      }
    }
    boolean isDecimal =
        point < 0
            || cell.kind() == Content.NUMBER
            || (declared != null
                ? declared == '.'
                : divisor != 1000
                    || point > 3
                    || settled.getOrDefault(4 * column + POINT, 0) == POINT);
    return isDecimal ? (double) digits / divisor : Double.NaN;
  }

  /** Returns what a cell most likely is as a number, or NaN. It refuses and notes nothing. */
  public double guess(Cell cell, int column) {
    double quick = quickly(cell, column);
    Numeral number = Double.isNaN(quick) ? Numeral.of(cell.text()).orElse(null) : null;
    if (number == null) {
      return quick;
    }
    char mark = number.decimalMark();
    if (number.isAmbiguous() && cell.kind() == Content.TEXT) {
      int shown = evidence(column);
      mark =
          declared != null
              ? declared
              : shown == COMMA || (shown == 0 && grid.separator() == ';') ? ',' : '.';
    }
    return Double.parseDouble(number.plain(mark));
  }

  /** Reads a duration whose numbers are in the table's locale. Other text gives null. */
  public @Nullable Amount duration(
      String text, int column, @Nullable DurationUnit hint, TimeScale scale, Place place) {
    ToDoubleFunction<String> numbers =
        part -> {
          String plain = plain(Cell.of(part), column, place);
          return plain == null ? Double.NaN : Double.parseDouble(plain);
        };
    return scale.parse(text, hint, numbers, place);
  }

  /** Rewrites a number with a decimal point and no other marks. Other text gives null. */
  public @Nullable String plain(Cell cell, int column, Place place) {
    String text = text(cell, place);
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
          "%s does not have the decimal mark \"%s\". Mend the cell, or remove 'decimal'.",
          Place.quote(text), mark);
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
          "'%s' is ambiguous. Write %s for the whole number or %1$s0 for the fraction. For a table"
              + " of rows or history, you can also declare {file: ..., decimal: \"%s\"}.",
          digits, whole, own == POINT ? "." : ",");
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
    if (column != WHOLE_TABLE && keptColumns != null) {
      return evidence.computeIfAbsent(
          column,
          key -> {
            int shown = 0;
            for (Cell cell : keptColumns.apply(column)) {
              shown |= shownMark(cell);
            }
            return shown;
          });
    }
    if (evidence.putIfAbsent(WHOLE_TABLE, 0) == null) {
      grid.scan(
          firstRow,
          line -> {
            for (int i = 0; i < line.cells().size(); i++) {
              int shown = shownMark(line.cell(i));
              if (shown != 0) {
                evidence.merge(i, shown, (one, other) -> one | other);
                evidence.merge(WHOLE_TABLE, shown, (one, other) -> one | other);
              }
            }
          });
    }
    return evidence.getOrDefault(column, 0);
  }

  /** The number in a duration such as 1,5 h shows its mark too. */
  private static int shownMark(Cell cell) {
    String text = cell.text();
    if (cell.kind() != Content.TEXT || (text.indexOf('.') < 0 && text.indexOf(',') < 0)) {
      return 0;
    }
    Numeral number = Numeral.of(text).orElse(null);
    if (number == null
        && Character.isDigit(text.charAt(0))
        && Character.isLetter(text.charAt(text.length() - 1))
        && TimeScale.isDuration(text)) {
      number = Numeral.of(text.replaceFirst("[^\\d.,].*", "")).orElse(null);
    }
    if (number == null || number.isAmbiguous()) {
      return 0;
    }
    int marks = marks(number);
    return marks == (POINT | COMMA) ? 0 : marks;
  }
}
