package org.dualbound.scheduling.bound;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.LimitException;
import org.dualbound.api.SolverLimits;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.ShopState;
import org.dualbound.scheduling.solver.ListScheduler;
import org.dualbound.scheduling.solver.Shop;

/**
 * The penalty {@code copies}. No policy can tell copies of one job apart, so some optimal one
 * starts them in row order. Held to that, the clairvoyant can do no better than to start each as
 * soon as a machine is free.
 */
public final class CopiesPenalty extends OverrunPenalty {
  /** Creates the penalty. */
  public CopiesPenalty(Shop shop) {
    super(shop, rates(shop));
    if (!applies(shop)) {
      throw new LimitException(
          "The penalty 'copies' needs all jobs to have the same time and weight, with no release or predecessor. Use another.");
    }
  }

  /** Returns whether all jobs are copies of one. */
  public static boolean applies(Shop shop) {
    return !shop.hasConstraints()
        && IntStream.range(0, shop.count)
            .allMatch(
                job ->
                    shop.times.get(job).equals(shop.times.get(0))
                        && (shop.makespan || shop.weights[job] == shop.weights[0]));
  }

  /** An overrun delays the job itself, and each later job by about one machine's share. */
  private static double[] rates(Shop shop) {
    double[] rates = new double[shop.count];
    Arrays.setAll(
        rates,
        job ->
            shop.makespan
                ? 1.0 / shop.machines
                : shop.weights[job]
                    * (1 + Math.max(0.0, shop.count - job - shop.machines) / shop.machines));
    return rates;
  }

  @Override
  public boolean allows(ShopState state, Action action) {
    return !(action instanceof Action.Start start)
        || start.job() == state.view().waiting().iterator().next();
  }

  @Override
  public boolean allowsOrder(int[] order) {
    return IntStream.range(0, order.length).allMatch(position -> order[position] == position);
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    ListScheduler scheduler = new ListScheduler(shop.machines);
    double[] starts = new double[shop.count];
    return Optional.of(
        path -> {
          scheduler.reset();
          Arrays.setAll(starts, job -> scheduler.start(path[job]));
          return InnerResult.solved(shop.cost(starts, path) - charge(path));
        });
  }
}
