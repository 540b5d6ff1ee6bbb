package org.dualbound.scheduling.solver;

import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the makespan when all times are known: a {@link WorkBound} at any size, and then a
 * {@link ReadyOrderSearch} if the jobs are few.
 */
public final class MakespanSolver implements InnerSolver {
  /** At 20 jobs these nodes close most of the slack, and at 60 even 30,000 raised no bound. */
  private static final int MOST_JOBS_SEARCHED = 32;

  private static final int NODES = 4000;

  private final Shop shop;
  private final WorkBound work;
  private final ReadyScheduler scheduler;
  private final @Nullable ReadyOrderSearch search;

  private final double tolerance;
  private final long nodes;

  /** Returns how many paths take a few seconds. */
  public static long defaultPaths(Shop shop) {
    return shop.count > 12 && shop.count <= MOST_JOBS_SEARCHED
        ? 5000
        : Math.max(100, Math.min(10_000, 30_000 / (shop.count + shop.links / 10) * 100));
  }

  /** Creates a solver. */
  public MakespanSolver(Shop shop, SolverLimits limits) {
    this.shop = shop;
    work = new WorkBound(shop);
    scheduler = new ReadyScheduler(shop);

    tolerance = limits.tolerance().orElse(0);
    nodes = limits.effort().orElse(shop.count <= MOST_JOBS_SEARCHED ? NODES : 0);
    search =
        nodes > 0 && shop.count <= ReadyOrderSearch.MOST_JOBS ? new ReadyOrderSearch(shop) : null;
  }

  @Override
  public InnerResult solve(double[] path) {
    double best = scheduler.run(shop.criticalPathKeys(path), path);
    InnerResult known = new InnerResult(best, Math.min(best, work.bound(path)));
    // Chains that are equally long differ by rounding, which no search is needed to close.
    double slack = Math.max(tolerance, 1e-12) * known.bound();
    return search == null || known.bound() >= best - slack
        ? known
        : search.search(shop.weights, path, known, slack, nodes);
  }
}
