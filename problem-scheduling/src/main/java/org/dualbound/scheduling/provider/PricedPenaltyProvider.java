package org.dualbound.scheduling.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Penalty;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.ShopState;
import org.dualbound.scheduling.StartWeightPenalty;

/** The penalty {@code priced}. */
public final class PricedPenaltyProvider extends SchedulingProvider
    implements PenaltyProvider<Scheduling, ShopState, Action> {
  /** Creates the provider. */
  public PricedPenaltyProvider() {
    super(
        "priced",
        "Weigh each start time by the fall in the price of machine time while the job runs");
  }

  @Override
  public Penalty<ShopState, Action> create(Scheduling model, RandomGenerator training) {
    return new StartWeightPenalty(model, new PricedShape(model));
  }

  @Override
  public boolean runsByDefault(Scheduling model) {
    return canImproveOnWsept(model);
  }
}
