package org.dualbound.app.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.dualbound.engine.text.Table;
import org.dualbound.engine.text.Text;

/** Markup under construction. Text gets in only through methods that escape it. */
final class Html {
  private final StringBuilder markup = new StringBuilder();

  /** Adds a constant piece of markup. */
  Html raw(String constant) {
    markup.append(constant);
    return this;
  }

  /** Fills in a template, and escapes each value that is not a number or other markup. */
  Html add(String template, Object... values) {
    Object[] safe = values.clone();
    for (int index = 0; index < safe.length; index++) {
      if (!(safe[index] instanceof Number || safe[index] instanceof Html)) {
        safe[index] = escape(safe[index].toString());
      }
    }
    markup.append(String.format(Locale.ROOT, template, safe)).append('\n');
    return this;
  }

  Html table(Table table) {
    List<String> styles =
        IntStream.range(0, table.columns().size())
            .mapToObj(column -> table.isNumeric(column) ? "number" : "text")
            .toList();
    raw("<div class=\"scroll\" tabindex=\"0\"><table><thead><tr>");
    for (int column = 0; column < styles.size(); column++) {
      add(
          "<th class=\"%s\" scope=\"col\">%s</th>",
          styles.get(column), table.columns().get(column));
    }
    raw("</tr></thead><tbody>");
    for (List<Object> row : table.rows()) {
      raw("<tr>");
      for (int column = 0; column < styles.size(); column++) {
        add("<td class=\"%s\">%s</td>", styles.get(column), Table.display(row.get(column)));
      }
      raw("</tr>");
    }
    return raw("</tbody></table></div>\n");
  }

  Html facts(Map<String, String> facts) {
    raw("<dl>");
    facts.forEach((name, value) -> add("<div><dt>%s</dt><dd>%s</dd></div>", name, value));
    return raw("</dl>\n");
  }

  private static String escape(String text) {
    return Text.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  @Override
  public String toString() {
    return markup.toString();
  }
}
