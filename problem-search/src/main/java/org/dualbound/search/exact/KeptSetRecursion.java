package org.dualbound.search.exact;

import java.util.Arrays;
import org.dualbound.api.Optimum;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.search.solver.SearchInstance;

/**
 * Recursion (2) over the period, the capacity k and the best k kept rewards. Zeros stand in for
 * missing rewards; selecting one gives up capacity, which never helps. A set of rewards is a rising
 * array of levels, and is stored at its rank in the combinatorial number system.
 */
final class KeptSetRecursion {
  private final SearchInstance model;
  private final double[] levels;
  private final double[][] probabilities;

  /** The number of sets of each size whose levels are all below each level. */
  private final int[][] setsBelow;

  private final double[] afterDraw;
  private int bestType;

  KeptSetRecursion(SearchInstance model, double[] levels) {
    this.model = model;
    this.levels = levels;
    probabilities = new double[model.types.size()][levels.length];
    for (int type = 0; type < probabilities.length; type++) {
      for (Atom atom : ExactSearch.atoms(model.types.get(type))) {
        probabilities[type][Arrays.binarySearch(levels, Math.abs(atom.value()))] +=
            atom.probability();
      }
    }
    setsBelow = new int[model.capacity + 1][levels.length + 1];
    Arrays.fill(setsBelow[0], 1);
    for (int size = 1; size < setsBelow.length; size++) {
      for (int level = 1; level <= levels.length; level++) {
        setsBelow[size][level] = setsBelow[size][level - 1] + setsBelow[size - 1][level];
      }
    }
    afterDraw = new double[levels.length];
  }

  Optimum solve() {
    double[][] values = emptyTable();
    double[][] later = emptyTable();
    long states = 0;
    for (int period = model.alternatives; period >= 0; period--) {
      double[][] spare = later;
      later = values;
      values = spare;
      for (int size = 1; size < values.length; size++) {
        int[] set = new int[size];
        for (int rank = 0; rank < values[size].length; rank++, advance(set)) {
          int top = set[size - 1];
          double selecting = levels[top] + values[size - 1][rank - setsBelow[size][top]];
          values[size][rank] =
              period == model.alternatives
                  ? selecting
                  : Math.max(selecting, exploring(set, later[size]));
        }
        states += period > 0 ? values[size].length : 0;
      }
    }
    double value = exploring(new int[model.capacity], later[model.capacity]);
    return new Optimum(value, "explore " + model.types.get(bestType).name(), states);
  }

  private double[][] emptyTable() {
    return Arrays.stream(setsBelow)
        .map(counts -> new double[counts[levels.length]])
        .toArray(double[][]::new);
  }

  /** Steps to the set of the next rank. */
  private static void advance(int[] set) {
    int place = 0;
    while (place + 1 < set.length && set[place] == set[place + 1]) {
      set[place++] = 0;
    }
    set[place]++;
  }

  /** Returns the value of exploring the best type, and remembers that type. */
  private double exploring(int[] set, double[] later) {
    for (int drawn = 0; drawn < levels.length; drawn++) {
      int rank = 0;
      for (int place = 0; place < set.length; place++) {
        int moved = place + 1 < set.length ? Math.min(drawn, set[place + 1]) : drawn;
        rank += setsBelow[place + 1][Math.max(set[place], moved)];
      }
      afterDraw[drawn] = later[rank];
    }
    double best = Double.NEGATIVE_INFINITY;
    for (int type = 0; type < probabilities.length; type++) {
      double mean = 0;
      for (int drawn = 0; drawn < levels.length; drawn++) {
        mean += probabilities[type][drawn] * afterDraw[drawn];
      }
      double value = model.discount * mean - model.types.get(type).cost();
      if (value > best) {
        best = value;
        bestType = type;
      }
    }
    return best;
  }
}
