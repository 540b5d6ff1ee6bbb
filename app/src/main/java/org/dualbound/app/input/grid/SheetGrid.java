package org.dualbound.app.input.grid;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.dualbound.api.InputException;
import org.dualbound.app.input.grid.CellGrid.Cell;
import org.dualbound.app.input.grid.CellGrid.Content;
import org.dualbound.app.input.grid.CellGrid.Line;
import org.dualbound.app.input.grid.CellGrid.Origin;
import org.dualbound.engine.text.Digits;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an xlsx workbook. The libraries for that are loaded from here alone. */
public final class SheetGrid {
  /** The width of a sheet. */
  private static final int MOST_COLUMNS = 16_384;

  private final FileBytes file;
  private final WorkbookParts parts;
  private final Consumer<String> notes;

  private SheetGrid(FileBytes file, Consumer<String> notes) throws IOException, XMLStreamException {
    this.file = file;
    this.parts = new WorkbookParts(file);
    this.notes = notes;
  }

  public static CellGrid read(
      FileBytes file, @Nullable String name, ToLongFunction<CellGrid> fit, Consumer<String> notes) {
    try {
      SheetGrid reader = new SheetGrid(file, notes);
      try (ReadableWorkbook workbook = reader.open()) {
        List<Sheet> sheets = workbook.getSheets().toList();
        return reader.grid(name == null ? reader.best(sheets, fit) : reader.named(sheets, name));
      }
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  /** The library reports a damaged workbook by whichever exception it runs into. */
  private static InputException damaged(FileBytes file, Exception fault) {
    return fault instanceof InputException worded
        ? worded
        : new InputException(
            file.place()
                + ": This is not an xlsx workbook, or is damaged, or has the dates of Strict Open XML."
                + " Save it again as a plain Excel workbook, or as CSV.",
            fault);
  }

  private ReadableWorkbook open() throws IOException {
    ReadingOptions options = new ReadingOptions(true, true);
    if (file.isRegular()) {
      return new ReadableWorkbook(file.path().toFile(), options);
    }
    try (InputStream stream = file.open()) {
      return new ReadableWorkbook(stream, options);
    }
  }

  private Sheet named(List<Sheet> sheets, String name) {
    for (Sheet sheet : sheets) {
      if (Names.fold(sheet.getName()).equals(Names.fold(name))) {
        return sheet;
      }
    }
    throw file.place()
        .error("There is no sheet %s. The sheets are %s.", Place.quote(name), names(sheets));
  }

  private Sheet best(List<Sheet> sheets, ToLongFunction<CellGrid> fit) throws IOException {
    List<Sheet> best = new ArrayList<>();
    long bestFit = 0;
    int filled = 0;
    for (Sheet sheet : sheets.size() == 1 ? List.<Sheet>of() : sheets) {
      CellGrid grid = grid(sheet);
      if (!grid.head().isEmpty() && sheet.getVisibility() == SheetVisibility.VISIBLE) {
        filled++;
        long matches = fit.applyAsLong(grid) / CellGrid.MATCH;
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
      throw file.place()
          .error(
              "The sheets %s fit equally well. Keep one, or choose in the instance file:"
                  + " {file: %s, sheet: %s}.",
              names(best), file.path().getFileName(), best.get(0).getName());
    }
    Sheet sheet = best.isEmpty() ? sheets.get(0) : best.get(0);
    if (filled > 1) {
      notes.accept(
          "%s: Of the sheets %s, read %s."
              .formatted(file.place(), names(sheets), names(List.of(sheet))));
    }
    return sheet;
  }

  private static String names(List<Sheet> sheets) {
    return Names.list(sheets.stream().map(Sheet::getName).toList());
  }

  private CellGrid grid(Sheet sheet) throws IOException {
    Place place = Place.of(file.place() + ", sheet " + Place.quote(sheet.getName()));
    List<Line> head = new ArrayList<>();
    scan(sheet, place, line -> CellGrid.addToHead(head, line));
    int index = sheet.getIndex();
    return new CellGrid(place.source(), head, CellGrid.SHEET, lines -> reopen(index, place, lines));
  }

  private void reopen(int sheet, Place place, Predicate<Line> lines) {
    try (ReadableWorkbook workbook = open()) {
      int hidden = scan(workbook.getSheet(sheet).orElseThrow(), place, lines);
      if (hidden > 0) {
        notes.accept(place + ": Read " + Digits.count(hidden, "hidden row") + " with the others.");
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  /** Hands over the rows, and returns how many of them were hidden. */
  private int scan(Sheet sheet, Place place, Predicate<Line> lines) throws IOException {
    SheetCells reader = new SheetCells(parts::format, parts.hasTextResults(sheet.getId()));
    Queue<CellRangeAddress> ahead = new ArrayDeque<>(parts.merges(sheet.getId()));
    Map<CellRangeAddress, Cell> merged = new HashMap<>();
    long cellCount = 0;
    int hidden = 0;
    int number = 0;
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> rows = stream.iterator(); rows.hasNext(); ) {
        Row row = rows.next();
        number = Math.max(number + 1, row.getRowNum());
        List<Cell> cells = new ArrayList<>(row.getCellCount());
        int depth = parts.depth(sheet.getId(), number);
        row.forEach(cell -> cells.add(reader.read(cell).indented(depth)));
        Line line = new Line(number, cells);
        boolean isBlank = line.isBlank();
        while (!ahead.isEmpty() && ahead.element().getFirstRow() < number) {
          CellRangeAddress range = ahead.remove();
          if (range.getFirstRow() == number - 1) {
            merged.put(range, line.cell(range.getFirstColumn()));
          }
        }
        merged.keySet().removeIf(range -> range.getLastRow() < line.number() - 1);
        merged.forEach((range, value) -> spread(value, range, line));
        cellCount += cells.size();
        InputSize.CELLS.check(cellCount, place);
        if (!isBlank) {
          hidden += row.isHidden() ? 1 : 0;
          if (!lines.test(line)) {
            break;
          }
        }
      }
    }
    return hidden;
  }

  /** A merged value holds for each of its rows. Text across columns is a title, and stays one. */
  private static void spread(Cell value, CellRangeAddress range, Line line) {
    int first = range.getFirstColumn();
    int last = value.kind() == Content.NUMBER ? range.getLastColumn() : first;
    for (int column = first;
        column <= last && column < MOST_COLUMNS && !value.isBlank();
        column++) {
      while (line.cells().size() <= column) {
        line.cells().add(Cell.BLANK);
      }
      if (column > first || line.number() - 1 > range.getFirstRow()) {
        line.cells().set(column, value.with(Origin.MERGED));
      }
    }
  }
}
