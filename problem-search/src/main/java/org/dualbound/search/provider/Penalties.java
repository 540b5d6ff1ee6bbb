package org.dualbound.search.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Penalty;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.search.SearchAction;
import org.dualbound.search.SearchModel;
import org.dualbound.search.SearchState;
import org.dualbound.search.paper.CapacityPrices;
import org.dualbound.search.paper.NoPenalty;
import org.dualbound.search.paper.PricePenalty;
import org.dualbound.search.paper.TimePrices;
import org.dualbound.search.recall.RecallPenalty;

/** The providers of this problem's penalties. */
public final class Penalties {
  private Penalties() {}

  /** The penalty {@code none}. */
  public static final class None extends SearchProvider
      implements PenaltyProvider<SearchModel, SearchState, SearchAction> {
    /** Creates the provider. */
    public None() {
      super("none", "Perfect information with no penalty (23)");
    }

    @Override
    public Penalty<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new NoPenalty(model);
    }

    @Override
    public boolean runsByDefault(SearchModel model) {
      return false;
    }
  }

  /** The penalty {@code reservation}. */
  public static final class Reservation extends SearchProvider
      implements PenaltyProvider<SearchModel, SearchState, SearchAction> {
    /** Creates the provider. */
    public Reservation() {
      super(CapacityPrices.ID, "Charges a reward's excess over the price for the capacity left");
    }

    @Override
    public Penalty<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new PricePenalty(model, Fits.CAPACITY_PRICES.of(model), false);
    }
  }

  /** The penalty {@code reservation-in-order}. */
  public static final class ReservationInOrder extends SearchProvider
      implements PenaltyProvider<SearchModel, SearchState, SearchAction> {
    /** Creates the provider. */
    public ReservationInOrder() {
      super("reservation-in-order", "The reservation penalty, with the order of exploration fixed");
    }

    @Override
    public Penalty<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new PricePenalty(model, Fits.CAPACITY_PRICES.of(model), true);
    }

    @Override
    public boolean runsByDefault(SearchModel model) {
      return false;
    }
  }

  /** The penalty {@code lagrangian}. */
  public static final class Lagrangian extends SearchProvider
      implements PenaltyProvider<SearchModel, SearchState, SearchAction> {
    /** Creates the provider. */
    public Lagrangian() {
      super(TimePrices.ID, "Charges a reward's excess over the period's price (Appendix D)");
    }

    @Override
    public Penalty<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new PricePenalty(model, Fits.TIME_PRICES.of(model), false);
    }

    @Override
    public boolean runsByDefault(SearchModel model) {
      return Defaults.lagrangian(model);
    }
  }

  /** The penalty {@code recall}. */
  public static final class Recall extends SearchProvider
      implements PenaltyProvider<SearchModel, SearchState, SearchAction> {
    /** Creates the provider. */
    public Recall() {
      super(
          "recall",
          "Charges what a reward adds to a value function of period, capacity and kept rewards");
    }

    @Override
    public Penalty<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new RecallPenalty(model, Fits.RECALL_VALUES.of(model));
    }

    @Override
    public boolean runsByDefault(SearchModel model) {
      return Defaults.recall(model);
    }
  }
}
