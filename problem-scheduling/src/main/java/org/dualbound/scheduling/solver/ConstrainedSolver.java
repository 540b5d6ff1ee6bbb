package org.dualbound.scheduling.solver;

import org.dualbound.api.InnerResult;
import org.dualbound.api.SolverLimits;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a weighted sum of start times under releases and predecessors, when all times are
 * known. It takes the best of: the jobs' {@link Heads}; the bound without constraints; a {@link
 * TimeIndexedBound}, if it is given prices; and a {@link ReadyOrderSearch}, if the jobs are few.
 */
public final class ConstrainedSolver {
  /** Up to this many jobs the search usually finishes in these nodes, and needs no prices. */
  public static final int MOST_JOBS_SEARCHED = 12;

  private static final int NODES = 5000;

  private final Shop shop;
  private final double tolerance;
  private final long nodes;
  private final ReadyScheduler scheduler;
  private final Heads earliest;
  private final double[] heads;
  private final DeterministicSolver unconstrained;
  private final @Nullable TimeIndexedBound timeIndexed;
  private final @Nullable ReadyOrderSearch search;

  /** Creates a solver; {@code byRatio} is the WSEPT order. */
  public ConstrainedSolver(Shop shop, int[] byRatio, @Nullable MeanPlan plan, SolverLimits limits) {
    this.shop = shop;
    tolerance = Math.max(1e-12, limits.tolerance().orElse(0));
    nodes = limits.effort().orElse(shop.count <= MOST_JOBS_SEARCHED ? NODES : 0);
    scheduler = new ReadyScheduler(shop);
    earliest = Heads.forwards(shop);
    heads = new double[shop.count];
    unconstrained = new DeterministicSolver(shop.machines, byRatio, new SolverLimits(0, 0), false);
    timeIndexed = plan == null ? null : new TimeIndexedBound(plan, limits);
    search =
        nodes > 0 && shop.count <= ReadyOrderSearch.MOST_JOBS ? new ReadyOrderSearch(shop) : null;
  }

  /** Returns the least of {@code constant} plus the weighted start times. No input is negative. */
  public InnerResult solve(double[] weights, double[] times, double constant) {
    scheduler.run(shop.ratioKeys(weights, times), times);
    earliest.fill(times, heads);
    double best = 0;
    double bound = 0;
    for (int job = 0; job < shop.count; job++) {
      best += weights[job] * scheduler.starts[job];
      bound += weights[job] * heads[job];
    }
    bound = Math.max(bound, unconstrained.solve(weights, times, 0).bound());
    double slack = tolerance * (constant + bound);
    if (timeIndexed != null && bound < best - slack) {
      bound = Math.max(bound, timeIndexed.bound(weights, times, (job, time, cost) -> {}));
    }
    InnerResult result = new InnerResult(best, Math.min(best, bound));
    if (search != null && bound < best - slack) {
      result = search.search(weights, times, result, slack, nodes);
    }
    return new InnerResult(constant + result.best(), constant + result.bound());
  }
}
