package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.dualbound.engine.budget.Workers;

/**
 * Which parts bear on each part's price. When the next night is nearly full, fewer stays will be
 * sold that cover both, so a room tonight is worth less than its own values say.
 *
 * <p>Two parts are close if they share the later decisions that could go either way. The weights
 * are those of a ridge regression of a part's share in such decisions on its closest parts' shares.
 */
final class Neighbours {
  // On a made-up hotel's month, ridges of 0.3 and 1 did equally well. The count was not tuned.
  private static final int MOST = 8;
  private static final double RIDGE = 0.5;

  /** The weight of a decision that always goes one way, where one that is a toss-up has 1/4. */
  private static final double SETTLED = 1e-4;

  /** The closeness of all pairs is held at once. */
  private static final int MOST_PARTS = 1500;

  /** By stage and part: its neighbours. */
  final int[][][] parts;

  /** By stage, part and neighbour. */
  final double[][][] weights;

  /**
   * Returns whether each event brings one yes-or-no decision, which always moves a part the same
   * way.
   */
  static boolean apply(Decomposition parts) {
    return parts.hasEvents
        && parts.parts <= MOST_PARTS
        && parts.isLinked()
        && Arrays.stream(parts.tables).allMatch(kind -> kind.actions == 2 && kind.moves <= 3)
        && !parts.anyCoupling(each -> each.groups() > 1 || each.budgets.length > 0);
  }

  Neighbours(PartValues balanced, Workers workers) {
    Decomposition all = balanced.parts;
    double[][] frequencies = all.zeroPrices();
    workers.forEach(
        all.tables.length,
        () -> new PartProgram(all),
        (program, kind) -> program.frequencies(balanced, kind, frequencies, (mass, stage) -> {}));
    parts = new int[frequencies.length][all.parts][];
    weights = new double[frequencies.length][all.parts][];
    double[][] shared = new double[all.parts][all.parts];
    for (int stage = frequencies.length - 1; stage >= 0; stage--) {
      Layout layout = all.layouts[stage];
      for (int index = 0; index < layout.events.length; index++) {
        double taken = 0;
        for (int at : layout.priceAt[index]) {
          taken += frequencies[stage][at] / layout.priceAt[index].length;
        }
        double weight =
            all.stages.length(stage)
                * all.probabilities[stage][index]
                * (Math.abs(taken * (1 - taken)) + SETTLED);
        for (int one : layout.couplings[index].parts) {
          for (int other : layout.couplings[index].parts) {
            shared[one][other] += weight;
          }
        }
      }
      for (int part = 0; part < all.parts; part++) {
        regress(stage, part, shared);
      }
    }
  }

  private void regress(int stage, int part, double[][] shared) {
    Ranking ranking = new Ranking();
    for (int other = 0; other < shared.length; other++) {
      if (other != part && shared[part][other] > 0) {
        ranking.add(other, closeness(shared, part, other));
      }
    }
    int[] near = IntStream.range(0, Math.min(MOST, ranking.sort())).map(ranking::at).toArray();
    double[][] among = new double[near.length][near.length];
    double[] own = new double[near.length];
    for (int i = 0; i < near.length; i++) {
      own[i] = closeness(shared, part, near[i]);
      for (int j = 0; j < near.length; j++) {
        among[i][j] = closeness(shared, near[i], near[j]) + (i == j ? RIDGE : 0);
      }
    }
    parts[stage][part] = near;
    weights[stage][part] =
        near.length == 0
            ? own
            : new LUDecomposition(new Array2DRowRealMatrix(among, false))
                .getSolver()
                .solve(new ArrayRealVector(own, false))
                .toArray();
  }

  private static double closeness(double[][] shared, int one, int other) {
    return shared[one][other] / Math.sqrt(shared[one][one]) / Math.sqrt(shared[other][other]);
  }
}
