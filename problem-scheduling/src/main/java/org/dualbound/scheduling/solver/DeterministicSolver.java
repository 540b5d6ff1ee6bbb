package org.dualbound.scheduling.solver;

import org.dualbound.api.InnerResult;
import org.dualbound.api.SolverLimits;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a weighted sum of start times when all times are known: by a {@link PriceBound} at any
 * size, and then by a {@link StartOrderSearch} if the jobs are few.
 *
 * <p>Effort is counted in nodes of the search, and a round of prices costs one node a job. The
 * first prices are always computed.
 */
public final class DeterministicSolver {
  /** Up to this many jobs, a solver searches if it is thorough or is given a tolerance. */
  public static final int MOST_JOBS_SEARCHED = 24;

  /** Later rounds gain little, and a search makes better use of the effort. */
  private static final int MOST_ROUNDS = 8;

  /** Where a search is unlikely to finish, a tenth of a large effort buys up to this many. */
  private static final int MOST_PATIENT_ROUNDS = 300;

  /**
   * A search that is cut short proves little. So there, each stage closes an eighth of the slack.
   */
  private static final int STAGES = 8;

  private final int machines;
  private final int[] likelyOrder;
  private final double tolerance;
  private final int rounds;
  private final int stages;
  private final long nodes;
  private final RankedJobs jobs;
  private final PriceBound prices;
  private final @Nullable StartOrderSearch search;
  private final ListScheduler scheduler;
  private final KeySorter sorter;

  /**
   * Creates a solver.
   *
   * @param likelyOrder all jobs; sorting is skipped if their ratios of weight to time fall in it
   * @param thorough whether tightness matters more than speed where the user sets no limits
   */
  public DeterministicSolver(
      int machines, int[] likelyOrder, SolverLimits limits, boolean thorough) {
    int count = likelyOrder.length;
    this.machines = machines;
    this.likelyOrder = likelyOrder;
    tolerance = limits.tolerance().orElse(0);
    long effort = limits.effort().orElse(defaultEffort(count, limits, thorough));
    boolean patient = count > MOST_JOBS_SEARCHED && limits.effort().isPresent();
    long mostRounds =
        Math.max(MOST_ROUNDS, patient ? Math.min(MOST_PATIENT_ROUNDS, effort / count / 10) : 0);
    stages = patient ? STAGES : 1;
    rounds = (int) Math.max(0, Math.min(mostRounds, effort / count - 1));
    nodes = effort - (long) rounds * count;
    jobs = new RankedJobs(count);
    prices = new PriceBound(jobs, machines);
    search =
        count <= StartOrderSearch.MOST_JOBS ? new StartOrderSearch(jobs, prices, machines) : null;
    scheduler = new ListScheduler(machines);
    sorter = new KeySorter(count);
  }

  /** A search that cannot finish adds little, so none is paid for where that is likely. */
  private static long defaultEffort(int count, SolverLimits limits, boolean thorough) {
    long allRounds = (MOST_ROUNDS + 1L) * count;
    if (limits.tolerance().isPresent()) {
      return count <= MOST_JOBS_SEARCHED ? 20_000_000 : allRounds;
    }
    if (thorough) {
      return count <= MOST_JOBS_SEARCHED ? 10_000 : Math.min(allRounds, 300_000);
    }
    return count <= 16 ? 10_000 : Math.min(allRounds, 1500);
  }

  /** Returns the least of {@code constant} plus the weighted start times. No input is negative. */
  public InnerResult solve(double[] weights, double[] times, double constant) {
    jobs.load(weights, times, likelyOrder);
    if (jobs.count <= machines) {
      return InnerResult.solved(constant);
    }
    double best = listValue(false);
    if (machines == 1) {
      return InnerResult.solved(constant + best);
    }
    double bound = prices.bound(rounds, best - tolerance * (constant + best) / (1 + tolerance));
    if (rounds > 0) {
      best = Math.min(best, listValue(true));
    }
    double slack = tolerance * (constant + bound);
    double root = bound;
    long nodesLeft = nodes;
    for (int left = stages - 1;
        left >= 0 && search != null && bound < best - slack && nodesLeft >= 0;
        left--) {
      double allowed = Math.max(slack, (best - bound) * left / (left + 1));
      bound = Math.max(bound, search.search(root, best, allowed, nodesLeft));
      best = search.best();
      nodesLeft = search.nodesLeft();
    }
    return new InnerResult(constant + best, constant + Math.min(bound, best));
  }

  /** Returns the value of a list: by rank, or by the starts that the jobs pick at these prices. */
  private double listValue(boolean byPrices) {
    if (byPrices) {
      sorter.sort(prices.start, jobs.count);
    }
    scheduler.reset();
    double value = 0;
    for (int position = 0; position < jobs.count; position++) {
      int job = byPrices ? sorter.index(position) : position;
      value += jobs.weight[job] * scheduler.start(jobs.time[job]);
    }
    return value;
  }
}
