package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the tables of two parts without noise as one part. The second's state is the low digit. */
final class PairTabulator {
  private final Decomposition parts;
  private final int first;
  private final int second;
  private final int radix;
  private final int states;
  private final Map<List<StepTable>, StepTable> tables = new HashMap<>();
  private final Map<List<Move>, Move> moves = new HashMap<>();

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
    for (int stage = 0; stage < layouts.length; stage++) {
      int[] indexes = layouts[stage].eventOfEntry[kind];
      concerned[stage] = new StepTable[indexes.length];
      for (int entry = 0; entry < indexes.length; entry++) {
        concerned[stage][entry] = table(stage, indexes[entry]);
      }
      unconcerned[stage] = table(stage, -1);
    }
    return new PartTables(
        states,
        parts.of(first).initial * radix + parts.of(second).initial,
        parts.of(first).actions,
        new double[1],
        concerned,
        unconcerned,
        moves.size());
  }

  private StepTable table(int stage, int index) {
    return tables.computeIfAbsent(
        List.of(half(first, stage, index), half(second, stage, index)),
        halves -> product(halves.get(0), halves.get(1)));
  }

  private StepTable half(int part, int stage, int index) {
    int entry =
        Arrays.binarySearch(parts.layouts[stage].eventOfEntry[parts.copies.kindOf[part]], index);
    return entry < 0 ? parts.of(part).unconcerned[stage] : parts.of(part).concerned[stage][entry];
  }

  /** A half that the event does not concern has one action, which it takes whatever the other's. */
  private StepTable product(StepTable high, StepTable low) {
    int actions = Math.max(high.actions(), low.actions());
    double[][] rewards = new double[actions][states];
    Move[] made = new Move[actions];
    for (int action = 0; action < actions; action++) {
      int ofHigh = Math.min(action, high.actions() - 1);
      int ofLow = Math.min(action, low.actions() - 1);
      Arrays.setAll(
          rewards[action],
          state -> high.rewards()[ofHigh][state / radix] + low.rewards()[ofLow][state % radix]);
      made[action] =
          moves.computeIfAbsent(
              List.of(high.moves()[ofHigh], low.moves()[ofLow]),
              halves -> move(halves.get(0).next[0], halves.get(1).next[0]));
    }
    return new StepTable(rewards, made);
  }

  private Move move(int[] high, int[] low) {
    int[] next = new int[states];
    Arrays.setAll(next, state -> high[state / radix] * radix + low[state % radix]);
    return new Move(moves.size(), new int[][] {next}, Move.CERTAIN);
  }
}
