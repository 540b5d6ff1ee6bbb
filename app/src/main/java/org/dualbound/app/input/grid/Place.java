package org.dualbound.app.input.grid;

import org.dualbound.api.InputException;

/**
 * Where something was written.
 *
 * @param source the file, with its sheet if it has any
 * @param unit "line" or "row"
 * @param number the line or row, from one; zero for the whole source
 * @param column the column as shown to the user, or empty
 */
public record Place(String source, String unit, int number, String column) {
  private static final int LONGEST_QUOTE = 60;

  public static Place of(Object source) {
    return line(source.toString(), 0);
  }

  public static Place line(String source, int line) {
    return new Place(source, "line", line, "");
  }

  public static Place row(String source, int row, String column) {
    return new Place(source, "row", row, column);
  }

  /** Quotes a user's text for a message, in a line's length at most. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
  }

  /** Returns a sentence, which is a format if there are values. */
  public static String filled(String sentence, Object[] values) {
    return values.length == 0 ? sentence : sentence.formatted(values);
  }

  public InputException error(String reason, Object... values) {
    return new InputException(this + ": " + filled(reason, values));
  }

  @Override
  public String toString() {
    return source
        + (number > 0 ? ", " + unit + " " + number : "")
        + (column.isEmpty() ? "" : ", column " + column);
  }
}
