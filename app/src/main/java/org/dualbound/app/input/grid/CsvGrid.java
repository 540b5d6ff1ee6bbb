package org.dualbound.app.input.grid;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualbound.api.InputException;
import org.dualbound.app.input.grid.CellGrid.Cell;
import org.dualbound.app.input.grid.CellGrid.Line;
import org.jspecify.annotations.Nullable;

/** Splits text into cells, by the separator that fits best. */
public final class CsvGrid {
  /** On a tie the earlier wins, so a single column keeps its decimal commas. */
  public static final String SEPARATORS = "\t;|,";

  /** The first line by which Excel is told the separator. */
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)\"?sep=([\t;|,])\"?[\t;|, ]*(?=\n)");

  private final FileBytes file;
  private final @Nullable Charset encoding;
  private final Consumer<String> notes;

  /** The separator that the first line declares, or the empty string. */
  private final String declaration;

  public CsvGrid(FileBytes file, @Nullable Charset encoding, Consumer<String> notes) {
    this.file = file;
    this.encoding = encoding;
    this.notes = notes;
    try (InputStream stream = file.open()) {
      Matcher first = DECLARATION.matcher(String.valueOf(text(stream).next()));
      declaration = first.lookingAt() ? first.group(1) : "";
    } catch (IOException e) {
      throw FileBytes.unreadable(file.place(), e);
    }
  }

  private TextSource text(InputStream stream) {
    return new TextSource(file, stream, encoding, notes);
  }

  public CellGrid read(@Nullable Character declared, ToLongFunction<CellGrid> fit) {
    String candidates =
        declared != null ? declared.toString() : declaration.isEmpty() ? SEPARATORS : declaration;
    CellGrid best = trial(candidates.charAt(0));
    long bestFit = fit.applyAsLong(best);
    for (int i = 1; i < candidates.length(); i++) {
      CellGrid candidate = trial(candidates.charAt(i));
      long candidateFit = fit.applyAsLong(candidate);
      if (candidateFit > bestFit) {
        best = candidate;
        bestFit = candidateFit;
      }
    }
    if (best.head().size() < CellGrid.HEAD || isNearTheLimit(best.head())) {
      // A fault that cut the head short, or too many cells, shows before anything is kept.
      best.scan(0, line -> {});
    }
    return best;
  }

  /** Goes by the length of the first cells, with a factor of two for error. */
  private boolean isNearTheLimit(List<Line> head) {
    double cellLength =
        head.stream()
            .flatMap(line -> line.cells().stream())
            .mapToInt(cell -> cell.text().length() + 1)
            .average()
            .orElse(1);
    return 2 * file.size() / cellLength > InputSize.CELLS.most();
  }

  /** A trial reads only the head, and stops quietly at a fault: the separator may be wrong. */
  private CellGrid trial(char separator) {
    List<Line> head = new ArrayList<>();
    split(separator, true, line -> CellGrid.addToHead(head, line));
    return new CellGrid(
        file.place().source(), head, separator, lines -> split(separator, false, lines));
  }

  private void split(char separator, boolean trial, Predicate<Line> lines) {
    Place whole = file.place();
    long cellCount = 0;
    int nextLine = 1;
    try (InputStream stream = file.open()) {
      for (Line line :
          CsvReader.builder()
              .fieldSeparator(separator)
              .skipEmptyLines(false)
              .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
              .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
              .allowUnclosedQuote(false)
              .build(new LineBuffer(), new UnpaddedReader(text(stream), separator))) {
        nextLine = line.number() + 1;
        if (!line.isBlank() && (line.number() > 1 || declaration.isEmpty())) {
          cellCount += line.cells().size();
          InputSize.CELLS.check(cellCount, whole);
          if (!lines.test(line)) {
            return;
          }
        }
      }
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException inText) {
        throw inText;
      }
      if (!trial) {
        throw Place.row(whole.source(), nextLine, "")
            .error(
                "The cells of this row cannot be told apart. Close every quote at the end of its"
                    + " cell, and write a quote inside a cell twice.");
      }
    } catch (IOException e) {
      throw FileBytes.unreadable(whole, e);
    } catch (UncheckedIOException e) {
      throw FileBytes.unreadable(whole, new IOException(e.getMessage(), e));
    }
  }

  /** Holds the characters of one row, and makes a cell only when it is asked for. */
  private static final class LineBuffer extends CsvCallbackHandler<Line> {
    /** A scenario has a column for each row of an instance. */
    private static final int MOST_COLUMNS = 2_000_000;

    private char[] chars = new char[1024];
    private int[] starts = new int[64];
    private int count;
    private int number;

    private final List<Cell> cells =
        new AbstractList<>() {
          @Override
          public Cell get(int column) {
            int length = starts[column + 1] - starts[column];
            return length == 0 ? Cell.BLANK : Cell.of(new String(chars, starts[column], length));
          }

          @Override
          public int size() {
            return count;
          }
        };

    @Override
    protected void beginRecord(long line) {
      number++;
      count = 0;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      if (count == MOST_COLUMNS) {
        throw new CsvParseException("Too many columns");
      }
      int end = starts[count] + length;
      if (end > chars.length) {
        chars = Arrays.copyOf(chars, end + end / 2);
      }
      if (count + 1 == starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      System.arraycopy(buffer, offset, chars, starts[count], length);
      starts[++count] = end;
    }

    @Override
    protected Line buildRecord() {
      return new Line(number, cells);
    }

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return count;
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
      throw new IllegalStateException("Comments are switched off.");
    }

    @Override
    protected void setEmpty() {
      count = 0;
    }
  }
}
