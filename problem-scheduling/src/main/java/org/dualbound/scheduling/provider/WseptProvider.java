package org.dualbound.scheduling.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.ListPolicy;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.ShopView;

/** The policy {@code wsept}. */
public final class WseptProvider extends SchedulingProvider
    implements PolicyProvider<Scheduling, ShopView, Action> {
  /** Creates the provider. */
  public WseptProvider() {
    super("wsept", "Start jobs by falling weight per unit of expected time");
  }

  @Override
  public Policy<ShopView, Action> create(Scheduling model, RandomGenerator training) {
    return new ListPolicy(model, model.wseptOrder());
  }
}
