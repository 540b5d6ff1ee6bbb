package org.dualbound.app.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.dualbound.api.InputException;
import org.dualbound.app.input.CellGrid.Cell;
import org.dualbound.app.input.CellGrid.Content;
import org.dualbound.app.input.CellGrid.Line;
import org.dualbound.engine.text.Digits;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an xlsx workbook. No other class loads the libraries for that. */
final class SheetGrid {
  /** The parts of a number format that say nothing of its type: literals, colors and locales. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|General|Standard");

  private static final Pattern DATE_LETTER = Pattern.compile("(?i)[dmyhs]");
  private static final Pattern ERROR_VALUE = Pattern.compile("#[A-Z][A-Z/0_]+[!?]?");

  /** Spreadsheets show 15 digits and store 17, so that 3 may be kept as 2.9999999999999996. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  private SheetGrid() {}

  static CellGrid read(
      byte[] bytes,
      Path file,
      @Nullable String name,
      ToLongFunction<CellGrid> fit,
      Consumer<String> notes) {
    try {
      checkUnpackedSize(bytes, Place.of(file));
      try (ReadableWorkbook workbook =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
        List<Sheet> sheets = workbook.getSheets().toList();
        Sheet sheet = name == null ? best(sheets, file, fit, notes) : named(sheets, file, name);
        return grid(sheet, file, Integer.MAX_VALUE, notes);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a damaged workbook by whichever exception it runs into.
      throw new InputException(
          file
              + ": This is not an xlsx workbook, or is damaged, or has the dates of Strict Open XML."
              + " Save it again as a plain Excel workbook, or as CSV.",
          e);
    }
  }

  /** Counts the bytes as they come out, since the sizes that an archive declares may be wrong. */
  private static void checkUnpackedSize(byte[] bytes, Place place) throws IOException {
    try (ZipFile archive = ZipFile.builder().setByteArray(bytes).get()) {
      byte[] buffer = new byte[1 << 16];
      long total = 0;
      for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
        Limit.UNPACKED_BYTES.check(total + entry.getSize(), place);
        try (InputStream stream = archive.getInputStream(entry)) {
          for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
            total += count;
            Limit.UNPACKED_BYTES.check(total, place);
          }
        }
      }
    }
  }

  private static Sheet named(List<Sheet> sheets, Path file, String name) {
    for (Sheet sheet : sheets) {
      if (Names.fold(sheet.getName()).equals(Names.fold(name))) {
        return sheet;
      }
    }
    throw Place.of(file)
        .error(
            "There is no sheet %s. The sheets are %s.".formatted(Place.quote(name), names(sheets)));
  }

  private static Sheet best(
      List<Sheet> sheets, Path file, ToLongFunction<CellGrid> fit, Consumer<String> notes)
      throws IOException {
    List<Sheet> best = new ArrayList<>();
    long bestFit = 0;
    int filled = 0;
    for (Sheet sheet : sheets.size() == 1 ? List.<Sheet>of() : sheets) {
      CellGrid head = grid(sheet, file, CellGrid.HEAD, note -> {});
      if (!head.lines().isEmpty() && sheet.getVisibility() == SheetVisibility.VISIBLE) {
        filled++;
        long matches = fit.applyAsLong(head) / Header.MATCH;
        if (matches > bestFit) {
          best.clear();
          bestFit = matches;
        }
        if (matches == bestFit) {
          best.add(sheet);
        }
      }
    }
    if (best.size() > 1 && bestFit > 0) {
      throw Place.of(file)
          .error(
              ("The sheets %s fit equally well. Keep one, or choose in the instance file:"
                      + " {file: %s, sheet: %s}.")
                  .formatted(names(best), file.getFileName(), best.get(0).getName()));
    }
    Sheet sheet = best.isEmpty() ? sheets.get(0) : best.get(0);
    if (filled > 1) {
      notes.accept(
          "%s: Of the sheets %s, read %s.".formatted(file, names(sheets), names(List.of(sheet))));
    }
    return sheet;
  }

  private static String names(List<Sheet> sheets) {
    return Names.list(sheets.stream().map(Sheet::getName).toList());
  }

  private static CellGrid grid(Sheet sheet, Path file, int mostLines, Consumer<String> notes)
      throws IOException {
    Place place = Place.of(file + ", sheet " + Place.quote(sheet.getName()));
    List<Line> lines = new ArrayList<>();
    long cellCount = 0;
    int hidden = 0;
    int number = 0;
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> rows = stream.iterator(); rows.hasNext() && lines.size() < mostLines; ) {
        Row row = rows.next();
        number = Math.max(number + 1, row.getRowNum());
        cellCount += row.getCellCount();
        Limit.CELLS.check(cellCount, place);
        Line line = new Line(number, row.stream().map(SheetGrid::cell).toList());
        if (!line.isBlank()) {
          lines.add(line);
          hidden += row.isHidden() ? 1 : 0;
        }
      }
    }
    if (hidden > 0) {
      notes.accept(place + ": Read " + Digits.count(hidden, "hidden row") + " with the others.");
    }
    return new CellGrid(place.source(), lines, CellGrid.SHEET);
  }

  private static Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
    if (cell == null) {
      return Cell.BLANK;
    }
    Object value = cell.getValue();
    boolean isFormula = cell.getType() == CellType.FORMULA;
    if (cell.getType() == CellType.ERROR
        || (isFormula && value instanceof String text && ERROR_VALUE.matcher(text).matches())) {
      return new Cell("the error " + cell.getRawValue(), Content.FAULT);
    }
    if (value == null) {
      return isFormula ? new Cell("a formula with no saved result", Content.FAULT) : Cell.BLANK;
    }
    if (!(value instanceof BigDecimal number)) {
      return Cell.of(value.toString());
    }
    if (isDateFormat(cell.getDataFormatId(), cell.getDataFormatString())) {
      LocalDateTime time = cell.asDate();
      return new Cell(time.toString().replaceFirst("T00:00$", "").replace('T', ' '), Content.DATE);
    }
    BigDecimal shown = number.stripTrailingZeros();
    shown = shown.scale() > 0 ? shown.round(SHOWN_DIGITS).stripTrailingZeros() : shown;
    return new Cell(
        Math.abs(shown.scale()) < 30 ? shown.toPlainString() : shown.toString(), Content.NUMBER);
  }

  private static boolean isDateFormat(@Nullable Integer id, @Nullable String format) {
    if (id == null || id == 0) {
      return false;
    }
    // The built-in formats of dates and times, from ECMA-376 part 1, 18.8.30.
    boolean builtIn =
        (id >= 14 && id <= 22)
            || (id >= 27 && id <= 36)
            || (id >= 45 && id <= 58 && id != 48 && id != 49);
    return format == null
        ? builtIn
        : DATE_LETTER.matcher(LITERAL.matcher(format).replaceAll("")).find();
  }
}
