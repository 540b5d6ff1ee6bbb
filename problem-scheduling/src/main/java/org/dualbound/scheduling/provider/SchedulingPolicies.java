package org.dualbound.scheduling.provider;

import static org.dualbound.scheduling.provider.SchedulingProblem.isPlain;
import static org.dualbound.scheduling.provider.SchedulingProblem.shop;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.ListPolicy;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.Scheduling.Objective;
import org.dualbound.scheduling.ShopView;
import org.dualbound.scheduling.bound.CopiesPenalty;
import org.dualbound.scheduling.bound.PricedShape;
import org.dualbound.scheduling.bound.TimeIndexedPenalty;
import org.dualbound.scheduling.policy.PricedOrder;
import org.dualbound.scheduling.policy.TunedList;
import org.dualbound.scheduling.solver.Shop;

/** The providers of the policies. */
public final class SchedulingPolicies {
  private SchedulingPolicies() {}

  private static ListPolicy listOf(Scheduling model, int[] order, RandomGenerator training) {
    return new ListPolicy(model, Arrays.stream(order).boxed().toList(), training);
  }

  /** The policy {@code wsept}. */
  public static final class WseptPolicy extends NamedProvider<Scheduling>
      implements PolicyProvider<Scheduling, ShopView, Action> {
    /** Creates the provider. */
    public WseptPolicy() {
      super(Scheduling.class, "wsept", "Start jobs by falling weight per unit of expected time");
    }

    @Override
    public Policy<ShopView, Action> create(Scheduling model, RandomGenerator training) {
      return new ListPolicy(model, model.wseptOrder(), training);
    }

    @Override
    public boolean runsByDefault(Scheduling model) {
      return model.objective() == Objective.WEIGHTED_COMPLETION;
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
      return new ListPolicy(model, PricedOrder.of(model, training), training);
    }

    @Override
    public boolean runsByDefault(Scheduling model) {
      return isPlain(model) && PricedShape.canImproveOnWsept(model);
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
      return new ListPolicy(
          model, IntStream.range(0, model.jobs().size()).boxed().toList(), training);
    }
  }

  /** The policy {@code critical-path}. */
  public static final class CriticalPathPolicy extends NamedProvider<Scheduling>
      implements PolicyProvider<Scheduling, ShopView, Action> {
    /** Creates the provider. */
    public CriticalPathPolicy() {
      super(
          Scheduling.class,
          "critical-path",
          "Start the ready job with the longest chain of mean times ahead of it");
    }

    @Override
    public Policy<ShopView, Action> create(Scheduling model, RandomGenerator training) {
      Shop shop = shop(model);
      return listOf(model, shop.byPriority(shop.criticalPathKeys(shop.means)), training);
    }

    @Override
    public boolean runsByDefault(Scheduling model) {
      return model.objective() == Objective.MAKESPAN;
    }
  }

  /** The policy {@code tuned-list}. */
  public static final class TunedListPolicy extends NamedProvider<Scheduling>
      implements PolicyProvider<Scheduling, ShopView, Action> {
    /** Creates the provider. */
    public TunedListPolicy() {
      super(
          Scheduling.class,
          "tuned-list",
          "A list tuned on training paths, which may keep a machine for a job about to be released");
    }

    @Override
    public Policy<ShopView, Action> create(Scheduling model, RandomGenerator training) {
      Shop shop = shop(model);
      TunedList.Priorities list =
          shop.makespan
              ? TunedList.forMakespan(shop, training)
              : TunedList.forWeights(TimeIndexedPenalty.of(shop, training), training);
      double[] reserves = list.reserves();
      return listOf(model, Shop.byKey(list.keys()), training)
          .withReserves(job -> reserves == null ? 0 : reserves[job]);
    }

    @Override
    public boolean runsByDefault(Scheduling model) {
      return !isPlain(model)
          && model.machines() < model.jobs().size()
          && !CopiesPenalty.applies(shop(model));
    }
  }
}
