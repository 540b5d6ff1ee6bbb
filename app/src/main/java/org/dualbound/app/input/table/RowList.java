package org.dualbound.app.input.table;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.RandomAccess;
import org.dualbound.app.input.table.SourceTable.Row;

/** Rows without an object for each, since a history may have millions. */
final class RowList extends AbstractList<Row> implements RandomAccess {
  private int[] positions = new int[2];

  /** The table of each run of rows, and where that run starts in this list. */
  private SourceTable[] tables = new SourceTable[0];

  private int[] starts = new int[0];
  private int size;

  @Override
  public boolean add(Row row) {
    int runs = tables.length;
    if (runs == 0 || !tables[runs - 1].equals(row.table())) {
      tables = Arrays.copyOf(tables, runs + 1);
      starts = Arrays.copyOf(starts, runs + 1);
      tables[runs] = row.table();
      starts[runs] = size;
    }
    if (size == positions.length) {
      positions = Arrays.copyOf(positions, size + size / 2);
    }
    positions[size++] = row.position();
    return true;
  }

  @Override
  public Row get(int index) {
    int run = tables.length == 1 ? 0 : Arrays.binarySearch(starts, index);
    return new Row(tables[run < 0 ? -run - 2 : run], positions[index]);
  }

  @Override
  public int size() {
    return size;
  }
}
