package org.dualbound.app.input.table;

import java.util.List;
import java.util.Set;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Names;

/** How strongly a cell says that its row sums up others. */
public enum TotalLabel {
  NONE,
  /** It is a word such as "All", which real rows are often called. */
  FAINT,
  /** It has such a word among others: "Web total", but also "Total rewrite". */
  PART,
  /** It is the word alone. */
  WHOLE,
  /** It has a word that no real row is called, such as "Subtotal". */
  CERTAIN;

  private static final Set<String> AVERAGES = Set.of("average", "avg", "mean");
  private static final Set<String> WORDS =
      Set.of(
          "total",
          "totals",
          "totale",
          "totaal",
          "\u03c3",
          "\u2211",
          "sum",
          "summe",
          "gesamt",
          "insgesamt",
          "ergebnis",
          "average",
          "avg");
  private static final List<String> CERTAIN_WORDS =
      List.of(
          "subtotal",
          "grandtotal",
          "soustotal",
          "zwischensumme",
          "gesamtsumme",
          "gesamtergebnis",
          "subtotaal");
  private static final Set<String> FAINT_WORDS = Set.of("all", "overall", "mean");

  public static TotalLabel of(String text) {
    if (!mayBeIn(text)) {
      return NONE;
    }
    String key = Names.key(text);
    List<String> words = Measure.words(text);
    if (CERTAIN_WORDS.contains(key) || CERTAIN_WORDS.contains(key.replaceFirst("s?\\d*$", ""))) {
      return CERTAIN;
    }
    if (WORDS.contains(key)) {
      return WHOLE;
    }
    if (words.stream().anyMatch(word -> WORDS.contains(word) || CERTAIN_WORDS.contains(word))) {
      return PART;
    }
    return FAINT_WORDS.contains(key) ? FAINT : NONE;
  }

  public static boolean isAverage(String label) {
    return Measure.words(label).stream().anyMatch(AVERAGES::contains);
  }

  /** Every cell of a history comes by here, so most are turned away by three letters. */
  static boolean mayBeIn(String text) {
    int three = 0;
    for (int i = 0; i < text.length(); i++) {
      three = ((three << 8) | ((text.charAt(i) | 0x20) & 0xff)) & 0xffffff;
      switch (three) {
        case 't' << 16 | 'o' << 8 | 't',
            's' << 16 | 'u' << 8 | 'm',
            'a' << 16 | 'm' << 8 | 't',
            'e' << 16 | 'b' << 8 | 'n',
            'a' << 16 | 'v' << 8 | 'e',
            'a' << 16 | 'v' << 8 | 'g' -> {
          return true;
        }
        default -> {}
      }
    }
    return text.equals("\u03a3")
        || text.equals("\u2211")
        || text.equalsIgnoreCase("all")
        || text.equalsIgnoreCase("overall")
        || text.equalsIgnoreCase("mean");
  }
}
