package org.dualbound.app.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import org.dualbound.engine.text.Table;
import org.dualbound.engine.text.Text;

/** Comma-separated values in which a spreadsheet finds no formula. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]");
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d+)?([eE][+-]?\\d+)?");

  private Csv() {}

  /** Returns the table with its header. */
  public static String render(Table table) {
    StringWriter text = new StringWriter();
    try (CsvWriter writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      writer.writeRecord(table.columns().stream().map(Csv::cell).toList());
      for (List<Object> row : table.rows()) {
        writer.writeRecord(row.stream().map(Csv::cell).toList());
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  /** Returns the shortest digits that give the number back, or nothing if it is not finite. */
  public static String number(double value) {
    return Double.isFinite(value) ? NumberOutput.toString(value + 0.0, true) : "";
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return number(number);
    }
    String text = Text.printable(value.toString());
    return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }
}
