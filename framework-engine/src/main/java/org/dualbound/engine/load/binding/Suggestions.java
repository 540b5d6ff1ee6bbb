package org.dualbound.engine.load.binding;

import java.util.Collection;
import java.util.Locale;

/** The remedy for a name that is not known. */
public final class Suggestions {
  private Suggestions() {}

  /**
   * Returns a sentence such as "Did you mean 'size'? Known: size, value." The question is left out
   * if no known name is close.
   */
  public static String nearest(String typed, Collection<String> known) {
    if (known.isEmpty()) {
      return "None is known.";
    }
    String question = "";
    String word = typed.toLowerCase(Locale.ROOT);
    int best = Integer.MAX_VALUE;
    for (String name : known) {
      String other = name.toLowerCase(Locale.ROOT);
      int allowed = Math.max(1, Math.max(word.length(), other.length()) / 3);
      int distance = word.length() > 4 * other.length() ? word.length() : distance(word, other);
      boolean isPart =
          Math.min(word.length(), other.length()) >= 3
              && (word.contains(other) || other.contains(word));
      if (distance < best && (isPart || (distance <= allowed && distance < other.length()))) {
        best = distance;
        question = "Did you mean '" + name + "'? ";
      }
    }
    return question + "Known: " + String.join(", ", known) + ".";
  }

  /** Counts insertions, deletions, replacements and swaps of neighbors. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
