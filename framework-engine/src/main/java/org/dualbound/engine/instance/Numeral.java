package org.dualbound.engine.instance;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as people write it, in any locale: {@code 1e3}, {@code 1.234,5}, {@code $12} or {@code
 * 5%}. It tells which readings the text allows, and leaves the choice among them to the caller.
 */
public final class Numeral {
  /** Groups: sign, currency, sign, digits with their marks, exponent, percent or currency. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "([+\u2212-]?)(\\p{Sc}?)\\h?([+\u2212-]?)([.,]?\\d(?:[.,'\u2019\\h]?\\d)*+\\.?)"
              + "(?:[eE]([+-]?\\d{1,9}))?\\h?([%\\p{Sc}]?)");

  private static final Pattern WITH_POINT = digits("\\.", ",");
  private static final Pattern WITH_COMMA = digits(",", "\\.");

  private final boolean negative;
  private final String digits;
  private final String exponent;
  private final String symbol;

  private Numeral(boolean negative, String digits, String exponent, String symbol) {
    this.negative = negative;
    this.digits = digits;
    this.exponent = exponent;
    this.symbol = symbol;
  }

  /** Digits with this decimal mark: ungrouped, in threes by one separator, or as in India. */
  private static Pattern digits(String decimal, String group) {
    String threes = "[1-9]\\d{0,2}([" + group + "'\u2019\\h])\\d{3}(?:\\1\\d{3})*+";
    String indian = group.equals(",") ? "|[1-9]\\d?(?:,\\d\\d(?=,))++,\\d{3}" : "";
    return Pattern.compile("(?:\\d*+|" + threes + indian + ")(?:" + decimal + "\\d*+)?");
  }

  /** Returns the numeral, if the text is a number under some decimal mark. */
  public static Optional<Numeral> of(String text) {
    if (isUngrouped(text, '.') && !text.isEmpty() && !text.equals(".")) {
      return Optional.of(new Numeral(false, text, "", ""));
    }
    Matcher number = NUMBER.matcher(text);
    if (!number.matches() || (!number.group(1).isEmpty() && !number.group(3).isEmpty())) {
      return Optional.empty();
    }
    String sign = number.group(1) + number.group(3);
    Numeral numeral =
        new Numeral(
            !sign.isEmpty() && !sign.equals("+"),
            number.group(4),
            number.group(5) == null ? "" : number.group(5),
            number.group(2) + number.group(6));
    return numeral.allows('.') || numeral.allows(',') ? Optional.of(numeral) : Optional.empty();
  }

  private static boolean isUngrouped(String digits, char decimalMark) {
    int mark = digits.indexOf(decimalMark);
    for (int i = 0; i < digits.length(); i++) {
      if (i != mark && (digits.charAt(i) < '0' || digits.charAt(i) > '9')) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the text is a number if this point or comma is its decimal mark. */
  public boolean allows(char decimalMark) {
    return isUngrouped(digits, decimalMark)
        || (digits.length() > 4
            && (decimalMark == '.' ? WITH_POINT : WITH_COMMA).matcher(digits).matches());
  }

  /** Returns whether it is a number under this decimal mark, with no separators and no symbol. */
  public boolean isBare(char decimalMark) {
    return symbol.isEmpty() && isUngrouped(digits, decimalMark);
  }

  /** Returns whether its one mark may stand before decimals or thousands, as in 1,234. */
  public boolean isAmbiguous() {
    int mark = digits.length() - 4;
    return exponent.isEmpty()
        && mark >= 1
        && mark <= 3
        && digits.charAt(0) != '0'
        && (digits.charAt(mark) == '.' || digits.charAt(mark) == ',')
        && isUngrouped(digits, digits.charAt(mark));
  }

  /** Returns the decimal mark that it shows, which is a point if it shows none. */
  public char decimalMark() {
    return digits.indexOf(',') >= 0 ? (allows(',') ? ',' : '.') : (allows('.') ? '.' : ',');
  }

  /** Returns its currency and percent signs, or the empty string. */
  public String symbol() {
    return symbol;
  }

  /**
   * Rewrites it as Java reads numbers. A percentage becomes a fraction.
   *
   * @param decimalMark a mark that it {@link #allows}
   */
  public String plain(char decimalMark) {
    StringBuilder plain = new StringBuilder(negative ? "-" : "");
    int start = plain.length();
    for (int i = 0; i < digits.length(); i++) {
      char c = digits.charAt(i);
      if (c == decimalMark) {
        plain.append('.');
      } else if (c >= '0' && c <= '9') {
        if (plain.length() == start + 1 && plain.charAt(start) == '0') {
          plain.setLength(start);
        }
        plain.append(c);
      }
    }
    int power = (exponent.isEmpty() ? 0 : Integer.parseInt(exponent));
    power -= symbol.endsWith("%") ? 2 : 0;
    return (power == 0 ? plain : plain.append('e').append(power)).toString();
  }
}
