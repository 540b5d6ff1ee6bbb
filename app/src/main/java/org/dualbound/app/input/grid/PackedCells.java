package org.dualbound.app.input.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dualbound.app.input.grid.CellGrid.Cell;

/**
 * The cells of one column. Each row points to an entry, which rows with the same cell share, so
 * that a reader can work out what a cell means once. An entry takes five bytes beside its text.
 */
public final class PackedCells {
  private static final int BLOCK = 1 << 12;

  /** Later entries are not shared: a column with so many, such as one of ids, seldom repeats. */
  public static final int SHARED = 1 << 14;

  /**
   * The texts of many entries end to end, with each one's end and its position among the styles.
   */
  private static final class Block {
    String text = "";
    int[] ends = new int[16];
    byte[] styles = new byte[16];
  }

  private final List<Block> blocks = new ArrayList<>();

  /** The text of the last block, until that is full. */
  private final StringBuilder open = new StringBuilder();

  /**
   * Each combination of content, measure, origin and indent that occurs, as a cell with no text.
   */
  private final List<Cell> styles = new ArrayList<>(List.of(Cell.BLANK));

  private final Map<String, Integer> shared = new HashMap<>();
  private int[][] entryByRow = new int[1][];
  private int rows;
  private int entries;

  public void add(Cell cell) {
    int style = style(cell);
    Integer known = shared.get(cell.text());
    int entry = known != null && style(known) == style ? known : addEntry(cell.text(), style);
    if (rows % BLOCK == 0) {
      entryByRow =
          rows / BLOCK < entryByRow.length
              ? entryByRow
              : Arrays.copyOf(entryByRow, 2 * entryByRow.length);
      entryByRow[rows / BLOCK] = new int[BLOCK];
    }
    entryByRow[rows / BLOCK][rows++ % BLOCK] = entry;
  }

  private int addEntry(String text, int style) {
    int at = entries % BLOCK;
    if (at == 0) {
      blocks.add(new Block());
    }
    Block block = blocks.get(entries / BLOCK);
    if (at == block.ends.length) {
      block.ends = Arrays.copyOf(block.ends, 16 * at);
      block.styles = Arrays.copyOf(block.styles, 16 * at);
    }
    block.ends[at] = open.append(text).length();
    block.styles[at] = (byte) style;
    if (at == BLOCK - 1) {
      block.text = open.toString();
      open.setLength(0);
    }
    if (entries < SHARED) {
      shared.put(text, entries);
    } else if (entries == SHARED && rows < 2 * SHARED) {
      shared.clear();
    }
    return entries++;
  }

  private int style(Cell cell) {
    if (cell.kind() == Cell.BLANK.kind()
        && cell.origin() == Cell.BLANK.origin()
        && cell.indent() == 0) {
      return 0;
    }
    Cell style = cell.with("");
    if (!styles.contains(style)) {
      styles.add(style);
    }
    return styles.indexOf(style);
  }

  private int style(int entry) {
    return Byte.toUnsignedInt(blocks.get(entry / BLOCK).styles[entry % BLOCK]);
  }

  public int entry(int row) {
    return entryByRow[row / BLOCK][row % BLOCK];
  }

  public Cell get(int row) {
    int entry = entry(row);
    Block block = blocks.get(entry / BLOCK);
    int at = entry % BLOCK;
    int start = at == 0 ? 0 : block.ends[at - 1];
    String text =
        entry / BLOCK < entries / BLOCK
            ? block.text.substring(start, block.ends[at])
            : open.substring(start, block.ends[at]);
    return styles.get(style(entry)).with(text);
  }
}
