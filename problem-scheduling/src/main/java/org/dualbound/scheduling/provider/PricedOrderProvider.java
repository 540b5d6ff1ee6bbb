package org.dualbound.scheduling.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.ListPolicy;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.ShopView;

/** The policy {@code priced}. */
public final class PricedOrderProvider extends SchedulingProvider
    implements PolicyProvider<Scheduling, ShopView, Action> {
  /** Creates the provider. */
  public PricedOrderProvider() {
    super("priced", "WSEPT with long and variable jobs moved forward, by a price on machine time");
  }

  @Override
  public Policy<ShopView, Action> create(Scheduling model, RandomGenerator training) {
    return new ListPolicy(model, PricedOrder.of(model, training));
  }

  @Override
  public boolean runsByDefault(Scheduling model) {
    return canImproveOnWsept(model);
  }
}
