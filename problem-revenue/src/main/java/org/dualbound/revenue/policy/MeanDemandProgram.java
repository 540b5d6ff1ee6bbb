package org.dualbound.revenue.policy;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The deterministic linear program: sell at most each product's mean demand, within the capacities,
 * for the most revenue. Its dual values are the bid prices.
 *
 * <p>It is solved by the dual simplex method with bounded variables, from selling everything. A
 * pivot costs the square of the resources plus the products' uses, so products are cheap. Commons
 * Math would need a dense row for each product's demand.
 */
final class MeanDemandProgram {
  private static final double TOLERANCE = 1e-9;

  /**
   * Cycling would only leave a policy with worse prices, so it is cut off rather than prevented.
   */
  private static final int PIVOTS_PER_VARIABLE = 20;

  private final int[][] uses;
  private final int resources;

  // By variable: first the products' sales, then the resources' unsold units.
  private final double[] most;
  private final double[] reducedPrice;
  private final boolean[] atMost;
  private final boolean[] isBasic;
  private final double[] pivotRow;

  // By row of the basis.
  private final int[] basic;
  private final double[] level;
  private final double[][] inverse;

  private long pivots;

  /** Solves the program. */
  MeanDemandProgram(int[][] uses, double[] prices, double[] demand, int[] capacity) {
    this.uses = uses;
    resources = capacity.length;
    int variables = uses.length + resources;
    most = Arrays.copyOf(demand, variables);
    reducedPrice = Arrays.copyOf(prices, variables);
    atMost = new boolean[variables];
    isBasic = new boolean[variables];
    pivotRow = new double[variables];
    basic = IntStream.range(uses.length, variables).toArray();
    level = new double[resources];
    inverse = new double[resources][resources];
    for (int row = 0; row < resources; row++) {
      inverse[row][row] = 1;
      most[basic[row]] = Double.POSITIVE_INFINITY;
      isBasic[basic[row]] = true;
    }
    Arrays.fill(atMost, 0, uses.length, true);
    solve(capacity);
  }

  /**
   * Solves it for less demand and other capacities, from another's solution, which stays as it is.
   */
  MeanDemandProgram(MeanDemandProgram from, double[] demand, int[] capacity) {
    uses = from.uses;
    resources = from.resources;
    most = from.most.clone();
    System.arraycopy(demand, 0, most, 0, demand.length);
    reducedPrice = from.reducedPrice.clone();
    atMost = from.atMost.clone();
    isBasic = from.isBasic.clone();
    pivotRow = new double[most.length];
    basic = from.basic.clone();
    level = new double[resources];
    inverse = new double[resources][];
    Arrays.setAll(inverse, row -> from.inverse[row].clone());
    solve(capacity);
  }

  private void solve(int[] capacity) {
    double[] left = new double[resources];
    Arrays.setAll(left, resource -> capacity[resource]);
    for (int product = 0; product < uses.length; product++) {
      for (int i = 0; atMost[product] && !isBasic[product] && i < uses[product].length; i++) {
        left[uses[product][i]] -= most[product];
      }
    }
    for (int row = 0; row < resources; row++) {
      for (int column = 0; column < resources; column++) {
        level[row] += inverse[row][column] * left[column];
      }
    }
    while (pivots < (long) PIVOTS_PER_VARIABLE * most.length && pivot()) {
      pivots++;
    }
  }

  double bidPrice(int resource) {
    return Math.max(0, -reducedPrice[uses.length + resource]);
  }

  /** Takes the basic variable that is furthest out of range to its bound, unless none is out. */
  private boolean pivot() {
    int row = -1;
    double worst = TOLERANCE;
    for (int i = 0; i < resources; i++) {
      double excess = Math.max(-level[i], level[i] - most[basic[i]]);
      if (excess > worst) {
        worst = excess;
        row = i;
      }
    }
    int entering = row < 0 ? -1 : entering(row);
    if (entering < 0) {
      return false;
    }
    double ratio = reducedPrice[entering] / pivotRow[entering];
    for (int variable = 0; variable < most.length; variable++) {
      reducedPrice[variable] -= ratio * pivotRow[variable];
    }
    reducedPrice[entering] = 0;
    exchange(row, entering);
    return true;
  }

  /** Returns the variable that brings the row into range for the least loss of revenue. */
  private int entering(int row) {
    int entering = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int variable = 0; variable < most.length; variable++) {
      double entry = times(inverse[row], variable);
      pivotRow[variable] = entry;
      double help = (level[row] < 0) == atMost[variable] ? entry : -entry;
      if (!isBasic[variable] && help > TOLERANCE && most[variable] > 0) {
        double loss = Math.abs(reducedPrice[variable]) / help;
        if (loss < least) {
          least = loss;
          entering = variable;
        }
      }
    }
    return entering;
  }

  private void exchange(int row, int entering) {
    int leaving = basic[row];
    atMost[leaving] = level[row] > 0;
    double change = (level[row] - (atMost[leaving] ? most[leaving] : 0)) / pivotRow[entering];
    double[] own = inverse[row];
    for (int column = 0; column < resources; column++) {
      own[column] /= pivotRow[entering];
    }
    for (int other = 0; other < resources; other++) {
      double entry = other == row ? 0 : times(inverse[other], entering);
      level[other] -= entry * change;
      for (int column = 0; entry != 0 && column < resources; column++) {
        inverse[other][column] -= entry * own[column];
      }
    }
    level[row] = (atMost[entering] ? most[entering] : 0) + change;
    basic[row] = entering;
    isBasic[leaving] = false;
    isBasic[entering] = true;
  }

  /** Returns a row of the inverse times a variable's column. */
  private double times(double[] row, int variable) {
    if (variable >= uses.length) {
      return row[variable - uses.length];
    }
    double sum = 0;
    for (int resource : uses[variable]) {
      sum += row[resource];
    }
    return sum;
  }
}
