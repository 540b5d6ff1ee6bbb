package org.dualbound.scheduling.solver;

import java.util.Arrays;

/**
 * A Lagrangian bound on the least weighted sum of start times. Machine time is rented at a price
 * instead of being limited, so each job picks its cheapest start alone. The bound is the sum of
 * those costs less the rent of all machines; docs/scheduling.md has the proof.
 *
 * <p>The first prices come from spreading each prefix of the ranked jobs evenly over the machines,
 * and give at least Lemma C.2. A round takes about linear time.
 */
final class PriceBound {
  private static final int MOST_NEWTON_STEPS = 40;
  private static final double FIRST_STEP = 0.5;
  private static final double MOMENTUM = 0.5;

  final PriceCurve curve;

  /** The start that each job picks. */
  final double[] start;

  /** A lower limit on each job's weighted start plus rent. */
  final double[] cost;

  private final RankedJobs jobs;
  private final int machines;
  private final MinHeap oversized;
  private final int[] netStarts;
  private final double[] netWork;
  private final double[] bestKnot;
  private final double[] velocity;

  PriceBound(RankedJobs jobs, int machines) {
    int capacity = jobs.time.length;
    this.jobs = jobs;
    this.machines = machines;
    curve = new PriceCurve(capacity);
    start = new double[capacity];
    cost = new double[capacity];
    oversized = new MinHeap(machines);
    netStarts = new int[capacity + 1];
    netWork = new double[capacity + 1];
    bestKnot = new double[capacity + 1];
    velocity = new double[capacity + 1];
  }

  /**
   * Returns the best bound of at most this many rounds of price changes, and keeps its prices.
   *
   * @param enough a bound at which to stop
   */
  double bound(int rounds, double enough) {
    level();
    double best = evaluate();
    if (rounds == 0) {
      return best;
    }
    System.arraycopy(curve.knot, 0, bestKnot, 0, jobs.count + 1);
    Arrays.fill(velocity, 0);
    double step = FIRST_STEP;
    double last = best;
    for (int round = 0; round < rounds && best < enough; round++) {
      moveKnots(step);
      double value = evaluate();
      if (value < last) {
        step *= 0.7;
      }
      last = value;
      if (value > best) {
        best = value;
        System.arraycopy(curve.knot, 0, bestKnot, 0, jobs.count + 1);
      }
    }
    if (last < best) {
      System.arraycopy(bestKnot, 0, curve.knot, 0, jobs.count + 1);
      return evaluate();
    }
    return best;
  }

  /** Puts knot k where the first k jobs end if oversized ones get a machine each. */
  private void level() {
    oversized.fillWithZeros(0);
    double shared = 0;
    for (int k = 0; k < jobs.count; k++) {
      if (jobs.time[k] <= curve.knot[k]) {
        shared += jobs.time[k];
      } else {
        oversized.add(jobs.time[k]);
      }
      while (oversized.least() * (machines - oversized.size()) <= shared) {
        shared += oversized.least();
        oversized.removeLeast();
      }
      curve.knot[k + 1] = Math.max(curve.knot[k], shared / (machines - oversized.size()));
      start[k] = 0.5 * (curve.knot[k] + curve.knot[k + 1] - jobs.time[k]);
    }
  }

  private double evaluate() {
    curve.build(jobs.ratio, jobs.count);
    Arrays.fill(netStarts, 0);
    Arrays.fill(netWork, 0);
    double sum = 0;
    for (int k = 0; k < jobs.count; k++) {
      sum += place(k);
    }
    return sum - machines * curve.area(0);
  }

  /** Minimises a job's convex cost by Newton's method within a bracket, and returns its cost. */
  private double place(int k) {
    double time = jobs.time[k];
    double weight = jobs.weight[k];
    // The cost falls while the job ends before its own segment does, and rises once it starts in
    // it.
    double high = curve.knot[k];
    double low = Math.min(high, Math.max(0, curve.knot[k + 1] - time));
    double at = Math.min(high, Math.max(low, start[k]));
    boolean triedLow = false;
    for (int steps = 1; ; steps++) {
      double end = at + time;
      int first = curve.segment(at);
      int last = curve.segment(end);
      double price = curve.price(first, at);
      double derivative = weight - price + curve.price(last, end);
      triedLow |= at == low;
      if (derivative > 0) {
        high = at;
      } else {
        low = at;
        triedLow = true;
      }
      if (Math.abs(derivative) <= 1e-14 * price || low == high || steps == MOST_NEWTON_STEPS) {
        start[k] = at;
        netStarts[first]++;
        netStarts[last]--;
        netWork[first] += curve.knot[first + 1] - at;
        netWork[last] -= curve.knot[last + 1] - end;
        // The tangent covers what is left of the bracket.
        double doubt = Math.abs(derivative) * (high - low);
        cost[k] = weight * at + (curve.area(first, at) - curve.area(last, end)) - doubt;
        return cost[k];
      }
      double next = at - derivative / (curve.slope(first) - curve.slope(last));
      if (next > low && next < high) {
        at = next;
      } else {
        at = triedLow ? 0.5 * (low + high) : low;
      }
    }
  }

  /** Moves each knot later if more work is done by then than the machines can do, else earlier. */
  private void moveKnots(double step) {
    double[] knot = curve.knot;
    double excess = 0;
    int running = 0;
    for (int k = 0; k < jobs.count; k++) {
      excess += (running - machines) * (knot[k + 1] - knot[k]) + netWork[k];
      running += netStarts[k];
      velocity[k + 1] = MOMENTUM * velocity[k + 1] + step * excess / machines;
    }
    for (int k = 1; k <= jobs.count; k++) {
      knot[k] = Math.max(knot[k - 1], knot[k] + velocity[k]);
    }
  }
}
