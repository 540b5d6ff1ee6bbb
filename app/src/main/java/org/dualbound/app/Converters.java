package org.dualbound.app;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualbound.app.output.Format;
import org.dualbound.engine.instance.Numeral;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options, and says what would be right when one is wrong. */
final class Converters {
  private Converters() {}

  /** A positive whole number, written as 10000, 10_000 or 1e4. */
  static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return (int) whole(text, 1, Integer.MAX_VALUE);
    }
  }

  /** A whole number that is not negative, and may be large. */
  static final class LargeCount implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return whole(text, 0, Long.MAX_VALUE);
    }
  }

  /** A number, written as 0.05 or 5%. */
  static final class Share implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return Numeral.of(text)
          .filter(
              number -> number.isBare('.') || (number.symbol().equals("%") && !text.contains(",")))
          .map(number -> Double.valueOf(number.plain('.')))
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "'" + text + "' is not a number. Write it as 0.05 or 5%."));
    }
  }

  /** A length of time, written as 30s, 1.5m or 2h. A bare number counts seconds. */
  static final class Time implements ITypeConverter<Duration> {
    private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|m|min|h|)");

    @Override
    public Duration convert(String text) {
      Matcher parts = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
      if (!parts.matches()) {
        throw new TypeConversionException(
            "'" + text + "' is not a time. Write it as 30s, 5m or 1h.");
      }
      long unit =
          switch (parts.group(2)) {
            case "ms" -> 1;
            case "m", "min" -> 60_000;
            case "h" -> 3_600_000;
            default -> 1000;
          };
      return Duration.ofMillis(Math.round(Double.parseDouble(parts.group(1)) * unit));
    }
  }

  /** The name of a format; it also lists the names, for the shell to complete. */
  static final class FormatName implements ITypeConverter<Format>, Iterable<String> {
    @Override
    public Format convert(String text) {
      try {
        return Format.valueOf(text.toUpperCase(Locale.ROOT));
      } catch (IllegalArgumentException unknown) {
        throw new TypeConversionException(
            "'" + text + "' is not a format. Choose from " + String.join(", ", this) + ".");
      }
    }

    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Format.values())
          .map(format -> format.name().toLowerCase(Locale.ROOT))
          .iterator();
    }
  }

  private static long whole(String text, long minimum, long maximum) {
    try {
      BigDecimal number =
          Numeral.of(text.replace("_", ""))
              .filter(numeral -> numeral.isBare('.'))
              .map(numeral -> new BigDecimal(numeral.plain('.')))
              .orElseThrow(NumberFormatException::new);
      if (number.compareTo(BigDecimal.valueOf(maximum)) > 0) {
        throw new TypeConversionException("'" + text + "' is too large. Give a smaller number.");
      }
      if (number.longValueExact() < minimum) {
        throw new TypeConversionException(
            "'" + text + "' is too small. Give " + minimum + " or more.");
      }
      return number.longValueExact();
    } catch (NumberFormatException | ArithmeticException notWhole) {
      throw new TypeConversionException(
          "'" + text + "' is not a whole number. Write it as 1000 or 1e3.");
    }
  }
}
