package org.dualbound.search.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Penalty;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.search.SearchAction;
import org.dualbound.search.SearchModel;
import org.dualbound.search.SearchState;
import org.dualbound.search.bound.PricePenalty;
import org.dualbound.search.bound.RecallPenalty;
import org.dualbound.search.bound.SearchHindsight;
import org.dualbound.search.policy.CapacityPrices;
import org.dualbound.search.policy.PeriodPrices;

/** The providers of this problem's penalties. */
public final class SearchPenalties {
  private SearchPenalties() {}

  /** The penalty {@code none}. */
  public static final class None extends NamedProvider<SearchModel>
      implements PenaltyProvider<SearchModel, SearchState, SearchAction> {
    public None() {
      super(SearchModel.class, "none", "Perfect information with no penalty (23)");
    }

    @Override
    public Penalty<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new SearchHindsight(model, SearchMethods.plain(model));
    }

    @Override
    public boolean runsByDefault(SearchModel model) {
      return false;
    }
  }

  /** The penalty {@code reservation}. */
  public static final class Reservation extends NamedProvider<SearchModel>
      implements PenaltyProvider<SearchModel, SearchState, SearchAction> {
    public Reservation() {
      super(
          SearchModel.class,
          CapacityPrices.ID,
          "Charges a reward's excess over the price for the capacity left");
    }

    @Override
    public Penalty<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new PricePenalty(model, SearchMethods.capacityPrices(model, training), false);
    }
  }

  /** The penalty {@code reservation-in-order}. */
  public static final class ReservationInOrder extends NamedProvider<SearchModel>
      implements PenaltyProvider<SearchModel, SearchState, SearchAction> {
    public ReservationInOrder() {
      super(
          SearchModel.class,
          "reservation-in-order",
          "The reservation penalty, with the order of exploration fixed");
    }

    @Override
    public Penalty<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new PricePenalty(model, SearchMethods.capacityPrices(model, training), true);
    }

    @Override
    public boolean runsByDefault(SearchModel model) {
      return false;
    }
  }

  /** The penalty {@code lagrangian}. */
  public static final class Lagrangian extends NamedProvider<SearchModel>
      implements PenaltyProvider<SearchModel, SearchState, SearchAction> {
    public Lagrangian() {
      super(
          SearchModel.class,
          PeriodPrices.ID,
          "Charges a reward's excess over the period's price (Appendix D)");
    }

    @Override
    public Penalty<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new PricePenalty(model, SearchMethods.timePrices(model, training), false);
    }

    @Override
    public boolean runsByDefault(SearchModel model) {
      return SearchMethods.lagrangian(model);
    }
  }

  /** The penalty {@code recall}. */
  public static final class Recall extends NamedProvider<SearchModel>
      implements PenaltyProvider<SearchModel, SearchState, SearchAction> {
    public Recall() {
      super(
          SearchModel.class,
          "recall",
          "Charges what a reward adds to a value function of period, capacity and kept rewards");
    }

    @Override
    public Penalty<SearchState, SearchAction> create(SearchModel model, RandomGenerator training) {
      return new RecallPenalty(model, SearchMethods.recallValues(model, training));
    }

    @Override
    public boolean runsByDefault(SearchModel model) {
      return SearchMethods.recall(model);
    }
  }
}
