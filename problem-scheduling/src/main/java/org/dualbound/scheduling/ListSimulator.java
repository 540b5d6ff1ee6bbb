package org.dualbound.scheduling;

import java.util.List;
import java.util.Optional;
import org.dualbound.api.Penalty;
import org.dualbound.api.Simulator;
import org.dualbound.scheduling.solver.ListScheduler;

/** Runs a priority list on a path, in O(jobs log machines). */
final class ListSimulator implements Simulator {
  /** The sum of a penalty's charges on one schedule. */
  private interface Charge {
    double total(double[] starts, double[] path);
  }

  private final double[] weights;
  private final int[] order;
  private final Charge[] penalties;
  private final ListScheduler scheduler;
  private final double[] starts;

  private ListSimulator(Scheduling model, int[] order, Charge[] penalties) {
    this.weights = model.weights;
    this.order = order;
    this.penalties = penalties;
    scheduler = new ListScheduler(model.usableMachines());
    starts = new double[order.length];
  }

  static Optional<Simulator> create(
      Scheduling model, int[] order, List<Penalty<ShopState, Action>> penalties) {
    Charge[] charges = new Charge[penalties.size()];
    for (int i = 0; i < charges.length; i++) {
      if (penalties.get(i) instanceof StartWeightPenalty penalty) {
        charges[i] = penalty::totalCharge;
      } else if (penalties.get(i) instanceof SingleMachinePenalty penalty) {
        charges[i] = (starts, path) -> penalty.totalCharge(order, path);
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(new ListSimulator(model, order, charges));
  }

  @Override
  public double run(double[] path, double[] charges, double[] bonuses) {
    scheduler.reset();
    double cost = 0;
    for (int job : order) {
      starts[job] = scheduler.start(path[job]);
      cost += weights[job] * (starts[job] + path[job]);
    }
    for (int i = 0; i < penalties.length; i++) {
      charges[i] = penalties[i].total(starts, path);
    }
    return cost;
  }
}
