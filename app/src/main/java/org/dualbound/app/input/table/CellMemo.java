package org.dualbound.app.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.dualbound.app.input.grid.PackedCells;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.table.SourceTable.Row;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what was made of a column's cells, for the later rows that have the same cell.
 *
 * @param <T> what is made of a row, from that cell alone
 */
final class CellMemo<T> {
  private final List<Column> columns;
  private final boolean readsUnits;
  private final Function<Row, T> work;
  private final List<@Nullable T> results = new ArrayList<>();
  private @Nullable SourceTable table;
  private @Nullable PackedCells cells;

  /** Takes the columns that the work reads. If they are several, nothing is remembered. */
  CellMemo(List<Column> columns, Function<Row, T> work) {
    this(columns, false, work);
  }

  /** Takes work that may also read the unit which another cell of the row gives. */
  CellMemo(List<Column> columns, boolean readsUnits, Function<Row, T> work) {
    this.readsUnits = readsUnits;
    this.columns = columns;
    this.work = work;
  }

  T get(Row row) {
    if (!row.table().equals(table)) {
      table = row.table();
      int[] indices = table.indices(columns.get(0));
      cells =
          columns.size() == 1
                  && indices.length == 1
                  && (!readsUnits || table.unitColumns().isEmpty())
              ? table.cells(indices[0])
              : null;
      results.clear();
    }
    int entry = cells == null ? PackedCells.SHARED : cells.entry(row.position());
    T known = entry < results.size() ? results.get(entry) : null;
    return known != null ? known : remember(entry, work.apply(row));
  }

  private T remember(int entry, T result) {
    if (entry < PackedCells.SHARED) {
      while (results.size() <= entry) {
        results.add(null);
      }
      results.set(entry, result);
    }
    return result;
  }
}
