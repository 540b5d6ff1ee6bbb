package org.dualbound.engine.load.binding;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns text such as {@code gamma(mean=4, sd=1)} into the map that means the same. */
final class ShortForm {
  /** A parameter's name, at the start or after a separator. Its value runs to the next name. */
  private static final Pattern NAME = Pattern.compile("(?:^|[,;])\\s*+([A-Za-z]\\w*+)\\s*+[=:]");

  private static final Pattern PLAIN_COMMAS = Pattern.compile("\\d,\\d++,\\d|\\.");
  private static final Pattern TIGHT_COMMA = Pattern.compile("\\d,\\d");

  private ShortForm() {}

  static Map<String, Object> parse(String written, Location location) {
    String text = written.replace('\u00a0', ' ').strip();
    int open = text.indexOf('(');
    if (open < 0 || !text.endsWith(")")) {
      throw location.error(
          Scalars.quote(text)
              + (open < 0
                  ? " is neither a number nor a distribution. Write one such as 4 or"
                      + " \"gamma(mean=4, sd=1)\"."
                  : " does not end with ')'. If a comma cut it short, put the whole distribution"
                      + " in double quotes."));
    }
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("type", text.substring(0, open).strip());
    String inside = text.substring(open + 1, text.length() - 1);
    Matcher name = NAME.matcher(inside);
    boolean more = name.find();
    if (more ? name.start() > 0 : !inside.isBlank()) {
      throw location.error(
          "%s has a parameter without a name. Write each as name=value. %s"
              .formatted(
                  Scalars.quote(text), Family.named(text.substring(0, open), location).usage()));
    }
    while (more) {
      String key = name.group(1);
      int start = name.end();
      more = name.find();
      String value = inside.substring(start, more ? name.start() : inside.length()).strip();
      if (map.put(key, value) != null) {
        throw location.error("'" + key + "' is given twice. Keep one.");
      }
    }
    return map;
  }

  /** Splits "[1, 2]", "1; 2", "1|2" or "1 2". Only semicolons and bars allow decimal commas. */
  static List<String> split(String written, Location location) {
    String text = written.strip();
    if (text.startsWith("[") && text.endsWith("]")) {
      text = text.substring(1, text.length() - 1).strip();
    }
    if (text.isEmpty()) {
      return List.of();
    }
    if (text.contains(";") || text.contains("|")) {
      return Arrays.asList(text.split("[;|]", -1));
    }
    if (text.contains(", ")
        && TIGHT_COMMA.matcher(text).find()
        && !PLAIN_COMMAS.matcher(text).find()) {
      throw location.error(
          Scalars.quote(written)
              + " is ambiguous: some commas may be inside numbers. Write decimals with a point,"
              + " and put a space after each comma.");
    }
    return Arrays.asList(text.split(text.contains(",") ? "," : "\\s+", -1));
  }
}
