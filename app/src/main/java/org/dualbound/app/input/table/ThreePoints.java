package org.dualbound.app.input.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.table.SourceTable.Column;

/** Finds the columns of a three-point estimate by the words that planners give them. */
final class ThreePoints {
  private static final Map<String, Pattern> WORDS = new LinkedHashMap<>();

  static {
    WORDS.put(
        "min",
        words("^o$|optimistic|optimistisch|optimiste|opt|best|low|lowest|min|minimum|shortest"));
    WORDS.put(
        "max",
        words(
            "^p$|pessimistic|pessimistisch|pessimiste|pess?|worst|high|highest|max|maximum|longest"));
    WORDS.put(
        "mode",
        words(
            "^m$|likely|mostlikely|likeliest|ml|realistic|realistisch|probable|wahrscheinlich|nominal"));
    // In MS Project this is the mode, and beside a mode it is the formula for the mean.
    WORDS.put("expected", words("expected"));
  }

  private ThreePoints() {}

  private static Pattern words(String choices) {
    return Pattern.compile("(?<!\\S)(?:" + choices + "|(?:" + choices + ")case)(?!\\S)");
  }

  /** Returns "min", "mode", "max" or "expected" for a header of that kind, and else "". */
  static String part(String header) {
    // "Best guess" is no minimum, and "min" after another word may be the unit.
    String words = String.join(" ", Measure.words(header)).replace("best guess", "likely");
    String first = find(words.replaceFirst(" min$", ""));
    return first.isEmpty() && !header.endsWith(")") ? find(words) : first;
  }

  private static String find(String words) {
    for (Map.Entry<String, Pattern> part : WORDS.entrySet()) {
      if (part.getValue().matcher(words).find()) {
        return part.getKey();
      }
    }
    return "";
  }

  /**
   * Returns the columns of a key's min, mode and max, or none if one of them is not there.
   *
   * @param mayBeBare whether headers that do not name the key belong to it
   */
  static Map<String, Column> columns(String key, SourceTable table, boolean mayBeBare) {
    Map<String, Column> columns = new LinkedHashMap<>();
    for (String part : List.of("min", "mode", "max")) {
      List<String> found = headers(part, key, table, mayBeBare);
      found =
          found.isEmpty() && part.equals("mode")
              ? headers("expected", key, table, mayBeBare)
              : found;
      if (found.size() > 1) {
        // Beside "Optimistic", the last word of "Actual min" is the unit.
        found =
            found.stream()
                .filter(
                    header ->
                        !find(String.join(" ", Measure.words(header)).replaceFirst(" min$", ""))
                            .isEmpty())
                .toList();
      }
      if (found.size() != 1) {
        return Map.of();
      }
      columns.put(part, Column.named(found.get(0)));
    }
    return columns;
  }

  private static List<String> headers(
      String part, String key, SourceTable table, boolean mayBeBare) {
    List<String> all =
        table.headers().stream().filter(header -> part(header).equals(part)).toList();
    List<String> named =
        all.stream().filter(header -> Names.key(header).contains(Names.key(key))).toList();
    return named.isEmpty() && mayBeBare ? all : named;
  }
}
