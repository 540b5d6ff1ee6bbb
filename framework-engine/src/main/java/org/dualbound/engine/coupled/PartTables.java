package org.dualbound.engine.coupled;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.noise.Distribution.Atom;

/**
 * One kind of part, asked once about every period, event, state and action. A table that equals
 * that of the period before is not kept twice, so a part need not say what it depends on.
 */
final class PartTables {
  final int states;
  final int initial;

  /** The values of the noise in rising order, and their probabilities. */
  final double[] outcomes;

  final double[] probabilities;

  /** By period and entry. */
  final StepTable[][] concerned;

  /** By period: the table for an event that does not concern it. Empty if there are no events. */
  final StepTable[] unconcerned;

  /** The number of different moves. */
  final int moves;

  /** Whether an event that does not concern it can still move it, or give it a reward. */
  final boolean isRestless;

  /**
   * Tabulates a part.
   *
   * @param keeping is told how many numbers each new table holds, and may refuse
   */
  PartTables(CoupledModel model, int part, int kind, Layout[] layouts, LongConsumer keeping) {
    Tabulator tabulator = new Tabulator(model, part, keeping);
    states = tabulator.part.states();
    initial = tabulator.part.initial();
    outcomes = tabulator.atoms.stream().mapToDouble(Atom::value).toArray();
    probabilities = tabulator.atoms.stream().mapToDouble(Atom::probability).toArray();
    concerned = new StepTable[layouts.length][];
    unconcerned = new StepTable[model.event(0).isPresent() ? layouts.length : 0];
    Map<Integer, StepTable> latest = new HashMap<>();
    int actions = tabulator.part.actions();
    for (int period = 0; period < layouts.length; period++) {
      int[] indexes = layouts[period].eventOfEntry[kind];
      StepTable[] tables = new StepTable[indexes.length];
      for (int entry = 0; entry < indexes.length; entry++) {
        int event = layouts[period].events[indexes[entry]];
        StepTable before = latest.get(event);
        tables[entry] = tabulator.table(period, event, actions, before);
        if (!tables[entry].equals(before)) {
          latest.put(event, tables[entry]);
        }
      }
      concerned[period] = tables;
      if (unconcerned.length > 0) {
        StepTable before = period == 0 ? null : unconcerned[period - 1];
        unconcerned[period] = tabulator.table(period, CoupledModel.NO_EVENT, 1, before);
      }
    }
    moves = tabulator.moves();
    isRestless = Arrays.stream(unconcerned).distinct().anyMatch(table -> !isStill(table));
  }

  private static boolean isStill(StepTable table) {
    return Arrays.stream(table.rewards()[0]).allMatch(reward -> reward == 0)
        && Arrays.stream(table.moves()[0].next())
            .allMatch(next -> IntStream.range(0, next.length).allMatch(i -> next[i] == i));
  }

  /** Returns the mean of the next period's values after a move from one state. */
  double mean(StepTable.Move move, int state, double[] values) {
    double mean = 0;
    for (int outcome = 0; outcome < probabilities.length; outcome++) {
      mean += probabilities[outcome] * values[move.next()[outcome][state]];
    }
    return mean;
  }

  /** Writes that mean for every state, times a factor. */
  void means(StepTable.Move move, double[] values, double factor, double[] means) {
    int[] next = move.next()[0];
    double weight = factor * probabilities[0];
    for (int state = 0; state < next.length; state++) {
      means[state] = weight * values[next[state]];
    }
    for (int outcome = 1; outcome < probabilities.length; outcome++) {
      next = move.next()[outcome];
      weight = factor * probabilities[outcome];
      for (int state = 0; state < next.length; state++) {
        means[state] += weight * values[next[state]];
      }
    }
  }
}
