package org.dualbound.app.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualbound.app.input.CellGrid.Cell;
import org.dualbound.app.input.CellGrid.Content;
import org.dualbound.app.input.CellGrid.Line;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one table, in whichever locale they were written.
 *
 * <p>Most numbers show their own decimal mark. One such as 1,234 does not, and is settled by the
 * other numbers of its column, then by the rest of the table and its separator. If those do not
 * settle it, it is refused.
 */
final class NumberStyle {
  /** Groups: sign, currency, sign, digits with their marks, exponent, percent or currency. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "([+\u2212-]?)(\\p{Sc}?)\\h?([+\u2212-]?)([.,]?\\d(?:[.,'\u2019\\h]?\\d)*+\\.?)"
              + "([eE][+-]?\\d{1,4})?\\h?([%\\p{Sc}]?)");

  private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern WITH_POINT = digits("\\.", ",");
  private static final Pattern WITH_COMMA = digits(",", "\\.");
  private static final int LONGEST = 400;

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

  /** Digits with this decimal mark: ungrouped, in threes by one separator, or as in India. */
  private static Pattern digits(String decimal, String group) {
    String threes = "[1-9]\\d{0,2}([" + group + "'\u2019\\h])\\d{3}(?:\\1\\d{3})*+";
    String indian = group.equals(",") ? "|[1-9]\\d?(?:,\\d\\d(?=,))++,\\d{3}" : "";
    return Pattern.compile("(?:\\d*+|" + threes + indian + ")(?:" + decimal + "\\d*+)?");
  }

  /** Returns whether the cell can be a number in some locale. */
  static boolean isNumber(Cell cell) {
    return cell.kind() == Content.NUMBER || marks(cell) != 0;
  }

  /** Returns the decimal marks under which a text cell is a number. */
  private static int marks(Cell cell) {
    Matcher number = NUMBER.matcher(cell.text());
    if (cell.kind() != Content.TEXT || cell.text().length() > LONGEST || !number.matches()) {
      return 0;
    }
    return marks(number);
  }

  private static int marks(Matcher number) {
    if (!number.group(1).isEmpty() && !number.group(3).isEmpty()) {
      return 0;
    }
    return (WITH_POINT.matcher(number.group(4)).matches() ? POINT : 0)
        | (WITH_COMMA.matcher(number.group(4)).matches() ? COMMA : 0);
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
    if (cell.kind() == Content.NUMBER || isPlain(text)) {
      return text;
    }
    Matcher number = NUMBER.matcher(text);
    int marks = text.length() <= LONGEST && number.matches() ? marks(number) : 0;
    if (marks == 0) {
      return null;
    }
    String digits = number.group(4);
    if (declared != null) {
      marks &= declared == '.' ? POINT : COMMA;
      if (marks == 0) {
        throw place.error(
            "%s does not have the decimal mark \"%s\". Mend the cell, or remove 'decimal'."
                .formatted(Place.quote(text), declared));
      }
    } else if (marks == (POINT | COMMA) && AMBIGUOUS.matcher(digits).matches()) {
      int own = digits.indexOf('.') >= 0 ? POINT : COMMA;
      marks =
          number.group(5) != null
              ? own
              : settled.computeIfAbsent(
                  4 * column + own, key -> settle(digits, own, column, place));
    }
    boolean percent = number.group(6).equals("%");
    checkCurrency(number.group(2) + (percent ? "" : number.group(6)), column, place);

    String sign = number.group(1) + number.group(3);
    StringBuilder plain = new StringBuilder(sign.isEmpty() || sign.equals("+") ? "" : "-");
    int start = plain.length();
    for (int i = 0; i < digits.length(); i++) {
      char c = digits.charAt(i);
      if (c == (marks == COMMA ? ',' : '.')) {
        plain.append('.');
      } else if (c >= '0' && c <= '9') {
        if (plain.length() == start + 1 && plain.charAt(start) == '0') {
          plain.setLength(start);
        }
        plain.append(c);
      }
    }
    int exponent = number.group(5) == null ? 0 : Integer.parseInt(number.group(5).substring(1));
    exponent -= percent ? 2 : 0;
    return (exponent == 0 ? plain : plain.append('e').append(exponent)).toString();
  }

  /** Spares most cells the patterns: digits, with at most a point that cannot mark thousands. */
  private boolean isPlain(String text) {
    int point = text.indexOf('.');
    for (int i = 0; i < text.length(); i++) {
      if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
        return false;
      }
    }
    int wholeDigits = point < 0 ? text.length() : point;
    return wholeDigits > 0
        && (wholeDigits == 1 || text.charAt(0) != '0')
        && (point < 0 || (declared == null && text.length() - point != 4));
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
