package org.dualbound.knapsack.solver;

import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;

/**
 * Solves a knapsack with strict overflow: choose items that fit and one more that then does not. No
 * item that fits earns less than zero.
 *
 * <p>Each candidate for the overflow has a Lagrangian bound. The most promising is solved as a
 * knapsack without it, until no bound beats the best solution. If that knapsack leaves room for the
 * candidate after all, it is solved again, on the condition that it does not.
 */
abstract class OverflowSolver implements InnerSolver {
  /** After so many searches, one search with no overflow puts a limit on all the candidates. */
  private static final int SEARCHES_BEFORE_COMMON_LIMIT = 4;

  final Ticks ruler;
  final CoreSearch core;
  final long[] weights;
  final double[] profits;
  final double[] overflowProfits;

  /** Whether sizes may lie on a lattice that is worth looking for. */
  private final boolean finiteSizes;

  private final int[] candidates;
  private final double[] bounds;
  private final boolean[] needsWindow;
  private int candidateCount;

  private int split;
  private long leftover;
  private long unusable;
  private double value;
  private double best;
  private double settled;

  OverflowSolver(PackingInstance instance, SolverLimits limits) {
    ruler = instance.ruler();
    finiteSizes = instance.sizes().stream().allMatch(size -> size.support().isPresent());
    int count = instance.count();
    core = new CoreSearch(count, ruler.room(), limits);
    weights = core.weights;
    profits = core.profits;
    overflowProfits = new double[count];
    candidates = new int[count];
    bounds = new double[count];
    needsWindow = new boolean[count];
  }

  @Override
  public double tolerance() {
    return core.askedTolerance();
  }

  @Override
  public InnerResult solve(double[] path) {
    load(path);
    if (split == weights.length) {
      return InnerResult.solved(value + bestOversized());
    }
    best = value + overflowProfits[split];
    settled = best;
    int top = listCandidates();
    for (int searches = 1; top >= 0 && core.spend(candidateCount / 8 + 1); searches++) {
      if (searches == SEARCHES_BEFORE_COMMON_LIMIT && candidateCount > searches) {
        limitAllCandidates();
      } else {
        tryOverflow(top);
      }
      top = dropBeatenCandidates();
    }
    double bound = Math.max(best, settled);
    return new InnerResult(best, top < 0 ? bound : Math.max(bound, bounds[top]));
  }

  /** Fills in the weights, both profits and the core's rates, in order of falling rate. */
  abstract void read(double[] path);

  /** Reads the path, and packs items in order up to the first that could fit but does not. */
  private void load(double[] path) {
    read(path);
    long room = ruler.room();
    unusable = finiteSizes ? room % Ticks.commonStep(weights, room) : 0;
    long left = room - unusable;
    double total = 0;
    int i = 0;
    for (; i < weights.length; i++) {
      if (weights[i] <= left) {
        left -= weights[i];
        total += profits[i];
      } else if (weights[i] <= room) {
        break;
      }
    }
    split = i;
    leftover = left;
    value = total;
  }

  /** Returns the best ending when all items fit but those that never could. */
  private double bestOversized() {
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > ruler.room()) {
        most = Math.max(most, overflowProfits[i]);
      }
    }
    return most == Double.NEGATIVE_INFINITY ? 0 : most;
  }

  /**
   * Lists the candidates that might beat the greedy solution, starts the path with the gap that
   * they leave, and returns the most promising.
   */
  private int listCandidates() {
    double rate = core.rates[split];
    double linearBound = value + leftover * rate;
    long room = ruler.room();
    int count = 0;
    int top = -1;
    double highest = best;
    for (int i = 0; i < weights.length; i++) {
      long weight = weights[i];
      double bound = linearBound + overflowProfits[i];
      bound += i < split && weight <= room ? rate * weight - profits[i] : 0;
      bounds[i] = bound;
      needsWindow[i] = false;
      candidates[count] = i;
      count += (bound > best ? 1 : 0) & (weight > 0 ? 1 : 0);
      if (bound > highest && weight > 0) {
        highest = bound;
        top = i;
      }
    }
    candidateCount = count;
    core.startPath(highest > best ? (highest - best) / Math.abs(highest) : 0);
    return highest > core.target(best) ? top : dropBeatenCandidates();
  }

  /** Returns the most promising candidate that is left, or -1. */
  private int dropBeatenCandidates() {
    double target = core.target(best);
    double highest = target;
    double dropped = settled;
    int top = -1;
    int kept = 0;
    for (int i = 0; i < candidateCount; i++) {
      int item = candidates[i];
      double bound = bounds[item];
      if (bound > target) {
        candidates[kept++] = item;
        if (bound > highest) {
          highest = bound;
          top = item;
        }
      } else if (bound > dropped) {
        dropped = bound;
      }
    }
    settled = dropped;
    candidateCount = kept;
    return top;
  }

  private void tryOverflow(int item) {
    long weight = weights[item];
    boolean packed = item < split && weight <= ruler.room();
    long window = weight - unusable;
    core.search(
        split,
        packed ? leftover + weight : leftover,
        value + overflowProfits[item] - (packed ? profits[item] : 0),
        item,
        needsWindow[item] ? window : CoreSearch.ANY_LEFTOVER,
        best);
    double bound = Math.min(bounds[item], core.bound());
    boolean overflows = core.bestLeftover() < window;
    if (overflows) {
      best = core.best();
      settled = Math.max(settled, bound);
    }
    bounds[item] = bound;
    dropBeatenCandidates();
    // Identical items share the outcome.
    for (int i = 0; i < candidateCount; i++) {
      int other = candidates[i];
      if (weights[other] == weight
          && profits[other] == profits[item]
          && overflowProfits[other] == overflowProfits[item]) {
        bounds[other] = overflows ? Double.NEGATIVE_INFINITY : bound;
        needsWindow[other] = true;
      }
    }
  }

  /** Any packing can be continued until some item overflows, at no less than the worst ending. */
  private void limitAllCandidates() {
    core.search(split, leftover, value, -1, CoreSearch.ANY_LEFTOVER, value);
    double worstEnding = Double.POSITIVE_INFINITY;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        worstEnding = Math.min(worstEnding, overflowProfits[i]);
      }
    }
    best = Math.max(best, core.best() + worstEnding);
    for (int i = 0; i < candidateCount; i++) {
      int item = candidates[i];
      bounds[item] = Math.min(bounds[item], core.bound() + overflowProfits[item]);
    }
  }
}
