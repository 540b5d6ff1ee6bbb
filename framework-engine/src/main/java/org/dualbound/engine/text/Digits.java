package org.dualbound.engine.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Rounds numbers for reading, in any unit and whatever the locale. */
public final class Digits {
  /** Stands for a number that is not finite. */
  public static final String UNKNOWN = "n/a";

  /** Digits past these are the arithmetic's rounding, and must not push a limit outward. */
  private static final MathContext MEANINGFUL = new MathContext(13, RoundingMode.HALF_EVEN);

  /** Nor must a millionth of the last digit that is shown. */
  private static final int GUARD_DIGITS = 6;

  private static final int LARGEST_PLAIN_EXPONENT = 14;
  private static final int SMALLEST_PLAIN_EXPONENT = -6;

  private final int decimals;

  private Digits(int decimals) {
    this.decimals = decimals;
  }

  /**
   * Returns a rounding that shows numbers of this size to 4 digits at least and 12 at most, and
   * keeps the first digit of each detail that is not zero.
   */
  public static Digits resolving(double size, double... details) {
    int needed = Integer.MIN_VALUE;
    for (double detail : details) {
      if (detail > 0 && Double.isFinite(detail)) {
        needed = Math.max(needed, -exponent(detail));
      }
    }
    if (size == 0 || !Double.isFinite(size)) {
      return new Digits(needed == Integer.MIN_VALUE ? 2 : needed + 1);
    }
    int exponent = exponent(size);
    int decimals = Math.min(Math.max(needed, 3 - exponent), 11 - exponent);
    return new Digits(exponent > LARGEST_PLAIN_EXPONENT ? decimals : Math.max(0, decimals));
  }

  /** Returns the nearest number with these digits. */
  public String nearest(double value) {
    return round(value, RoundingMode.HALF_UP);
  }

  /** Rounds up if the direction is positive and down otherwise, so that a limit stays one. */
  public String toward(int direction, double value) {
    return round(value, direction > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR);
  }

  private String round(double value, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return UNKNOWN;
    }
    BigDecimal number = Math.abs(value) < 1e11 ? meaningful(value) : BigDecimal.valueOf(value);
    return write(
        number.setScale(decimals + GUARD_DIGITS, RoundingMode.HALF_EVEN).setScale(decimals, mode));
  }

  /** Returns up to five digits, or all those before the point, with no trailing zeros. */
  public static String brief(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? UNKNOWN : value > 0 ? "infinite" : "-infinite";
    }
    int exponent = value == 0 ? 0 : exponent(value);
    return significant(value, exponent > LARGEST_PLAIN_EXPONENT ? 5 : Math.max(5, exponent + 1));
  }

  /** Returns a round number as it would be typed. */
  public static String trimmed(double value) {
    return significant(value, 12);
  }

  /** Returns up to this many digits, with no trailing zeros. */
  public static String significant(double value, int digits) {
    return write(meaningful(value).round(new MathContext(digits)).stripTrailingZeros());
  }

  /** Returns a share as the nearest percentage with two or three digits. */
  public static String percent(double share) {
    return percent(share, RoundingMode.HALF_UP);
  }

  /** Returns a share as a percentage that is no smaller. */
  public static String percentAtMost(double share) {
    return percent(share, RoundingMode.CEILING);
  }

  /** Returns a share as a percentage that is no larger. */
  public static String percentAtLeast(double share) {
    return percent(share, RoundingMode.FLOOR);
  }

  private static String percent(double share, RoundingMode mode) {
    if (!Double.isFinite(share)) {
      return UNKNOWN;
    }
    MathContext digits = new MathContext(Math.abs(share) < 0.1 ? 2 : 3, mode);
    return write(
            meaningful(share)
                .round(new MathContext(3 + GUARD_DIGITS))
                .stripTrailingZeros()
                .scaleByPowerOfTen(2)
                .round(digits))
        + "%";
  }

  /** Returns a level that the user chose, such as 95% or 99.9%. */
  public static String level(double share) {
    return trimmed(100 * share) + "%";
  }

  /** Returns a count and its noun, as in "1 path" and "10,000 paths". */
  public static String count(long count, String noun) {
    return count(count)
        + " "
        + (count == 1 ? noun : noun.replaceFirst("(?<![aeiou])y$", "ie") + "s");
  }

  /** Returns a count with commas between its thousands. */
  public static String count(long count) {
    return grouped(Long.toString(count));
  }

  private static BigDecimal meaningful(double value) {
    return new BigDecimal(value, MEANINGFUL).stripTrailingZeros();
  }

  private static int exponent(double value) {
    return exponent(meaningful(value));
  }

  private static int exponent(BigDecimal number) {
    return number.precision() - number.scale() - 1;
  }

  private static String write(BigDecimal number) {
    if (number.signum() == 0) {
      return number.scale() > -SMALLEST_PLAIN_EXPONENT ? "0" : number.toPlainString();
    }
    int exponent = exponent(number);
    if (exponent > LARGEST_PLAIN_EXPONENT || exponent < SMALLEST_PLAIN_EXPONENT) {
      return number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
    return exponent < 4 ? number.toPlainString() : grouped(number.toPlainString());
  }

  private static String grouped(String number) {
    StringBuilder text = new StringBuilder(number);
    int first = number.startsWith("-") ? 1 : 0;
    int point = number.contains(".") ? number.indexOf('.') : number.length();
    for (int index = point - 3; index > first; index -= 3) {
      text.insert(index, ',');
    }
    return text.toString();
  }
}
