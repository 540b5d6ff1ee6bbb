package org.dualbound.app.output;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The library's messages name its settings. On the command line, they name the flags. */
public final class Flags {
  private static final Pattern SETTING = Pattern.compile("[Tt]he setting '([a-z][A-Za-z]*)'");
  private static final Map<String, String> SINGULAR =
      Map.of("policies", "policy", "penalties", "penalty");

  private Flags() {}

  /** Returns the message with each mention of a setting replaced by its flag. */
  public static String in(String message) {
    return SETTING.matcher(message).replaceAll(found -> flag(found.group(1)));
  }

  private static String flag(String setting) {
    return "--"
        + SINGULAR
            .getOrDefault(setting, setting)
            .replaceAll("[A-Z]", "-$0")
            .toLowerCase(Locale.ROOT);
  }
}
