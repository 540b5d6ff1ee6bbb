package org.dualbound.search.policy;

import java.util.Arrays;
import java.util.Optional;
import org.dualbound.api.Explanation;
import org.dualbound.api.Guarantee;
import org.dualbound.search.solver.Exploration;
import org.dualbound.search.solver.SearchInstance;
import org.dualbound.search.solver.Trajectory;

/** The prices of Appendix D: one Lagrange multiplier on capacity, which grows with interest. */
public final class PeriodPrices implements ReservationPrices {
  /** The id of the policy and of the penalty with these prices. */
  public static final String ID = "lagrangian";

  private final SearchInstance model;
  private final double multiplier;
  private final PriceList list;

  /** The present value of the profits of the first t periods, losses included. */
  private final double[] profitsUntil;

  /** The present value of the profits after t periods, losses left out. */
  private final double[] profitsAfter;

  /** Finds the least multiplier that minimizes the dual function (38). */
  public PeriodPrices(SearchInstance model) {
    this.model = model;
    // The slack keeps rounding from choosing among multipliers that are equally good.
    multiplier =
        Exploration.leastPrice(
            Double.MAX_VALUE, trial -> demand(model, trial) <= model.capacity * (1 + 1e-12));
    int periods = model.alternatives;
    double[] prices = new double[periods + 1];
    Arrays.setAll(prices, period -> priceAt(model, multiplier, period));
    list = new PriceList(model, prices, period -> Exploration.at(model, prices[period]).type());
    profitsUntil = new double[periods + 1];
    profitsAfter = new double[periods + 1];
    for (int period = 1; period <= periods; period++) {
      profitsUntil[period] = profitsUntil[period - 1] + profit(period);
    }
    for (int period = periods; period >= 1; period--) {
      profitsAfter[period - 1] = profitsAfter[period] + Math.max(0, profit(period));
    }
  }

  private static double priceAt(SearchInstance model, double multiplier, int period) {
    return multiplier == 0 ? 0 : multiplier / model.presentValue(period);
  }

  /** Returns how many the relaxed problem selects on average; the slope of (38) is K less this. */
  private static double demand(SearchInstance model, double multiplier) {
    double demand = 0;
    for (int period = 1; period <= model.alternatives; period++) {
      double price = priceAt(model, multiplier, period);
      Exploration best = Exploration.at(model, price);
      if (best.profit() <= 0) {
        break;
      }
      demand += 1 - model.types.get(best.type()).reward().cdf(price);
    }
    return demand;
  }

  private double profit(int period) {
    int type = list.types[period];
    return model.presentValue(period) * list.excesses[type][period]
        - model.presentValue(period - 1) * model.types.get(type).cost();
  }

  @Override
  public double price(int period, int capacity) {
    return list.prices[period];
  }

  @Override
  public int type(int period, int capacity) {
    return list.types[period + 1];
  }

  @Override
  public double expectedExcess(int period, int capacity, int type) {
    return list.excesses[type][period];
  }

  /** As in the proof of D.1, but a selection earns no more than its reward either. */
  @Override
  public double limit(int period, int capacity, double[] best) {
    double price = list.prices[period];
    double filled = 0;
    for (int rank = 0; rank < capacity; rank++) {
      filled += Math.min(price, best[rank]);
    }
    return model.presentValue(period) * filled + profitsAfter[period];
  }

  /** Returns (39). */
  @Override
  public Optional<Guarantee> guarantee() {
    Trajectory greedy = new Trajectory(model, this);
    return Optional.of(
        new Guarantee(
            ID,
            path -> {
              greedy.run(path);
              double missed = profitsAfter[0] - profitsUntil[greedy.periods()];
              return multiplier * greedy.capacityLeft() + Math.max(0, missed);
            },
            true));
  }

  @Override
  public Explanation explain() {
    return list.explain(
        "While capacity is left, explore one alternative a period, and select it at once if its"
            + " reward reaches that period's price.",
        "period",
        false);
  }
}
