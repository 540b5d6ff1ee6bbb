package org.dualbound.knapsack.solver;

import org.dualbound.api.SolverLimits;

/**
 * Solves a 0-1 knapsack by dynamic programming outward from the break item, in the manner of
 * Pisinger's minimal algorithm. It starts from the items before the break, then in turn lets one
 * later item in and one earlier item out. It keeps the undominated solutions whose linear bound
 * beats the best known.
 *
 * <p>Whatever it discards, for the tolerance or for lack of effort, counts towards {@link #bound}.
 * The caller fills the arrays in order of falling rate. Items of weight zero or above the room are
 * never moved.
 */
final class CoreSearch {
  /** The window that lets a solution leave any room unused. */
  static final long ANY_LEFTOVER = Long.MAX_VALUE;

  private static final int MOST_STATES = 1 << 18;
  private static final double ROUNDING = 1e-14;
  private static final long INFINITY_BITS = Double.doubleToLongBits(Double.POSITIVE_INFINITY);

  final long[] weights;
  final double[] profits;

  /** Profit per tick. */
  final double[] rates;

  private final long room;
  private final SolverLimits limits;
  private final long effort;
  private double askedTolerance;
  private double tolerance;
  private long effortLeft;

  // The states, by rising excess of weight over capacity, and the buffers for their successors.
  private long[] excesses = new long[256];
  private double[] values = new double[256];
  private long[] nextExcesses = new long[256];
  private double[] nextValues = new double[256];
  private int states;

  private int excluded;
  private double breakRate;
  private double linearBound;
  private long window;
  private double best;
  private long bestLeftover;
  private double target;
  private double discarded;

  CoreSearch(int count, long room, SolverLimits limits) {
    weights = new long[count];
    profits = new double[count];
    rates = new double[count];
    this.room = room;
    this.limits = limits;
    effort = effort(count, limits);
  }

  /** Returns the states that one path may take. */
  static long effort(int count, SolverLimits limits) {
    return limits
        .effort()
        .orElse((limits.tolerance().isPresent() ? 4_000_000 : 20_000) + 30L * count);
  }

  /**
   * Restores the effort, which all searches on one path share, and sets the tolerance. By default
   * that is a small share of the gap, which falls about as 1 / count.
   *
   * @param gapShare this path's gap as a share of its bound, or zero if it is not known
   */
  void startPath(double gapShare) {
    effortLeft = effort;
    double usual = Math.max(0.02 / weights.length, 0.005 * Math.min(1, gapShare));
    askedTolerance = limits.tolerance().orElse(weights.length <= 50 ? 0 : usual);
    tolerance = Math.max(askedTolerance / (1 + askedTolerance), ROUNDING);
  }

  /** Returns the last path's tolerance, as a user would give it. */
  double askedTolerance() {
    return askedTolerance;
  }

  /** Spends effort, and returns whether some is left. */
  boolean spend(long work) {
    effortLeft -= work;
    return effortLeft > 0;
  }

  /** Returns the value that a bound must exceed to be worth pursuing. */
  double target(double incumbent) {
    return incumbent + tolerance * Math.abs(incumbent);
  }

  /** Returns the best value found, or the incumbent if nothing beat it. */
  double best() {
    return best;
  }

  /** Returns the room that the best solution leaves, or -1 if nothing beat the incumbent. */
  long bestLeftover() {
    return bestLeftover;
  }

  /** Returns a value that neither a solution nor the incumbent exceeds. */
  double bound() {
    return Math.max(best, discarded);
  }

  /**
   * Searches from a solution that holds the items before {@code split}.
   *
   * @param leftover the room that this solution leaves
   * @param value its value
   * @param excluded an item to leave alone, which the solution does not hold; or -1
   * @param window a solution counts only if it leaves less room than this
   * @param incumbent a finite value to beat
   */
  void search(int split, long leftover, double value, int excluded, long window, double incumbent) {
    int count = weights.length;
    for (; split < count; split++) {
      if (split != excluded && weights[split] > 0 && weights[split] <= room) {
        if (weights[split] > leftover) {
          break;
        }
        leftover -= weights[split];
        value += profits[split];
      }
    }
    this.window = window;
    boolean improves = value > incumbent && leftover < window;
    best = improves ? value : incumbent;
    bestLeftover = improves ? leftover : -1;
    target = target(best);
    discarded = Double.NEGATIVE_INFINITY;
    excesses[0] = -leftover;
    values[0] = value;
    states = 1;
    this.excluded = excluded;
    breakRate = rateIn(split);
    linearBound = value + leftover * breakRate;
    expand(split);
  }

  private void expand(int split) {
    int count = weights.length;
    int in = split;
    int out = split - 1;
    while (states > 0) {
      if (linearBound <= target || effortLeft <= 0 || states > MOST_STATES) {
        discardStates(rateIn(in), rateOut(out));
        return;
      }
      in = nextMovable(in, 1);
      out = nextMovable(out, -1);
      if (in == count && out < 0) {
        return;
      }
      boolean entering = out < 0 || (in < count && rates[in] + rates[out] >= 2 * breakRate);
      if (in < count && out >= 0 && rates[in] == rates[out]) {
        entering = in - split < split - out;
      }
      if (entering) {
        int item = in;
        in = nextMovable(in + 1, 1);
        merge(weights[item], profits[item], rateIn(in), rateOut(out));
      } else {
        int item = out;
        out = nextMovable(out - 1, -1);
        merge(-weights[item], -profits[item], rateIn(in), rateOut(out));
      }
    }
  }

  /** Passes over the items, from this one on, whose move alone costs more than can be gained. */
  private int nextMovable(int from, int direction) {
    double passed = discarded;
    int item = from;
    for (; item >= 0 && item < weights.length; item += direction) {
      long weight = weights[item];
      // Infinite for an item that is never moved, without a branch that could not be predicted.
      double barrier =
          Double.longBitsToDouble(((weight - 1) | (room - weight)) >> 63 & INFINITY_BITS);
      double boundIfMoved = linearBound - Math.abs(profits[item] - breakRate * weight) - barrier;
      if (item != excluded) {
        if (boundIfMoved > target) {
          break;
        }
        passed = boundIfMoved > passed ? boundIfMoved : passed;
      }
    }
    discarded = passed;
    return item;
  }

  private double rateIn(int item) {
    return item < rates.length ? rates[item] : 0;
  }

  private double rateOut(int item) {
    return item >= 0 ? rates[item] : Double.POSITIVE_INFINITY;
  }

  private void discardStates(double rateIn, double rateOut) {
    for (int i = 0; i < states; i++) {
      long excess = excesses[i];
      discarded = Math.max(discarded, values[i] - excess * (excess > 0 ? rateOut : rateIn));
    }
  }

  /** Merges the states with copies of them in which one more item has moved. */
  private void merge(long weight, double profit, double rateIn, double rateOut) {
    int size = states;
    effortLeft -= size;
    if (nextExcesses.length <= 2 * size) {
      nextExcesses = new long[4 * size];
      nextValues = new double[4 * size];
    }
    long[] from = excesses;
    double[] fromValues = values;
    long[] to = nextExcesses;
    double[] toValues = nextValues;
    // A lighter state may fall short of a window, so there it does not dominate a heavier one.
    boolean lighterDominates = window == ANY_LEFTOVER;
    long reach = 2 * room + 2;
    from[size] = Long.MAX_VALUE / 2;
    int kept = 0;
    double record = Double.NEGATIVE_INFINITY;
    long recordExcess = Long.MIN_VALUE;
    double dropped = discarded;
    for (int stay = 0, move = 0; stay + move < 2 * size; ) {
      long excess;
      double value;
      if (from[stay] <= from[move] + weight) {
        excess = from[stay];
        value = fromValues[stay++];
      } else {
        excess = from[move] + weight;
        value = fromValues[move++] + profit;
      }
      if (value <= record && (lighterDominates || excess == recordExcess)) {
        continue;
      }
      record = value;
      recordExcess = excess;
      if (value > best && excess <= 0 && -excess < window) {
        best = value;
        bestLeftover = -excess;
        target = target(value);
      }
      double bound = value - excess * (excess > 0 ? rateOut : rateIn);
      if (bound <= target) {
        dropped = bound > dropped ? bound : dropped;
      } else if (Math.abs(excess) <= reach) {
        kept -= kept > 0 && to[kept - 1] == excess ? 1 : 0;
        to[kept] = excess;
        toValues[kept++] = value;
      }
    }
    discarded = dropped;
    states = kept;
    excesses = to;
    values = toValues;
    nextExcesses = from;
    nextValues = fromValues;
  }
}
