package org.dualbound.app.input.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a file says that a number is counted in.
 *
 * @param unit the unit that the number is in, if it is a duration
 * @param largest the largest unit in which that duration was written: hours for 1h 30m
 * @param symbol any other mark, such as kg, or the empty string
 */
public record Measure(@Nullable DurationUnit unit, @Nullable DurationUnit largest, String symbol) {
  public static final Measure NONE = new Measure(null, null, "");

  /** A cell such as 25%, whose number is 0.25. */
  public static final Measure FRACTION = new Measure(null, null, "%");

  /** A cell such as 25 under a header that has the percent sign. */
  public static final Measure PERCENT = new Measure(null, null, "(%)");

  /** The symbol of time between two timestamps, in which a day has 24 hours. */
  public static final String ELAPSED = "elapsed";

  /** The symbol of a duration that has its unit in its own text. */
  public static final String WRITTEN = "written";

  /** The symbol of a duration whose unit is in a column that does not say what it is for. */
  public static final String BESIDE = "beside";

  public static final Pattern BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]*)[)\\]]$");

  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\d:%]+|(?<=\\p{Ll})(?=\\p{Lu})|(?=%)|:(?![ms])");

  /** A rate, or a span that is part of a title, as in "sales in 30 days". */
  private static final Pattern NO_DURATION =
      Pattern.compile(
          "(?i)/\\s*[^/]*$|(?<!\\p{L})per(?!\\p{Ll})|(?-i:Per\\p{Lu})|\\d[\\s_-]*(?:day|week|month|year|hour)");

  /** Units that are not converted, so that two of them must not meet. */
  private static final Pattern OTHER =
      Pattern.compile(
          "[kmc]?m|[km]?g|t|lbs?|oz|ft|m?l|[kmgt]i?b|bytes|[km]wh?|[km]?\\p{Sc}[km]?|k?(?:usd|eur|gbp|chf)|k|thousands|millions");

  private static final Pattern OF_TIME = Pattern.compile("(?i)time|duration|elapsed|spent|dauer");

  public static Measure of(@Nullable DurationUnit unit) {
    return unit == null ? NONE : new Measure(unit, unit, "");
  }

  /** Reads a cell that names a unit, such as "hours" or "kg". */
  public static Measure named(String text) {
    String name = Names.fold(text);
    DurationUnit unit = DurationUnit.named(name);
    return unit == null && OTHER.matcher(name).matches() ? new Measure(null, null, name) : of(unit);
  }

  /** Reads a header such as "Duration (min)", "build_seconds", "Hours spent" or "sd %". */
  public static Measure ofHeader(String header) {
    Matcher brackets = BRACKETS.matcher(header);
    if (brackets.find()) {
      String inside = brackets.group(1).strip().toLowerCase(Locale.ROOT);
      String before = header.substring(0, brackets.start());
      if (inside.equals("m") && OF_TIME.matcher(before).find()) {
        return of(DurationUnit.MINUTES);
      }
      if (OTHER.matcher(inside).matches()) {
        return new Measure(null, null, inside);
      }
      Measure measure = ofWords(inside, true);
      return measure.equals(NONE) && !inside.contains("/") ? ofWords(before, false) : measure;
    }
    return ofWords(header, false);
  }

  private static Measure ofWords(String text, boolean inBrackets) {
    List<String> words = words(text);
    String last = words.isEmpty() ? "" : words.get(words.size() - 1);
    if (List.of("%", "pct", "percent").contains(last) || text.startsWith("%")) {
      return PERCENT;
    }
    // "Duration / s" gives a unit as physicists do, where "cost / s" gives a rate.
    if (NO_DURATION.matcher(text).find()
        && !(OF_TIME.matcher(text).lookingAt() && words.size() == 2)) {
      return NONE;
    }
    for (int i = words.size() - 1; i >= 0; i--) {
      String word = words.get(i);
      if (word.matches("hh?:mm|mm?:ss")) {
        return of(word.startsWith("h") ? DurationUnit.HOURS : DurationUnit.MINUTES);
      }
      boolean mayBeShort = i == words.size() - 1 && (inBrackets || i > 0);
      if (isUnit(word, mayBeShort)
          || (inBrackets && words.size() == 1 && word.matches("d|\\p{L}{2,}"))) {
        return of(DurationUnit.named(word));
      }
    }
    return NONE;
  }

  /** Outside brackets, "day" or "second" is seldom a unit, and a short form only at the end. */
  public static boolean isUnit(String word, boolean mayBeShort) {
    return DurationUnit.named(word) != null
        && (word.matches(".{2,}s|\\p{L}+en|tage")
            || (mayBeShort && word.matches("[mn\u00b5]?s|m?sec|min|hr?|std")));
  }

  /** Splits a header at punctuation and capitals, into small letters. */
  public static List<String> words(String header) {
    return Arrays.stream(WORD_BREAK.split(header))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  public boolean isNone() {
    return unit == null && symbol.isEmpty();
  }

  /** Does as {@code equals}, at a fraction of its cost for each of a million cells. */
  public boolean isSameAs(Measure other) {
    return unit == other.unit && largest == other.largest && symbol.equals(other.symbol);
  }

  public boolean isPercentage() {
    return equals(FRACTION) || equals(PERCENT);
  }

  /** Returns whether it is a unit that is not converted, such as kg. */
  public boolean isOtherUnit() {
    return unit == null && !symbol.isEmpty() && !symbol.equals(WRITTEN) && !isPercentage();
  }

  /** Returns whether it is a currency, and not thousands of one. */
  public boolean isCurrency() {
    return symbol.matches("\\p{Sc}|usd|eur|gbp|chf");
  }

  public String name() {
    return unit != null ? unit.toString() : isPercentage() ? "percent" : Place.quote(symbol);
  }
}
