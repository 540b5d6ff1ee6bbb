package org.dualbound.revenue.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Policy;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.revenue.RevenueModel;
import org.dualbound.revenue.policy.BidPricePolicy;

/** The providers of the policies that sellers use today. */
public final class RevenuePolicies {
  private RevenuePolicies() {}

  /** The policy {@code first-come}. */
  public static final class FirstCome extends NamedProvider<RevenueModel>
      implements PolicyProvider<RevenueModel, State, Decision> {
    /** Creates the provider. */
    public FirstCome() {
      super(RevenueModel.class, "first-come", "Accept every request that can be met");
    }

    @Override
    public Policy<State, Decision> create(RevenueModel model, RandomGenerator training) {
      return model::accept;
    }
  }

  /** The policy {@code bid-price}. */
  public static final class BidPrice extends NamedProvider<RevenueModel>
      implements PolicyProvider<RevenueModel, State, Decision> {
    /** Creates the provider. */
    public BidPrice() {
      super(RevenueModel.class, "bid-price", "Bid prices from the LP on mean demand, solved once");
    }

    @Override
    public Policy<State, Decision> create(RevenueModel model, RandomGenerator training) {
      return new BidPricePolicy(model, false);
    }
  }

  /** The policy {@code resolved-bid-price}. */
  public static final class ResolvedBidPrice extends NamedProvider<RevenueModel>
      implements PolicyProvider<RevenueModel, State, Decision> {
    /** Creates the provider. */
    public ResolvedBidPrice() {
      super(
          RevenueModel.class,
          "resolved-bid-price",
          "Bid prices from the LP on mean demand, solved anew at each request");
    }

    @Override
    public Policy<State, Decision> create(RevenueModel model, RandomGenerator training) {
      return new BidPricePolicy(model, true);
    }

    @Override
    public boolean runsByDefault(RevenueModel model) {
      return BidPricePolicy.affordsResolving(model);
    }
  }
}
