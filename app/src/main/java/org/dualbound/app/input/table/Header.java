package org.dualbound.app.input.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualbound.app.input.grid.CellGrid;
import org.dualbound.app.input.grid.CellGrid.Cell;
import org.dualbound.app.input.grid.CellGrid.Line;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Names;

/**
 * The row of a grid that looks most like its header.
 *
 * @param index its position among the grid's lines
 * @param fit its rating: first by the wanted names that it holds, then by its width
 */
public record Header(int index, long fit) {

  /** The parts of a distribution beside which "min" is the minimum, and not minutes. */
  private static final List<String> BESIDE_MINIMUM =
      List.of("max", "mode", "mean", "type", "distribution");

  private static final Pattern JIRA_FIELD = Pattern.compile("(?i)custom field \\((.+)\\)");

  /** Finds the header, given the wanted names in the form of {@link Names#key}. */
  public static Header find(CellGrid grid, Set<String> wanted) {
    Header best = new Header(0, 0);
    for (int i = 0; i < grid.head().size(); i++) {
      Line line = grid.head().get(i);
      Set<String> matches = new HashSet<>();
      Set<String> points = new HashSet<>();
      for (Cell cell : line.cells()) {
        if (!cell.isBlank()) {
          matches.add(key(cell, wanted));
          points.add(wanted.contains("mode") ? ThreePoints.part(cell.text()) : "");
        }
      }
      matches.retainAll(wanted);
      int count = matches.size() + (points.containsAll(List.of("min", "max")) ? 3 : 0);
      long fit = count * CellGrid.MATCH + ((long) line.texts().size() << 20) + line.cells().size();
      if (fit > best.fit) {
        best = new Header(i, fit);
      }
    }
    return best;
  }

  /** Returns the key that a header cell stands for. "Weight (kg)" can stand for "weight". */
  public static String key(Cell cell, Set<String> wanted) {
    String key = Names.key(cell.text());
    return wanted.contains(key)
        ? key
        : readings(cell.text()).stream().filter(wanted::contains).findFirst().orElse(key);
  }

  /** Returns the keys that a header may stand for, the most literal first. */
  public static List<String> readings(String header) {
    List<String> readings = new ArrayList<>(List.of(Names.key(header)));
    String name = header;
    if (header.endsWith(")") || header.endsWith("]")) {
      name = withoutWrapper(header);
      readings.add(Names.key(name));
      name = Measure.BRACKETS.matcher(name).replaceFirst("");
      readings.add(Names.key(name));
    }
    List<String> words = Measure.words(name);
    int end = words.size() - 1;
    if (end > 0 && Measure.isUnit(words.get(end), true)) {
      end -= end > 1 && words.get(end - 1).equals("in") ? 1 : 0;
      readings.add(Names.key(String.join("", words.subList(0, end))));
    }
    return readings;
  }

  /** Returns what a header has in brackets at its end, or the empty string. */
  static String qualifier(String header) {
    Matcher brackets = Measure.BRACKETS.matcher(withoutWrapper(header));
    return brackets.find() ? brackets.group(1).strip() : "";
  }

  /** Jira writes a field of the user's own as "Custom field (Story Points)". */
  private static String withoutWrapper(String header) {
    Matcher field = JIRA_FIELD.matcher(header);
    return field.matches() ? field.group(1) : header;
  }

  /**
   * Returns what a column is counted in.
   *
   * @param keys all the headers of its table, in the form of {@link Names#key}
   */
  static Measure measure(String header, Set<String> keys) {
    String key = Names.key(header);
    if (key.endsWith("min")) {
      String stem = key.substring(0, key.length() - 3);
      if (BESIDE_MINIMUM.stream().anyMatch(part -> keys.contains(stem + part))) {
        return Measure.NONE;
      }
    }
    return Measure.ofHeader(withoutWrapper(header));
  }
}
