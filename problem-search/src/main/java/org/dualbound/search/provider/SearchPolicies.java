package org.dualbound.search.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.search.SearchAction;
import org.dualbound.search.SearchModel;
import org.dualbound.search.SearchState;
import org.dualbound.search.policy.CapacityPrices;
import org.dualbound.search.policy.PeriodPrices;
import org.dualbound.search.policy.PricePolicy;
import org.dualbound.search.policy.RecallPrices;

/** The providers of this problem's policies. */
public final class SearchPolicies {
  private SearchPolicies() {}

  /** The policy {@code reservation}. */
  public static final class Reservation extends NamedProvider<SearchModel>
      implements PolicyProvider<SearchModel, SearchState, SearchAction> {
    public Reservation() {
      super(
          SearchModel.class,
          CapacityPrices.ID,
          "Reservation prices by capacity left, (22) and (26)");
    }

    @Override
    public Policy<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new PricePolicy(model, SearchMethods.capacityPrices(model, training));
    }
  }

  /** The policy {@code lagrangian}. */
  public static final class Lagrangian extends NamedProvider<SearchModel>
      implements PolicyProvider<SearchModel, SearchState, SearchAction> {
    public Lagrangian() {
      super(SearchModel.class, PeriodPrices.ID, "Reservation prices by period (Appendix D)");
    }

    @Override
    public Policy<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new PricePolicy(model, SearchMethods.timePrices(model, training));
    }

    @Override
    public boolean runsByDefault(SearchModel model) {
      return SearchMethods.lagrangian(model);
    }
  }

  /** The policy {@code recall}. */
  public static final class Recall extends NamedProvider<SearchModel>
      implements PolicyProvider<SearchModel, SearchState, SearchAction> {
    public Recall() {
      super(
          SearchModel.class,
          "recall",
          "Prices by period and capacity left, with recall at any time");
    }

    @Override
    public Policy<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new PricePolicy(
          model, new RecallPrices(model, SearchMethods.recallValues(model, training)));
    }

    @Override
    public boolean runsByDefault(SearchModel model) {
      return SearchMethods.recall(model);
    }
  }
}
