package org.dualbound.scheduling.provider;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.ListPolicy;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.ShopView;
import org.dualbound.scheduling.bound.PricedShape;
import org.dualbound.scheduling.policy.PricedOrder;

/** The providers of the policies. */
public final class SchedulingPolicies {
  private SchedulingPolicies() {}

  /** The policy {@code wsept}. */
  public static final class WseptPolicy extends NamedProvider<Scheduling>
      implements PolicyProvider<Scheduling, ShopView, Action> {
    /** Creates the provider. */
    public WseptPolicy() {
      super(Scheduling.class, "wsept", "Start jobs by falling weight per unit of expected time");
    }

    @Override
    public Policy<ShopView, Action> create(Scheduling model, RandomGenerator training) {
      return new ListPolicy(model, model.wseptOrder());
    }
  }

  /** The policy {@code priced}. */
  public static final class PricedPolicy extends NamedProvider<Scheduling>
      implements PolicyProvider<Scheduling, ShopView, Action> {
    /** Creates the provider. */
    public PricedPolicy() {
      super(
          Scheduling.class,
          "priced",
          "WSEPT with long and variable jobs moved forward, by a price on machine time");
    }

    @Override
    public Policy<ShopView, Action> create(Scheduling model, RandomGenerator training) {
      return new ListPolicy(model, PricedOrder.of(model, training));
    }

    @Override
    public boolean runsByDefault(Scheduling model) {
      return PricedShape.canImproveOnWsept(model);
    }
  }

  /** The policy {@code listed}. */
  public static final class ListedPolicy extends NamedProvider<Scheduling>
      implements PolicyProvider<Scheduling, ShopView, Action> {
    /** Creates the provider. */
    public ListedPolicy() {
      super(Scheduling.class, "listed", "Start jobs in the order of the rows");
    }

    @Override
    public Policy<ShopView, Action> create(Scheduling model, RandomGenerator training) {
      return new ListPolicy(model, IntStream.range(0, model.jobs().size()).boxed().toList());
    }
  }
}
