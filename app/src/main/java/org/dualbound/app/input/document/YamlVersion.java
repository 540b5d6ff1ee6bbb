package org.dualbound.app.input.document;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites what YAML 1.2 allows and SnakeYAML refuses: tabs between tokens, and the escape \/. */
final class YamlVersion {
  /** Quoted text where a value may start, a comment, a bracket, or a run of white space. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<![^\\s\\[{,:])(?:\"(?:[^\"\\\\]++|\\\\[\\s\\S])*+\"|'(?:[^']++|'')*+')|(?<!\\S)#.*+|[\\[\\]{}]|[ \\t]++");

  private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\.");

  private YamlVersion() {}

  /** Tabs that indent a block stay, to be refused: YAML 1.2 forbids them too. */
  static String asOlder(String text) {
    StringBuilder older = new StringBuilder(text.length());
    int depth = 0;
    Matcher token = TOKEN.matcher(text);
    while (token.find()) {
      String found = token.group();
      switch (found.charAt(0)) {
        case '"' ->
            found =
                ESCAPE
                    .matcher(found)
                    .replaceAll(escape -> escape.group().equals("\\/") ? "/" : "$0");
        case '[', '{' -> depth++;
        case ']', '}' -> depth = Math.max(0, depth - 1);
        case ' ', '\t' -> {
          boolean startsLine = token.start() == 0 || text.charAt(token.start() - 1) == '\n';
          boolean endsLine =
              token.end() == text.length() || "#\n".indexOf(text.charAt(token.end())) >= 0;
          found = startsLine && !endsLine && depth == 0 ? found : found.replace('\t', ' ');
        }
        default -> {}
      }
      token.appendReplacement(older, Matcher.quoteReplacement(found));
    }
    return token.appendTail(older).toString();
  }
}
