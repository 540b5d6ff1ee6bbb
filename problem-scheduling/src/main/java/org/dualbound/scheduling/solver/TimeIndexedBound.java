package org.dualbound.scheduling.solver;

import java.util.random.RandomGenerator;
import org.dualbound.api.SolverLimits;

/**
 * Bounds the least sum of start costs under releases, predecessors and the limit on machines, when
 * all times are known. No time is rounded: a job's cost is linear except where its start or its end
 * crosses a knot, so trying those starts finds its least. A round takes O((jobs + links) cells).
 */
public final class TimeIndexedBound {
  // Chosen with the steps of TimePrices. Four times the usual rounds narrowed gaps by about 4%.
  private static final double FIRST_REACH = 0.7;
  private static final double LAST_REACH = 0.02;
  private static final int USUAL_ROUNDS = 100;
  private static final int MOST_ROUNDS = 3000;

  /** These narrowed gaps by a tenth; more paths, or a second pass, added little. */
  private static final int TRAINING_PATHS = 30;

  /** About seven seconds of one core. */
  private static final long WORK_A_RUN = 600_000_000;

  private static final int FEWEST_PATHS = 200;

  /** This much work takes about as long as a node of a search. */
  private static final int WORK_A_NODE = 32;

  private final Shop shop;
  private final TimeGrid grid;
  private final TimePrices meanPrices;
  private final TimePrices prices;
  private final Heads earliest;
  private final int rounds;

  /** Each job's cost of starting at each knot. */
  private final double[][] startCost;

  /** Each job's earliest start and its time, in cells. */
  private final double[] head;

  private final double[] length;

  /** The cost of starting at each knot, and of ending at each. */
  private final double[] startingAt;

  private final double[] endingAt;

  /** Adds a charge that depends on the knot at which a job starts. */
  public interface Charges {
    /** Subtracts the job's charge from its cost at each knot. */
    void subtract(int job, double time, double[] cost);
  }

  /** Returns how many paths a run can afford. */
  public static long defaultPaths(MeanPlan plan) {
    return Math.max(
        FEWEST_PATHS, Math.min(10_000, WORK_A_RUN / USUAL_ROUNDS / plan.roundWork() / 100 * 100));
  }

  /**
   * Replaces a plan's prices by the mean of those that training paths end at, which allow for the
   * spread of the times. It must be done before the plan is shared.
   *
   * @return false if nothing was done, because it would take more than a tenth of a run
   */
  public static boolean refit(MeanPlan plan, Charges charges, RandomGenerator training) {
    if (plan.shop.isCertain() || defaultPaths(plan) < 10 * TRAINING_PATHS) {
      return false;
    }
    TimeIndexedBound solver = new TimeIndexedBound(plan, SolverLimits.DEFAULT);
    TimePrices mean = new TimePrices(plan.shop, plan.grid);
    for (int path = 0; path < TRAINING_PATHS; path++) {
      solver.bound(plan.shop.weights, plan.shop.sample(training), charges);
      mean.add(solver.prices, 1.0 / TRAINING_PATHS);
    }
    plan.prices.copy(mean);
    return true;
  }

  /** Creates a solver. */
  public TimeIndexedBound(MeanPlan plan, SolverLimits limits) {
    shop = plan.shop;
    grid = plan.grid;
    double work =
        limits.effort().isPresent()
            ? (double) WORK_A_NODE * limits.effort().getAsLong()
            : (double) WORK_A_RUN / FEWEST_PATHS;
    rounds =
        (int)
            Math.min(
                limits.effort().isPresent() ? MOST_ROUNDS : USUAL_ROUNDS,
                work / (double) plan.roundWork());
    meanPrices = plan.prices;
    earliest = plan.earliest;
    prices = new TimePrices(shop, grid);
    startCost = new double[shop.count][grid.cells() + 1];
    head = new double[shop.count];
    length = new double[shop.count];
    startingAt = new double[grid.cells() + 1];
    endingAt = new double[grid.cells() + 1];
  }

  /** Bounds the weighted sum of start times less the charges. No weight is negative. */
  public double bound(double[] weights, double[] path, Charges charges) {
    earliest.fill(path, head);
    double beyond = 0;
    double unpriced = 0;
    for (int job = 0; job < shop.count; job++) {
      double[] cost = startCost[job];
      for (int knot = 0; knot < cost.length; knot++) {
        cost[knot] = weights[job] * (grid.origin() + knot * grid.step());
      }
      charges.subtract(job, path[job], cost);
      double position = grid.position(head[job]);
      head[job] = Math.min(grid.cells(), position);
      beyond += weights[job] * (position - head[job]) * grid.step();
      length[job] = Math.min(grid.cells(), path[job] / grid.step());
      double least = grid.at(cost, head[job]);
      for (int knot = (int) head[job] + 1; knot < cost.length; knot++) {
        least = cost[knot] < least ? cost[knot] : least;
      }
      unpriced += least;
    }
    prices.copy(meanPrices);
    return beyond + Math.max(unpriced, prices.raise(this::choose, rounds, FIRST_REACH, LAST_REACH));
  }

  private double choose(
      int job, double[] atStart, double[] atEnd, double reach, double[] starts, double[] ends) {
    int cells = grid.cells();
    double[] own = startCost[job];
    for (int knot = 0; knot <= cells; knot++) {
      atStart[knot] += own[knot];
    }
    int whole = (int) length[job];
    double part = length[job] - whole;
    int firstStart = (int) head[job] + 1;
    int firstEnd = Math.max(whole, (int) (head[job] + length[job])) + 1;
    double atHead = grid.at(atStart, head[job]) + grid.at(atEnd, head[job] + length[job]);
    double least = atHead;
    for (int knot = firstStart; knot <= cells; knot++) {
      int end = knot + whole;
      double cost =
          atStart[knot]
              + (end < cells ? atEnd[end] + part * (atEnd[end + 1] - atEnd[end]) : atEnd[cells]);
      startingAt[knot] = cost;
      if (cost < least) {
        least = cost;
      }
    }
    for (int knot = firstEnd; knot <= cells; knot++) {
      int start = knot - whole;
      double cost = atEnd[knot] + atStart[start] + part * (atStart[start - 1] - atStart[start]);
      endingAt[knot] = cost;
      if (cost < least) {
        least = cost;
      }
    }
    double limit = least + reach;
    double perReach = 1 / reach;
    double total = 0;
    if (atHead < limit) {
      total +=
          spread(TimePrices.share(atHead, limit, perReach), head[job], length[job], starts, ends);
    }
    for (int knot = firstStart; knot <= cells; knot++) {
      if (startingAt[knot] < limit) {
        total +=
            spread(
                TimePrices.share(startingAt[knot], limit, perReach),
                knot,
                length[job],
                starts,
                ends);
      }
    }
    for (int knot = firstEnd; knot <= cells; knot++) {
      if (endingAt[knot] < limit) {
        total +=
            spread(
                TimePrices.share(endingAt[knot], limit, perReach),
                knot - length[job],
                length[job],
                starts,
                ends);
      }
    }
    double scale = total > 0 ? 1 / total : 0;
    for (int knot = 0; knot <= cells; knot++) {
      starts[knot] *= scale;
      ends[knot] *= scale;
    }
    return least;
  }

  private double spread(double share, double start, double time, double[] starts, double[] ends) {
    put(share, start, starts);
    put(share, start + time, ends);
    return share;
  }

  private void put(double share, double position, double[] shares) {
    int cell = (int) position;
    if (cell >= grid.cells()) {
      shares[grid.cells()] += share;
    } else {
      double later = share * (position - cell);
      shares[cell] += share - later;
      shares[cell + 1] += later;
    }
  }
}
