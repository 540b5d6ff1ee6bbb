package org.dualbound.app.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualbound.app.input.CellGrid.Cell;
import org.dualbound.app.input.CellGrid.Line;
import org.jspecify.annotations.Nullable;

/** Splits text into cells, by the separator that fits best. */
final class CsvGrid {
  /** On a tie the earlier wins, so a single column keeps its decimal commas. */
  static final String SEPARATORS = "\t;|,";

  /** The first line by which Excel is told the separator. */
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)\"?sep=([\t;|,])\"?[\t;|, ]*(?=\n)");

  /** A scenario has a column for each row of an instance. */
  private static final int MOST_COLUMNS = 2_000_000;

  private CsvGrid() {}

  static CellGrid read(
      String written, String source, @Nullable Character declared, ToLongFunction<CellGrid> fit) {
    String text = written;
    String candidates = SEPARATORS;
    Matcher declaration = DECLARATION.matcher(text);
    if (declaration.lookingAt()) {
      candidates = declaration.group(1);
      text = text.substring(declaration.end());
    }
    if (declared != null) {
      candidates = declared.toString();
    }
    char best = candidates.charAt(0);
    long bestFit = Long.MIN_VALUE;
    for (int i = 0; i < candidates.length(); i++) {
      char separator = candidates.charAt(i);
      long candidateFit = fit.applyAsLong(split(text, source, separator, true));
      if (candidateFit > bestFit) {
        best = separator;
        bestFit = candidateFit;
      }
    }
    return split(text, source, best, false);
  }

  /** A trial reads only the head, and stops quietly at a fault: the separator may be wrong. */
  private static CellGrid split(String text, String source, char separator, boolean trial) {
    List<Line> lines = new ArrayList<>();
    Place whole = Place.of(source);
    long cellCount = 0;
    int nextLine = 1;
    try {
      for (CsvRecord row :
          CsvReader.builder()
              .fieldSeparator(separator)
              .skipEmptyLines(false)
              .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
              .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
              .allowUnclosedQuote(false)
              .build(
                  CsvRecordHandler.of(handler -> handler.maxFields(MOST_COLUMNS)),
                  new StringReader(withoutPaddedQuotes(text, separator)))) {
        List<Cell> cells = new ArrayList<>(row.getFieldCount());
        for (String field : row.getFields()) {
          cells.add(Cell.of(field));
        }
        Line line = new Line((int) row.getStartingLineNumber(), cells);
        nextLine = line.number() + 1;
        if (!line.isBlank()) {
          lines.add(line);
          cellCount += cells.size();
          Limit.CELLS.check(cellCount, whole);
        }
        if (trial && lines.size() == CellGrid.HEAD) {
          break;
        }
      }
    } catch (CsvParseException e) {
      if (!trial) {
        throw Place.row(source, nextLine, "")
            .error(
                "The cells of this row cannot be told apart. Close every quote at the end of its"
                    + " cell, and write a quote inside a cell twice.");
      }
    }
    return new CellGrid(source, lines, separator);
  }

  /**
   * Removes the spaces that people type outside a quoted cell. FastCSV's own option for this also
   * accepts quotes that are never closed, which would swallow rows.
   */
  private static String withoutPaddedQuotes(String text, char separator) {
    if (!text.contains(" \"") && !text.contains("\" ")) {
      return text;
    }
    String edge = "\\n" + separator;
    return Pattern.compile("(?<![^" + edge + "]) *+(\"(?:[^\"]++|\"\")*+\") *+(?![^" + edge + "])")
        .matcher(text)
        .replaceAll("$1");
  }
}
