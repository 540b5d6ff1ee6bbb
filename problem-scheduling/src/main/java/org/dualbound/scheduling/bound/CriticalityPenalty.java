package org.dualbound.scheduling.bound;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.scheduling.solver.MakespanSolver;
import org.dualbound.scheduling.solver.ReadyScheduler;
import org.dualbound.scheduling.solver.Shop;

/**
 * The penalty {@code criticality}, for the makespan. A job's rate is the share of training paths on
 * which it holds up the end of the critical-path list.
 */
public final class CriticalityPenalty extends OverrunPenalty {
  private static final int MOST_PATHS = 2000;
  private static final int MOST_DRAWS = 500_000;

  /** Fits the rates. */
  public CriticalityPenalty(Shop shop, RandomGenerator training) {
    super(shop, criticality(shop, training));
  }

  private static double[] criticality(Shop shop, RandomGenerator training) {
    int paths = Math.max(10, Math.min(MOST_PATHS, MOST_DRAWS / shop.count));
    double[] shares = new double[shop.count];
    double[] keys = shop.criticalPathKeys(shop.means);
    ReadyScheduler scheduler = new ReadyScheduler(shop);
    for (int index = 0; index < paths; index++) {
      double[] path = shop.sample(training);
      double end = scheduler.run(keys, path);
      for (int position = shop.count - 1; position >= 0; position--) {
        int job = scheduler.order[position];
        if (scheduler.starts[job] + path[job] == end) {
          shares[job] += 1.0 / paths;
          end = scheduler.starts[job];
        }
      }
    }
    return shares;
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    MakespanSolver solver = new MakespanSolver(shop, limits);
    return Optional.of(
        path -> {
          InnerResult result = solver.solve(path);
          double charge = charge(path);
          return new InnerResult(result.best() - charge, result.bound() - charge);
        });
  }

  @Override
  public long defaultPaths() {
    return MakespanSolver.defaultPaths(shop);
  }
}
