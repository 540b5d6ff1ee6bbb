package org.dualbound.app.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualbound.app.input.CellGrid.Cell;

/** The cells of one column, in five bytes each beside their text. */
final class PackedCells {
  private static final int BLOCK = 1 << 12;

  /** The texts of many cells end to end, with each cell's end and its position among the styles. */
  private static final class Block {
    String text = "";
    int[] ends = new int[16];
    byte[] styles = new byte[16];
  }

  private final List<Block> blocks = new ArrayList<>();

  /** Each combination of content, measure and origin that occurs, as a cell with no text. */
  private final List<Cell> styles = new ArrayList<>(List.of(Cell.BLANK));

  /** The text of the last block, until that is full. */
  private final StringBuilder open = new StringBuilder();

  private int size;

  void add(Cell cell) {
    int at = size++ % BLOCK;
    if (at == 0) {
      blocks.add(new Block());
    }
    Block block = blocks.get(blocks.size() - 1);
    if (at == block.ends.length) {
      block.ends = Arrays.copyOf(block.ends, 16 * at);
      block.styles = Arrays.copyOf(block.styles, 16 * at);
    }
    block.ends[at] = open.append(cell.text()).length();
    block.styles[at] = (byte) style(cell);
    if (at == BLOCK - 1) {
      block.text = open.toString();
      open.setLength(0);
    }
  }

  private int style(Cell cell) {
    if (cell.kind() == Cell.BLANK.kind() && cell.origin() == Cell.BLANK.origin()) {
      return 0;
    }
    Cell style = cell.with("");
    if (!styles.contains(style)) {
      styles.add(style);
    }
    return styles.indexOf(style);
  }

  Cell get(int row) {
    Block block = blocks.get(row / BLOCK);
    int at = row % BLOCK;
    int start = at == 0 ? 0 : block.ends[at - 1];
    String text =
        row / BLOCK < size / BLOCK
            ? block.text.substring(start, block.ends[at])
            : open.substring(start, block.ends[at]);
    return styles.get(Byte.toUnsignedInt(block.styles[at])).with(text);
  }
}
