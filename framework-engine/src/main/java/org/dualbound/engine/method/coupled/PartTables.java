package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.noise.Distribution.Atom;

/** What one kind of part does in every period, at every event that can come. */
final class PartTables {
  final int states;
  final int initial;
  final int actions;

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

  PartTables(
      int states,
      int initial,
      int actions,
      List<Atom> noise,
      StepTable[][] concerned,
      StepTable[] unconcerned,
      int moves) {
    this.states = states;
    this.initial = initial;
    this.actions = actions;
    this.concerned = concerned;
    this.unconcerned = unconcerned;
    this.moves = moves;
    outcomes = noise.stream().mapToDouble(Atom::value).toArray();
    probabilities = noise.stream().mapToDouble(Atom::probability).toArray();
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
