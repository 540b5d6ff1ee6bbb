package org.dualbound.scheduling.solver;

import java.util.Arrays;

/**
 * Branch and bound for the least weighted sum of start times. It picks the next job for the first
 * free machine, and bounds the rest with the prices of a {@link PriceBound}.
 *
 * <p>Of the optimal start orders, the one that is first by rank obeys three rules, each by an
 * exchange of two jobs: ranks rise on each machine; ranks rise among jobs that start together; and
 * no job starts before one of lower rank that is no longer and no lighter. Only such orders are
 * tried.
 */
final class StartOrderSearch {
  static final int MOST_JOBS = Long.SIZE - 1;

  private final RankedJobs jobs;
  private final PriceBound prices;
  private final int machines;
  private final long[] predecessors;
  private final SeenSchedules seen;
  // By depth: when each machine is free, earliest first, and its last job; the children to try.
  private final double[][] freeTime;
  private final int[][] lastJob;
  private final int[][] child;
  private final double[][] childExcess;

  private double best;
  private double leastUnexplored;
  private double slack;
  private long nodesLeft;

  StartOrderSearch(RankedJobs jobs, PriceBound prices, int machines) {
    int capacity = jobs.time.length;
    this.jobs = jobs;
    this.prices = prices;
    this.machines = machines;
    predecessors = new long[capacity];
    seen = new SeenSchedules(machines);
    freeTime = new double[capacity + 1][machines];
    lastJob = new int[capacity + 1][machines];
    child = new int[capacity][capacity];
    childExcess = new double[capacity][capacity];
  }

  /**
   * Searches, and returns a proven bound.
   *
   * @param rootBound the bound that goes with the current prices
   * @param known the value of some schedule
   * @param slack how far below the best schedule the bound may stay
   */
  double search(double rootBound, double known, double slack, long nodes) {
    for (int k = 0; k < jobs.count; k++) {
      predecessors[k] = 0;
      for (int i = 0; i < k; i++) {
        if (jobs.time[i] <= jobs.time[k] && jobs.weight[i] >= jobs.weight[k]) {
          predecessors[k] |= 1L << i;
        }
      }
    }
    Arrays.fill(lastJob[0], -1);
    seen.clear();
    this.slack = slack;
    best = known;
    leastUnexplored = Double.POSITIVE_INFINITY;
    nodesLeft = nodes;
    visit(0, (1L << jobs.count) - 1, -1, 0, rootBound);
    return Math.min(best, leastUnexplored);
  }

  double best() {
    return best;
  }

  long nodesLeft() {
    return nodesLeft;
  }

  /**
   * Explores a partial schedule.
   *
   * @param tiedJob the job that has just started at the time of the next start, or -1
   * @param value the weighted start times so far
   * @param bound the root's bound plus what the started jobs cost beyond their cheapest starts
   */
  private void visit(int depth, long waiting, int tiedJob, double value, double bound) {
    if (waiting == 0) {
      best = Math.min(best, value);
      return;
    }
    nodesLeft--;
    double[] free = freeTime[depth];
    int[] last = lastJob[depth];
    double now = free[0];
    int floor = Math.max(last[0], tiedJob);
    double lateBound = bound;
    double waitingWeight = 0;
    for (long rest = waiting; rest != 0; rest &= rest - 1) {
      int job = Long.numberOfTrailingZeros(rest);
      waitingWeight += jobs.weight[job];
      int machine = 0;
      while (machine < machines && last[machine] > job) {
        machine++;
      }
      if (machine == machines) {
        return;
      }
      if (free[machine] > prices.start[job]) {
        lateBound += excess(job, free[machine]);
        if (isClosed(lateBound)) {
          return;
        }
      }
    }
    if (seen.beats(
        waiting,
        waitingWeight,
        value,
        free,
        1e-12 * (value + waitingWeight * free[machines - 1]))) {
      return;
    }
    int children = 0;
    for (long rest = waiting & (-1L << (floor + 1)); rest != 0; rest &= rest - 1) {
      int job = Long.numberOfTrailingZeros(rest);
      if ((predecessors[job] & waiting) != 0) {
        continue;
      }
      // A late job's excess is in lateBound already. Its negative only serves to try it sooner.
      double excess = now > prices.start[job] ? -excess(job, now) : excess(job, now);
      if (!isClosed(lateBound + Math.max(0, excess))) {
        insertChild(depth, children++, job, excess);
      }
    }
    for (int i = 0; i < children; i++) {
      int job = child[depth][i];
      double excess = childExcess[depth][i];
      if (isClosed(lateBound + Math.max(0, excess))) {
        return;
      }
      occupy(depth, job);
      visit(
          depth + 1,
          waiting & ~(1L << job),
          freeTime[depth + 1][0] == now ? job : -1,
          value + jobs.weight[job] * now,
          bound + Math.abs(excess));
    }
  }

  /** Returns whether to leave a branch with this bound unexplored, and if so records the bound. */
  private boolean isClosed(double bound) {
    if (bound < best - slack && nodesLeft >= 0) {
      return false;
    }
    if (bound < leastUnexplored) {
      leastUnexplored = bound;
    }
    return true;
  }

  /** Returns how much more the job costs at this start than at its cheapest. */
  private double excess(int job, double start) {
    double rent = prices.curve.area(start) - prices.curve.area(start + jobs.time[job]);
    double excess = jobs.weight[job] * start + rent - prices.cost[job];
    return excess > 0 ? excess : 0;
  }

  private void insertChild(int depth, int count, int job, double excess) {
    int slot = count;
    for (; slot > 0 && childExcess[depth][slot - 1] > excess; slot--) {
      child[depth][slot] = child[depth][slot - 1];
      childExcess[depth][slot] = childExcess[depth][slot - 1];
    }
    child[depth][slot] = job;
    childExcess[depth][slot] = excess;
  }

  private void occupy(int depth, int job) {
    double[] free = freeTime[depth];
    double end = free[0] + jobs.time[job];
    int slot = 0;
    for (int machine = 1; machine < machines; machine++) {
      int target = free[machine] <= end ? slot++ : machine;
      freeTime[depth + 1][target] = free[machine];
      lastJob[depth + 1][target] = lastJob[depth][machine];
    }
    freeTime[depth + 1][slot] = end;
    lastJob[depth + 1][slot] = job;
  }
}
