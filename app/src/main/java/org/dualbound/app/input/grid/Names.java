package org.dualbound.app.input.grid;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Compares names as people do. */
public final class Names {
  public static final int MOST_LISTED = 25;

  private Names() {}

  /** Returns what is left of a key or header without letter case, spaces and punctuation. */
  public static String key(String name) {
    String text = fold(name);
    StringBuilder key = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isLetterOrDigit(c) || Character.isSurrogate(c)) {
        key.append(c);
      }
    }
    return key.isEmpty() ? text : key.toString();
  }

  /** Returns the known name that was meant, or else the name as written. */
  public static String spelling(String written, Collection<String> known) {
    if (!known.contains(written)) {
      String key = key(written);
      for (String name : known) {
        if (key(name).equals(key)) {
          return name;
        }
      }
    }
    return written;
  }

  /** Returns a value without letter case, in one Unicode form. */
  public static String fold(String value) {
    return clean(value).toLowerCase(Locale.ROOT);
  }

  /** Gives text that looks the same the same characters: plain spaces and composed accents. */
  public static String clean(String value) {
    String text = trim(value);
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return Normalizer.normalize(text.replace('\u00a0', ' '), Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Strips white space, also the kinds that do not break or cannot be seen. */
  private static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff));
  }

  /** Quotes the first of many names for a message. */
  public static String list(Collection<String> names) {
    return names.stream().limit(MOST_LISTED).map(Place::quote).collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
  }
}
