package org.dualbound.engine.method.coupled;

import java.util.Arrays;

/** Finds the events and the parts' noise in a path, as the model lays out its sources. */
final class PathReader {
  private final Decomposition parts;

  /** By part: its place among a period's noise, or -1 if its noise is a constant. */
  private final int[] column;

  /** How many numbers each period after the first reveals. */
  private final int width;

  PathReader(Decomposition parts) {
    this.parts = parts;
    column = new int[parts.parts];
    int noisy = 0;
    for (int part = 0; part < column.length; part++) {
      column[part] = parts.of(part).hasNoise() ? noisy++ : -1;
    }
    width = noisy + (parts.hasEvents ? 1 : 0);
  }

  /** Returns the index of a period's event. */
  int event(double[] path, int period) {
    return parts.hasEvents ? parts.index(period, path[period * width]) : 0;
  }

  /** Returns where a move takes a part from each of its states. */
  int[] next(double[] path, int period, int part, Move move) {
    if (move.next.length == 1 || parts.of(part).outcomes.length > 0) {
      return move.next[move.next.length == 1 ? 0 : outcome(path, period, part)];
    }
    int[] next = new int[move.next[0].length];
    for (int state = 0; state < next.length; state++) {
      next[state] = next(path, period, part, move, state);
    }
    return next;
  }

  /** Returns where a move takes a part from one state. */
  int next(double[] path, int period, int part, Move move, int state) {
    return parts.of(part).outcomes.length > 0
        ? move.next[outcome(path, period, part)][state]
        : move.pick(state, period == parts.periods - 1 ? 0 : noise(path, period, part));
  }

  private double noise(double[] path, int period, int part) {
    return path[(parts.hasEvents ? 1 : 0) + period * width + column[part]] + 0.0;
  }

  /** Returns the outcome of a part's noise after a period. The last period has none, and gets 0. */
  private int outcome(double[] path, int period, int part) {
    if (column[part] < 0 || period == parts.periods - 1) {
      return 0;
    }
    double value = noise(path, period, part);
    double[] outcomes = parts.of(part).outcomes;
    // With two outcomes, the one branch that is hard to predict becomes a conditional move.
    int outcome =
        outcomes.length == 2
            ? (value == outcomes[1] ? 1 : 0)
            : Arrays.binarySearch(outcomes, value);
    if (outcome < 0 || outcomes[outcome] != value) {
      throw Decomposition.undrawable(
          "'%s' has the noise %s after period %s"
              .formatted(parts.model.partName(parts.joined[part][0]), value, period));
    }
    return outcome;
  }
}
