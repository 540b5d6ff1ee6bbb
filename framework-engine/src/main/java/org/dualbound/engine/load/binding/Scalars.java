package org.dualbound.engine.load.binding;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import org.dualbound.api.plugin.Parameter.Range;
import org.dualbound.engine.instance.Numeral;

/** Reads numbers and text, and words them for messages. */
final class Scalars {
  private static final int LONGEST_QUOTE = 60;

  private Scalars() {}

  /** Reads a finite number. A comma is a decimal mark where it cannot separate thousands. */
  static double number(Object value, Location location) {
    double number;
    if (value instanceof Number given) {
      number = given.doubleValue();
    } else if (value instanceof String text) {
      number = parse(text.strip().replace('\u2212', '-'), location);
    } else {
      throw location.error("Expected a number, but found " + quote(value) + ".");
    }
    if (!Double.isFinite(number)) {
      throw location.error(quote(value) + " is too large or not a number. Give a finite number.");
    }
    return number;
  }

  private static double parse(String text, Location location) {
    char mark = text.indexOf(',') >= 0 ? ',' : '.';
    Numeral numeral = Numeral.of(text).orElse(null);
    if (numeral == null || !numeral.isBare(mark) || text.startsWith(",")) {
      throw location.error(quote(text) + " is not a number. Write one such as 12, 0.5 or 1.5e6.");
    }
    if (mark == ',' && numeral.isAmbiguous()) {
      throw location.error(
          "%s is ambiguous: the comma may mark thousands or decimals. Write %s or %s."
              .formatted(quote(text), text.replace(",", ""), text.replace(',', '.')));
    }
    int first = text.charAt(0) == '+' || text.charAt(0) == '-' ? 1 : 0;
    if (text.startsWith("0", first)
        && text.length() > first + 1
        && Character.isDigit(text.charAt(first + 1))) {
      throw location.error(
          quote(text)
              + " starts with a zero, so it may be octal or the end of a number such as 1,000."
              + " Write it without leading zeros or thousands separators.");
    }
    return Double.parseDouble(numeral.plain(mark));
  }

  static int integer(Object value, Location location) {
    double number = number(value, location);
    if (number != Math.rint(number)) {
      throw location.error(quote(value) + " has a fraction. Give a whole number.");
    }
    if (Math.abs(number) > Integer.MAX_VALUE) {
      throw location.error(
          quote(value) + " is too large. The limit of a whole number is 2,147,483,647.");
    }
    return (int) number;
  }

  static String text(Object value, Location location) {
    if (value instanceof List || value instanceof Map) {
      throw location.error("Expected text, but found " + quote(value) + ". Put it in quotes.");
    }
    return value instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15
        ? Long.toString(number.longValue())
        : value.toString();
  }

  /** Words a value for a message, in a line's length at most. */
  static String quote(Object value) {
    if (value instanceof List || value instanceof Map) {
      return value instanceof List ? "a list" : "a map";
    }
    String text = value.toString();
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** Writes a number to at most this many digits. */
  static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return value > 0 ? "infinity" : "minus infinity";
    }
    BigDecimal decimal =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(decimal.scale()) < 20 ? decimal.toPlainString() : decimal.toString();
  }

  /** Words a range to follow "must be", as in "above 0 and at most 1". */
  static String describe(Range range) {
    String lower =
        (range.includesMinimum() ? "at least " : "above ") + rounded(range.minimum(), 15);
    String upper = "at most " + rounded(range.maximum(), 15);
    if (Double.isInfinite(range.maximum())) {
      return lower;
    }
    return Double.isInfinite(range.minimum()) ? upper : lower + " and " + upper;
  }
}
