package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dualbound.api.noise.Distribution.Atom;

/** Makes the tables of two parts without noise as one part. The second's state is the low digit. */
final class PairTabulator {
  private final Decomposition parts;
  private final int first;
  private final int second;
  private final int radix;
  private final int states;
  private final Map<List<StepTable>, StepTable> tables = new HashMap<>();
  private final Map<List<StepTable.Move>, StepTable.Move> moves = new HashMap<>();

  PairTabulator(Decomposition parts, int first, int second) {
    this.parts = parts;
    this.first = first;
    this.second = second;
    radix = parts.of(second).states;
    states = parts.of(first).states * radix;
  }

  /** Returns the pair's tables, as one of the kinds of these layouts. */
  PartTables tabulate(int kind, Layout[] layouts) {
    StepTable[][] concerned = new StepTable[layouts.length][];
    StepTable[] unconcerned = new StepTable[layouts.length];
    for (int period = 0; period < layouts.length; period++) {
      int[] indexes = layouts[period].eventOfEntry[kind];
      concerned[period] = new StepTable[indexes.length];
      for (int entry = 0; entry < indexes.length; entry++) {
        concerned[period][entry] = table(period, indexes[entry]);
      }
      unconcerned[period] = table(period, -1);
    }
    return new PartTables(
        states,
        parts.of(first).initial * radix + parts.of(second).initial,
        parts.of(first).actions,
        List.of(new Atom(0, 1)),
        concerned,
        unconcerned,
        moves.size());
  }

  private StepTable table(int period, int index) {
    return tables.computeIfAbsent(
        List.of(half(first, period, index), half(second, period, index)),
        halves -> product(halves.get(0), halves.get(1)));
  }

  private StepTable half(int part, int period, int index) {
    int entry =
        Arrays.binarySearch(parts.layouts[period].eventOfEntry[parts.copies.kindOf[part]], index);
    return entry < 0 ? parts.of(part).unconcerned[period] : parts.of(part).concerned[period][entry];
  }

  /** A half that the event does not concern has one action, which it takes whatever the other's. */
  private StepTable product(StepTable high, StepTable low) {
    int actions = Math.max(high.actions(), low.actions());
    StepTable table = new StepTable(new double[actions][states], new StepTable.Move[actions]);
    for (int action = 0; action < actions; action++) {
      int ofHigh = Math.min(action, high.actions() - 1);
      int ofLow = Math.min(action, low.actions() - 1);
      Arrays.setAll(
          table.rewards()[action],
          state -> high.rewards()[ofHigh][state / radix] + low.rewards()[ofLow][state % radix]);
      table.moves()[action] =
          moves.computeIfAbsent(
              List.of(high.moves()[ofHigh], low.moves()[ofLow]),
              halves -> move(halves.get(0).next()[0], halves.get(1).next()[0]));
    }
    return table;
  }

  private StepTable.Move move(int[] high, int[] low) {
    int[] next = new int[states];
    Arrays.setAll(next, state -> high[state / radix] * radix + low[state % radix]);
    return new StepTable.Move(moves.size(), new int[][] {next});
  }
}
