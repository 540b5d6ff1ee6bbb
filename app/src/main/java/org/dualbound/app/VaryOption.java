package org.dualbound.app;

import java.util.ArrayList;
import java.util.List;
import org.dualbound.api.InputException;

/**
 * The value of {@code --vary}.
 *
 * @param key the key to set
 * @param values what to set it to, in turn
 */
record VaryOption(String key, List<String> values) {
  /** Splits at the commas outside brackets, so that a value may be a distribution or a list. */
  static VaryOption parse(String text) {
    int equals = text.indexOf('=');
    List<String> values = new ArrayList<>();
    int depth = 0;
    int start = equals + 1;
    for (int index = start; index < text.length() && depth >= 0; index++) {
      char character = text.charAt(index);
      if ("([{".indexOf(character) >= 0) {
        depth++;
      } else if (")]}".indexOf(character) >= 0) {
        depth--;
      } else if (character == ',' && depth == 0) {
        values.add(text.substring(start, index).strip());
        start = index + 1;
      }
    }
    values.add(text.substring(start).strip());
    String key = text.substring(0, Math.max(0, equals)).strip();
    if (key.isEmpty() || values.contains("")) {
      throw new InputException(
          "--vary " + text + ": a key or a value is missing. Write it as KEY=A,B,C.");
    }
    if (depth != 0) {
      throw new InputException(
          "--vary " + text + ": the brackets do not match. Close each one that is opened.");
    }
    return new VaryOption(key, List.copyOf(values));
  }
}
