package org.dualbound.scheduling.bound.singlemachine;

import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.scheduling.solver.ListScheduler;
import org.dualbound.scheduling.solver.MinHeap;
import org.jspecify.annotations.Nullable;

/**
 * The inner problem (15). A relaxation that is never looser than that of A.5 bounds it in about
 * linear time, and a {@link SingleMachineSearch} solves it if the jobs are few.
 */
public final class SingleMachineSolver implements InnerSolver {
  private static final int MULTIPLIER_TRIALS = 3;

  /** A smaller sum of squared times may have lost terms to underflow, and then proves nothing. */
  private static final double LEAST_SQUARES = 1e-280;

  private final int machines;
  private final double[] weights;
  private final double[] means;
  private final int[] byRatio;
  private final double tolerance;
  private final double totalWeight;
  private final double singleMachineCost;
  private final MinHeap longest;
  private final ListScheduler scheduler;
  private final @Nullable SingleMachineSearch search;

  /** Creates a solver; {@code byRatio} is the WSEPT order. */
  public SingleMachineSolver(
      int machines, double[] weights, double[] means, int[] byRatio, SolverLimits limits) {
    int count = weights.length;
    this.machines = machines;
    this.weights = weights;
    this.means = means;
    this.byRatio = byRatio;
    tolerance = limits.tolerance().orElse(0);
    double weight = 0;
    double end = 0;
    double cost = 0;
    for (int job : byRatio) {
      weight += weights[job];
      end += means[job];
      cost += weights[job] * end;
    }
    totalWeight = weight;
    singleMachineCost = cost;
    longest = new MinHeap(Math.min(machines, count));
    scheduler = new ListScheduler(Math.min(machines, count));
    long nodes = limits.effort().orElse(defaultEffort(count, limits));
    search =
        count <= SingleMachineSearch.MOST_JOBS && nodes > 0
            ? new SingleMachineSearch(machines, weights, means, byRatio, nodes)
            : null;
  }

  private static long defaultEffort(int count, SolverLimits limits) {
    int mostJobs = limits.tolerance().isPresent() ? 12 : 8;
    return count <= mostJobs ? 20_000_000 : 0;
  }

  @Override
  public InnerResult solve(double[] path) {
    scheduler.reset();
    double best = 0;
    double shortfall = 0;
    double processing = 0;
    for (int job : byRatio) {
      shortfall += (means[job] - path[job]) / machines;
      best += weights[job] * (scheduler.start(path[job]) + path[job] + shortfall);
      processing += weights[job] * path[job];
    }
    if (machines == 1) {
      return InnerResult.solved(best);
    }
    double bound = (singleMachineCost + (machines - 1) * processing - backlog(path)) / machines;
    double slack = tolerance * Math.max(0, bound);
    if (search != null && bound < best - slack) {
      bound = Math.max(bound, search.search(path, best, tolerance));
      best = search.best();
    }
    return new InnerResult(best, Math.min(bound, best));
  }

  /**
   * Bounds the sum over jobs of weight times R, the work left on other machines when the job
   * starts. Each R is at most the M - 1 longest times, and the sum of time times R is at most (M -
   * 1) / 2 times the sum of squared times. Any multiplier on the second fact gives a bound.
   */
  private double backlog(double[] path) {
    longest.fillWithZeros(Math.min(machines, path.length) - 1);
    double work = 0;
    double squares = 0;
    for (double time : path) {
      work += time;
      squares += time * time;
      if (time > longest.least()) {
        longest.replaceLeast(time);
      }
    }
    double most = longest.sum();
    double budget = 0.5 * (machines - 1) * squares;
    double backlog = most * totalWeight;
    if (squares < LEAST_SQUARES) {
      return backlog;
    }
    double multiplier = totalWeight / work;
    for (int trial = 0; trial < MULTIPLIER_TRIALS && Double.isFinite(multiplier); trial++) {
      double surplus = 0;
      double workWithSurplus = 0;
      for (int job = 0; job < path.length; job++) {
        double net = weights[job] - multiplier * path[job];
        double counts = net > 0 ? 1 : 0;
        surplus += counts * net;
        workWithSurplus += counts * path[job];
      }
      backlog = Math.min(backlog, multiplier * budget + most * surplus);
      // The best multiplier leaves just enough work to use up the budget.
      multiplier *= Math.sqrt(Math.max(0.25, most * workWithSurplus / budget));
    }
    return backlog;
  }
}
