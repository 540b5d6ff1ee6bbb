package org.dualbound.app.input;

import org.dualbound.api.InputException;

/**
 * Where something was written.
 *
 * @param source the file, with its sheet if it has any
 * @param unit "line" or "row"
 * @param number the line or row, from one; zero for the whole source
 * @param column the column as shown to the user, or empty
 */
record Place(String source, String unit, int number, String column) {
  private static final int LONGEST_QUOTE = 60;

  static Place of(Object source) {
    return line(source.toString(), 0);
  }

  static Place line(String source, int line) {
    return new Place(source, "line", line, "");
  }

  static Place row(String source, int row, String column) {
    return new Place(source, "row", row, column);
  }

  /** Quotes a user's text for a message, in a line's length at most. */
  static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
  }

  InputException error(String reason) {
    return new InputException(this + ": " + reason);
  }

  @Override
  public String toString() {
    return source
        + (number > 0 ? ", " + unit + " " + number : "")
        + (column.isEmpty() ? "" : ", column " + column);
  }
}
