package org.dualbound.scheduling.bound;

import java.util.OptionalDouble;
import org.dualbound.api.Penalty;
import org.dualbound.api.noise.Draw;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.ConstraintAware;
import org.dualbound.scheduling.ShopState;
import org.dualbound.scheduling.solver.ScheduleCharge;
import org.dualbound.scheduling.solver.Shop;

/**
 * Charges each job a fixed rate for the time by which it overruns its mean. That is the same for
 * every schedule of a path, so it changes no gap, but it takes the noise out of the values.
 */
abstract class OverrunPenalty
    implements Penalty<ShopState, Action>, ScheduleCharge, ConstraintAware {
  final Shop shop;
  private final double[] rates;

  OverrunPenalty(Shop shop, double[] rates) {
    this.shop = shop;
    this.rates = rates;
  }

  @Override
  public final double continuation(ShopState state, Action action, Draw draw) {
    return action instanceof Action.Start start
        ? rates[start.job()] * (draw.value() - shop.means[start.job()])
        : 0;
  }

  @Override
  public final OptionalDouble expectedContinuation(ShopState state, Action action) {
    return OptionalDouble.of(0);
  }

  @Override
  public final double total(int[] order, double[] starts, double[] path) {
    return charge(path);
  }

  final double charge(double[] path) {
    double total = 0;
    for (int job = 0; job < path.length; job++) {
      total += rates[job] * (path[job] - shop.means[job]);
    }
    return total;
  }
}
