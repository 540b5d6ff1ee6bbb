package org.dualbound.linear.lp;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The dual simplex method on bounded variables, with steepest edges and a ratio test that flips
 * bounds. A variable whose cost draws it to an infinite limit waits at a far finite one, so every
 * basis is dual feasible and any can be a start.
 */
final class DualSimplex {
  /** A variable may pass a limit by this share of it. */
  static final double TOLERANCE = 1e-12;

  /**
   * Numbers that were this many times larger than those that remain have left their rounding in
   * them.
   */
  private static final double WIDE = 1e4;

  private static final double ROUNDING = 1e-13;
  private static final double LEAST_PIVOT = 1e-10;

  final Basis basis;
  final double[] costs;
  final double[] lower;
  final double[] upper;
  final double[] values;
  long pivots;

  private final double[] reduced;
  private final double[] pivotRow;
  private final double[] column;
  private final double[] solved;
  private final int[] candidates;
  private final double[] ratios;
  private double far;
  private double unit;
  private double slack;
  private double costTolerance;

  // The largest value and the largest price since they were last worked out anew.
  private double valueScale;
  private double priceScale;

  DualSimplex(Basis basis) {
    this.basis = basis;
    costs = new double[basis.variables];
    lower = new double[basis.variables];
    upper = new double[basis.variables];
    values = new double[basis.variables];
    reduced = new double[basis.variables];
    pivotRow = new double[basis.variables];
    ratios = new double[basis.variables];
    candidates = new int[basis.variables];
    column = new double[basis.rows];
    solved = new double[basis.rows];
  }

  /** Returns the rows' prices, refined once. */
  double[] prices() {
    double[] prices = new double[basis.rows];
    basis.price(costs, prices);
    reduce(prices, pivotRow);
    basis.price(pivotRow, prices);
    return prices;
  }

  private void reduce(double[] prices, double[] into) {
    basis.combineRows(prices, into);
    for (int j = 0; j < into.length; j++) {
      into[j] = costs[j] - into[j];
    }
  }

  /** Takes in a change of the costs. */
  void reprice() {
    double[] prices = prices();
    reduce(prices, reduced);
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j <= basis.later; j++) {
      least = costs[j] == 0 ? least : Math.min(least, Math.abs(costs[j]));
    }
    priceScale = largest(prices, 0);
    costTolerance = (Double.isInfinite(least) ? 0 : 1e-13 * least) + 1e-14 * priceScale;
  }

  private static double largest(double[] numbers, int from) {
    double largest = 0;
    for (int i = from; i < numbers.length; i++) {
      largest = Math.abs(numbers[i]) > largest ? Math.abs(numbers[i]) : largest;
    }
    return largest;
  }

  /**
   * Works prices and values out anew if far larger ones have passed through them, and returns
   * whether it did.
   */
  boolean refresh() {
    boolean stale = priceScale > WIDE * largest(reduced, basis.later);
    if (stale) {
      reprice();
    }
    if (stale || valueScale > WIDE * largest(values, 0) || isFar()) {
      place(far, unit);
      return true;
    }
    return false;
  }

  /**
   * Takes in a change of the limits.
   *
   * @param distant what stands for an infinite limit
   * @param smallest the size below which amounts are not told apart
   */
  void place(double distant, double smallest) {
    far = distant;
    unit = smallest;
    Arrays.fill(column, 0);
    for (int j = 0; j < values.length; j++) {
      if (basis.place[j] < 0) {
        values[j] = rest(j);
        if (values[j] != 0) {
          basis.addColumn(j, -values[j], column);
        }
      }
    }
    slack = TOLERANCE * unit + ROUNDING * largest(column, 0);
    basis.solve(column, solved);
    for (int at = 0; at < basis.rows; at++) {
      values[basis.basic[at]] = solved[at];
    }
    valueScale = largest(values, 0);
  }

  private double rest(int j) {
    if (reduced[j] > costTolerance) {
      return lower[j] == Double.NEGATIVE_INFINITY ? -far : lower[j];
    }
    if (reduced[j] < -costTolerance) {
      return upper[j] == Double.POSITIVE_INFINITY ? far : upper[j];
    }
    return (values[j] == upper[j] || values[j] == lower[j]) && Math.abs(values[j]) < far
        ? values[j]
        : Math.max(lower[j], Math.min(upper[j], 0));
  }

  /** Returns whether a variable waits at a far limit that is not its own. */
  boolean isFar() {
    for (int j = 0; j < values.length; j++) {
      if (Math.abs(values[j]) == far && basis.place[j] < 0) {
        return true;
      }
    }
    return false;
  }

  /** Pivots until every variable is within its limits. Returns false if none can be. */
  boolean optimize() {
    int patience = 50 + 10 * basis.rows;
    for (int step = 0; step < 100 * patience; step++) {
      // Past its patience it may be cycling, which choices that look random break.
      int salt = step < patience ? 0 : step;
      int at = leaving(salt);
      if (at < 0) {
        return true;
      }
      if (!pivot(at, salt)) {
        return false;
      }
      pivots++;
    }
    return false;
  }

  private static double jitter(int salt, int place) {
    return salt == 0 ? 1 : 0.01 + new SplittableRandom(((long) salt << 32) + place).nextDouble();
  }

  private double allowed(double limit) {
    return slack + TOLERANCE * Math.abs(limit) + 0.1 * ROUNDING * valueScale;
  }

  private double excess(int j) {
    double limit = values[j] < lower[j] ? lower[j] : values[j] > upper[j] ? upper[j] : values[j];
    double excess = values[j] - limit;
    return Math.abs(excess) > allowed(limit) ? excess : 0;
  }

  private int leaving(int salt) {
    int best = -1;
    double steepest = 0;
    for (int at = 0; at < basis.rows; at++) {
      double excess = excess(basis.basic[at]);
      if (excess != 0) {
        double length = 0;
        for (double number : basis.inverse[at]) {
          length += number * number;
        }
        double score = salt == 0 ? excess * excess / length : jitter(salt, at);
        if (score > steepest) {
          steepest = score;
          best = at;
        }
      }
    }
    return best;
  }

  private boolean pivot(int at, int salt) {
    int leaving = basis.basic[at];
    double excess = excess(leaving);
    double target = excess < 0 ? lower[leaving] : upper[leaving];
    basis.combineRows(basis.inverse[at], pivotRow);
    int entering = entering(excess, allowed(target), salt);
    if (entering < 0) {
      return false;
    }

    Arrays.fill(column, 0);
    basis.addColumn(entering, 1, column);
    basis.solve(column, solved);
    double move = (values[leaving] - target) / solved[at];
    shift(move);
    values[entering] += move;
    valueScale = Math.max(valueScale, Math.abs(move));
    values[leaving] = target;
    double price = reduced[entering] / pivotRow[entering];
    priceScale = Math.max(priceScale, Math.abs(price));
    for (int j = 0; j < reduced.length; j++) {
      reduced[j] -= price * pivotRow[j];
    }
    reduced[entering] = 0;
    reduced[leaving] = -price;
    basis.exchange(at, entering, solved);
    return true;
  }

  private void shift(double move) {
    for (int at = 0; at < basis.rows; at++) {
      values[basis.basic[at]] -= move * solved[at];
    }
  }

  /**
   * Flips the cheapest variables to their other limits while that is not enough, and returns the
   * next; -1 if none is left.
   */
  private int entering(double excess, double allowed, int salt) {
    int count = 0;
    for (int j = 0; j < values.length; j++) {
      double effect = excess < 0 ? -pivotRow[j] : pivotRow[j];
      if (Math.abs(effect) > LEAST_PIVOT
          && basis.place[j] < 0
          && (effect > 0
              ? values[j] < upper[j] && values[j] != far
              : values[j] > lower[j] && values[j] != -far)) {
        ratios[count] = Math.max(0, reduced[j] / effect);
        candidates[count++] = j;
      }
    }
    Arrays.fill(column, 0);
    boolean flipped = false;
    for (double left = Math.abs(excess); count > 0; ) {
      int chosen = cheapest(count, salt);
      int j = candidates[chosen];
      double other = (excess < 0) == (pivotRow[j] < 0) ? upper[j] : lower[j];
      left -= Math.abs(pivotRow[j] * (other - values[j]));
      if (left <= allowed) {
        if (flipped) {
          basis.solve(column, solved);
          shift(1);
        }
        return j;
      }
      basis.addColumn(j, other - values[j], column);
      values[j] = other;
      valueScale = Math.max(valueScale, Math.abs(other));
      flipped = true;
      candidates[chosen] = candidates[--count];
      ratios[chosen] = ratios[count];
    }
    return -1;
  }

  /** Of the candidates that tie for the least ratio, takes the largest pivot (Harris). */
  private int cheapest(int count, int salt) {
    int best = 0;
    for (int i = 1; i < count; i++) {
      best = ratios[i] < ratios[best] ? i : best;
    }
    double reach = ratios[best] + costTolerance / Math.max(1, Math.abs(pivotRow[candidates[best]]));
    double largest = 0;
    for (int i = 0; i < count; i++) {
      if (ratios[i] <= reach) {
        double size = Math.abs(pivotRow[candidates[i]]) * jitter(salt, i);
        if (size > largest) {
          largest = size;
          best = i;
        }
      }
    }
    return best;
  }
}
