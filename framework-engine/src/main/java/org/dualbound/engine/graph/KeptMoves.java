package org.dualbound.engine.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.run.paths.PathCursor;
import org.jspecify.annotations.Nullable;

/**
 * The moves of the states whose actions reveal one finite source, by that source's draw. All the
 * moves of a draw lie together, so that a path reads memory in order.
 */
final class KeptMoves {
  /** What an empty table costs, in units of one move. */
  private static final int TABLE_SIZE = 16;

  private static final class Table {
    /** By slot, where a state's moves end; zero if they are not kept. */
    int[] ends = {};

    int[] next = {};
    double[] gains = {};
    int used;
  }

  private final PathCursor cursor;
  private final int source;
  private final Map<Draw, Table> tables = new HashMap<>();
  private @Nullable Table current;
  private long visit;
  private int slots;

  KeptMoves(PathCursor cursor, int source) {
    this.cursor = cursor;
    this.source = source;
  }

  /** Returns the slot for one more state. */
  int newSlot() {
    return slots++;
  }

  /** Returns a state's moves on the cursor's path, or null if they are not kept. */
  @Nullable Moves find(int slot, double[] discounts) {
    if (visit != cursor.visit()) {
      visit = cursor.visit();
      current = tables.get(cursor.draw(source));
    }
    Table table = current;
    return table == null || slot >= table.ends.length || table.ends[slot] == 0
        ? null
        : new Moves(table.next, table.gains, table.ends[slot] - discounts.length, discounts);
  }

  /** Keeps what {@link #find} did not find, and returns the memory it took, in units of a move. */
  long keep(int slot, Moves moves) {
    long taken = current == null ? TABLE_SIZE : 0;
    Table table = tables.computeIfAbsent(cursor.draw(source), draw -> new Table());
    current = table;
    if (slot >= table.ends.length) {
      taken += (2 * slot + 1 - table.ends.length) / 3;
      table.ends = Arrays.copyOf(table.ends, 2 * slot + 1);
    }
    int end = table.used + moves.count();
    if (end > table.next.length) {
      taken += end + end / 2 - table.next.length;
      table.next = Arrays.copyOf(table.next, end + end / 2);
      table.gains = Arrays.copyOf(table.gains, table.next.length);
    }
    System.arraycopy(moves.next(), moves.start(), table.next, table.used, moves.count());
    System.arraycopy(moves.gains(), moves.start(), table.gains, table.used, moves.count());
    table.ends[slot] = end;
    table.used = end;
    return taken;
  }
}
