package org.dualbound.app.input.grid;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellType;
import org.dualbound.app.input.grid.CellGrid.Cell;
import org.dualbound.app.input.grid.CellGrid.Content;
import org.dualbound.app.input.grid.CellGrid.Origin;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a workbook as they show. */
final class SheetCells {
  /** The parts of a number format that say nothing of its type: literals, colors and locales. */
  private static final Pattern LITERAL =
      Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|General|Standard");

  private static final Pattern ERROR_VALUE = Pattern.compile("#[A-Z][A-Z/0_]+[!?]?");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** A formula that is one sum and no more. The groups are its columns, or a table's subtotal. */
  private static final Pattern SUM =
      Pattern.compile(
          "(?i)[=+]?(?:SUM\\(|SUBTOTAL\\(\\d+,)\\$?([A-Z]+)\\$?\\d+(?:[:,]\\$?\\1\\$?\\d+)++\\)"
              + "|=?SUBTOTAL\\(\\d+,[^\\[(]*\\[[^@\\[]+]\\)");

  /** Spreadsheets show 15 digits and store 17, so that 3 may be kept as 2.9999999999999996. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  /** Under a format such as h:mm, a number of days above this is a date whose day is not shown. */
  private static final int LONGEST_DAYS = 1000;

  private enum Shown {
    NUMBER,
    DATE,
    CLOCK,
    ELAPSED
  }

  private record Look(Shown shown, Measure measure) {}

  private final IntFunction<String> formats;
  private final Map<Integer, Look> looks = new HashMap<>();

  private final boolean hasTextResults;

  SheetCells(IntFunction<String> formats, boolean hasTextResults) {
    this.hasTextResults = hasTextResults;
    this.formats = formats;
  }

  Cell read(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
    if (cell == null) {
      return Cell.BLANK;
    }
    Matcher sum =
        cell.getFormula() == null ? null : SUM.matcher(cell.getFormula().replace(" ", ""));
    boolean isSum =
        sum != null
            && sum.matches()
            && (sum.group(1) == null
                || sum.group(1).equalsIgnoreCase(CellGrid.letters(cell.getColumnIndex())));
    return isSum ? value(cell).with(Origin.SUM) : value(cell);
  }

  private Cell value(org.dhatim.fastexcel.reader.Cell cell) {
    Object value = cell.getValue();
    boolean isFormula = cell.getType() == CellType.FORMULA;
    if (cell.getType() == CellType.ERROR
        || (isFormula && value instanceof String text && ERROR_VALUE.matcher(text).matches())) {
      return new Cell("the error " + cell.getRawValue(), Content.FAULT);
    }
    if (value == null) {
      return isFormula && (cell.getRawValue() == null || !hasTextResults)
          ? new Cell("a formula with no saved result", Content.FAULT)
          : Cell.BLANK;
    }
    if (!(value instanceof BigDecimal number)) {
      return Cell.of(unescaped(value.toString()));
    }
    Integer id = cell.getDataFormatId();
    Look look = looks.computeIfAbsent(id == null ? 0 : id, key -> look(formats.apply(key)));
    if (look.shown() == Shown.ELAPSED
        || (look.shown() == Shown.CLOCK && number.doubleValue() < LONGEST_DAYS)) {
      return Cell.of(clock(number));
    }
    if (look.shown() != Shown.NUMBER) {
      String time = cell.asDate().toString();
      return new Cell(time.replaceFirst("T00:00$", "").replace('T', ' '), Content.DATE);
    }
    BigDecimal shown = number.stripTrailingZeros();
    shown = shown.scale() > 0 ? shown.round(SHOWN_DIGITS).stripTrailingZeros() : shown;
    String text = Math.abs(shown.scale()) < 30 ? shown.toPlainString() : shown.toString();
    return new Cell(text, Content.NUMBER, look.measure(), Origin.OWN, 0);
  }

  /** Decodes the characters that XML cannot hold, which a workbook writes as in _x000D_. */
  private static String unescaped(String text) {
    if (!text.contains("_x")) {
      return text;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
        .replace("\r\n", "\n");
  }

  private static Look look(String format) {
    String type = LITERAL.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
    if (type.contains("[")) {
      return new Look(Shown.ELAPSED, Measure.NONE);
    }
    if (type.matches(".*[dmyhs].*")) {
      boolean isClock = type.matches("[^dyp]*[hs][^dyp]*");
      return new Look(isClock ? Shown.CLOCK : Shown.DATE, Measure.NONE);
    }
    String label = format.replaceAll(";.*|\\[[^]]*]|[_*].|General|[\"\\\\#0?.,]", "").strip();
    DurationUnit unit =
        label.length() == 1 && !"shd".contains(label) ? null : DurationUnit.named(label);
    return new Look(Shown.NUMBER, type.contains("%") ? Measure.FRACTION : Measure.of(unit));
  }

  /** Writes a number of days as hours, minutes and seconds, to the millisecond that is stored. */
  private static String clock(BigDecimal days) {
    long millis = Math.round(Math.abs(days.doubleValue()) * 86_400_000);
    return String.format(
            Locale.ROOT,
            "%s%d:%02d:%06.3f",
            days.signum() < 0 ? "-" : "",
            millis / 3_600_000,
            millis / 60_000 % 60,
            millis % 60_000 / 1e3)
        .replace(".000", "");
  }
}
