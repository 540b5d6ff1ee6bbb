package org.dualbound.app.input;

import java.util.Set;
import java.util.regex.Pattern;
import org.dualbound.app.input.CellGrid.Cell;
import org.dualbound.app.input.CellGrid.Line;

/**
 * The row of a grid that looks most like its header.
 *
 * @param index its position among the grid's lines
 * @param fit its rating: first by the wanted names that it holds, then by its width
 */
record Header(int index, long fit) {
  /** What one wanted name adds to a fit, which is more than any width can. */
  static final long MATCH = 1L << 40;

  private static final Pattern UNIT = Pattern.compile("[(\\[][^()\\[\\]]*[)\\]]$");

  /** Finds the header, given the wanted names in the form of {@link Names#key}. */
  static Header find(CellGrid grid, Set<String> wanted) {
    Header best = new Header(0, 0);
    for (int i = 0; i < grid.head().size(); i++) {
      Line line = grid.lines().get(i);
      long matches =
          line.cells().stream()
              .map(cell -> key(cell, wanted))
              .filter(wanted::contains)
              .distinct()
              .count();
      long fit = matches * MATCH + ((long) line.texts().size() << 20) + line.cells().size();
      if (fit > best.fit) {
        best = new Header(i, fit);
      }
    }
    return best;
  }

  /** Returns the key that a header cell stands for. "Weight (kg)" can stand for "weight". */
  static String key(Cell cell, Set<String> wanted) {
    String key = Names.key(cell.text());
    if (wanted.contains(key) || !(cell.text().endsWith(")") || cell.text().endsWith("]"))) {
      return key;
    }
    String bare = Names.key(UNIT.matcher(cell.text()).replaceFirst(""));
    return wanted.contains(bare) ? bare : key;
  }
}
