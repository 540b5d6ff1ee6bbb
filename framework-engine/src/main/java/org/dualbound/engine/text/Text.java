package org.dualbound.engine.text;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** Plain text in blocks, with nothing in it that could steer a terminal. */
public final class Text {
  private static final int WIDTH = 100;

  private final StringBuilder text = new StringBuilder();

  public Text() {}

  /** Returns the text on one line, with each control character spelled out as JSON would. */
  public static String printable(String text) {
    StringBuilder printable = new StringBuilder(text.length());
    for (int index = 0; index < text.length(); index++) {
      char character = text.charAt(index);
      if (isControl(character)) {
        printable.append('\\').append('u').append(HexFormat.of().toHexDigits(character));
      } else {
        printable.append(character);
      }
    }
    return printable.toString();
  }

  /** Does as {@link #printable}, but keeps the breaks between lines. */
  public static String printableLines(String text) {
    return text.lines().map(Text::printable).collect(Collectors.joining("\n"));
  }

  /** Line separators and the marks that reorder text count as controls too. */
  private static boolean isControl(char character) {
    return Character.isISOControl(character)
        || (character >= 0x2028 && character <= 0x202e)
        || (character >= 0x2066 && character <= 0x2069);
  }

  /** Starts a block, one empty line after the last. */
  public Text block() {
    return text.isEmpty() ? this : line("");
  }

  public Text line(String line) {
    text.append(printable(line).stripTrailing()).append('\n');
    return this;
  }

  /** Adds sentences, wrapped at spaces. Lines after the first are indented under the prefix. */
  public Text paragraph(String prefix, String sentences) {
    StringBuilder line = new StringBuilder(prefix);
    for (String word : sentences.split(" ", -1)) {
      if (line.length() > prefix.length() && line.length() + word.length() > WIDTH) {
        line(line.toString());
        line = new StringBuilder(" ".repeat(prefix.length()));
      }
      line.append(word).append(' ');
    }
    return line(line.toString());
  }

  public Text notes(List<String> notes) {
    if (!notes.isEmpty()) {
      block().line("Notes");
      notes.forEach(note -> paragraph("  - ", note));
    }
    return this;
  }

  public Text table(String indent, Table table) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(table.columns().stream().map(Text::printable).toList());
    for (List<Object> row : table.rows()) {
      rows.add(row.stream().map(cell -> printable(Table.display(cell))).toList());
    }
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder(indent)).toList();
    for (int column = 0; column < table.columns().size(); column++) {
      int width = 0;
      for (List<String> row : rows) {
        width = Math.max(width, width(row.get(column)));
      }
      boolean numeric = table.isNumeric(column);
      for (int row = 0; row < rows.size(); row++) {
        String cell = rows.get(row).get(column);
        String padding = " ".repeat(width - width(cell));
        lines.get(row).append(numeric ? padding + cell : cell + padding).append("   ");
      }
    }
    lines.forEach(line -> line(line.toString()));
    return this;
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
