package org.dualbound.search.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.search.SearchAction;
import org.dualbound.search.SearchModel;
import org.dualbound.search.SearchState;
import org.dualbound.search.paper.CapacityPrices;
import org.dualbound.search.paper.TimePrices;
import org.dualbound.search.policy.PricePolicy;
import org.dualbound.search.recall.RecallPrices;

/** The providers of this problem's policies. */
public final class Policies {
  private Policies() {}

  /** The policy {@code reservation}. */
  public static final class Reservation extends SearchProvider
      implements PolicyProvider<SearchModel, SearchState, SearchAction> {
    /** Creates the provider. */
    public Reservation() {
      super(CapacityPrices.ID, "Reservation prices by capacity left, (22) and (26)");
    }

    @Override
    public Policy<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new PricePolicy(model, Fits.CAPACITY_PRICES.of(model));
    }
  }

  /** The policy {@code lagrangian}. */
  public static final class Lagrangian extends SearchProvider
      implements PolicyProvider<SearchModel, SearchState, SearchAction> {
    /** Creates the provider. */
    public Lagrangian() {
      super(TimePrices.ID, "Reservation prices by period (Appendix D)");
    }

    @Override
    public Policy<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new PricePolicy(model, Fits.TIME_PRICES.of(model));
    }

    @Override
    public boolean runsByDefault(SearchModel model) {
      return Defaults.lagrangian(model);
    }
  }

  /** The policy {@code recall}. */
  public static final class Recall extends SearchProvider
      implements PolicyProvider<SearchModel, SearchState, SearchAction> {
    /** Creates the provider. */
    public Recall() {
      super("recall", "Prices by period and capacity left, with recall at any time");
    }

    @Override
    public Policy<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new PricePolicy(model, new RecallPrices(model, Fits.RECALL_VALUES.of(model)));
    }

    @Override
    public boolean runsByDefault(SearchModel model) {
      return Defaults.recall(model);
    }
  }
}
