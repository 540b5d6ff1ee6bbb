package org.dualbound.app.output;

/** The formats of standard output. */
public enum Format {
  /** For people. Its wording may change. */
  TEXT,
  /** For programs. Keys are only ever added within one {@code formatVersion}. */
  JSON,
  /** For spreadsheets. */
  CSV;

  private static final int FORMAT_VERSION = 1;

  /** Returns the output in this format, ending with a line break. */
  public String render(Output output) {
    return switch (this) {
      case TEXT -> output.text();
      case JSON -> new Json().put("formatVersion", FORMAT_VERSION).putAll(output.json()).render();
      case CSV -> Csv.render(output.csv());
    };
  }

  /** Returns a message as one line of JSON. */
  public static String errorLine(String message) {
    return new Json().put("error", message).render().replaceAll("\\n\\s*", "") + "\n";
  }
}
