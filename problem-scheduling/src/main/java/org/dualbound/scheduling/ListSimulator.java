package org.dualbound.scheduling;

import java.util.List;
import java.util.Optional;
import org.dualbound.api.Penalty;
import org.dualbound.api.Simulator;
import org.dualbound.scheduling.solver.ListScheduler;
import org.dualbound.scheduling.solver.ReadyScheduler;
import org.dualbound.scheduling.solver.ScheduleCharge;
import org.dualbound.scheduling.solver.Shop;
import org.jspecify.annotations.Nullable;

/** Runs a priority list on a path. Without constraints, that takes O(jobs log machines). */
final class ListSimulator implements Simulator {
  // When each job started in the last run, and in which order.
  final double[] starts;
  final int[] order;

  private final Shop shop;

  private final double[] keys;
  private final double @Nullable [] reserves;
  private final ScheduleCharge[] penalties;
  private final ListScheduler scheduler;
  private final @Nullable ReadyScheduler constrained;

  ListSimulator(Shop shop, ListPolicy policy, ScheduleCharge... penalties) {
    int[] list = policy.order;
    reserves = policy.reserves;
    this.shop = shop;
    this.penalties = penalties;
    keys = policy.keys;
    scheduler = new ListScheduler(shop.machines);
    constrained = shop.isPlain() ? null : new ReadyScheduler(shop);
    order = constrained == null ? list : constrained.order;
    starts = constrained == null ? new double[list.length] : constrained.starts;
  }

  static Optional<Simulator> create(
      Shop shop, ListPolicy policy, List<Penalty<ShopState, Action>> penalties) {
    ScheduleCharge[] charges = new ScheduleCharge[penalties.size()];
    for (int i = 0; i < charges.length; i++) {
      if (penalties.get(i) instanceof StartWeightPenalty penalty) {
        charges[i] = (order, starts, path) -> penalty.totalCharge(starts, path);
      } else if (penalties.get(i) instanceof SingleMachinePenalty penalty) {
        charges[i] = (order, starts, path) -> penalty.totalCharge(order, path);
      } else if (penalties.get(i) instanceof ScheduleCharge penalty) {
        charges[i] = penalty;
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(new ListSimulator(shop, policy, charges));
  }

  /** Fills in {@link #starts}, and returns the cost. */
  double schedule(double[] path) {
    if (constrained != null) {
      return constrained.run(keys, reserves, path);
    }
    scheduler.reset();
    double cost = 0;
    for (int job : order) {
      starts[job] = scheduler.start(path[job]);
      cost += shop.weights[job] * (starts[job] + path[job]);
    }
    return cost;
  }

  @Override
  public double run(double[] path, double[] charges, double[] bonuses) {
    double cost = schedule(path);
    for (int i = 0; i < penalties.length; i++) {
      charges[i] = penalties[i].total(order, starts, path);
      bonuses[i] = penalties[i].allowsOrder(order) ? 0 : Double.NaN;
    }
    return cost;
  }
}
