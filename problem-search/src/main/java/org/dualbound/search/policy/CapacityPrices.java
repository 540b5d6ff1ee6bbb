package org.dualbound.search.policy;

import java.util.Optional;
import java.util.OptionalInt;
import org.dualbound.api.Bracket;
import org.dualbound.api.Explanation;
import org.dualbound.api.Guarantee;
import org.dualbound.search.solver.Exploration;
import org.dualbound.search.solver.OrderStatistics;
import org.dualbound.search.solver.SearchInstance;
import org.dualbound.search.solver.Trajectory;

/** The prices (22) and (26): what each unit of capacity is worth if the search never has to end. */
public final class CapacityPrices implements ReservationPrices {
  /** The id of the policy and of the penalty with these prices. */
  public static final String ID = "reservation";

  private final SearchInstance model;
  private final PriceList list;

  /** The sum of the prices of the last k units. */
  private final double[] totals;

  /** Solves for the prices, from the last unit of capacity to the first. */
  public CapacityPrices(SearchInstance model) {
    this.model = model;
    OptionalInt endless = Exploration.endlessType(model);
    double[] prices = new double[model.capacity + 1];
    totals = new double[prices.length];
    prices[0] = Double.POSITIVE_INFINITY;
    for (int unit = 1; unit < prices.length; unit++) {
      prices[unit] =
          endless.isPresent() || (unit > 1 && model.discount == 1)
              ? prices[unit - 1]
              : Exploration.nextPrice(model, prices[unit - 1], totals[unit - 1]);
      totals[unit] = totals[unit - 1] + prices[unit];
    }
    list =
        new PriceList(
            model, prices, unit -> endless.orElse(Exploration.at(model, prices[unit]).type()));
  }

  @Override
  public double price(int period, int capacity) {
    return list.prices[capacity];
  }

  @Override
  public int type(int period, int capacity) {
    return list.types[capacity];
  }

  @Override
  public double expectedExcess(int period, int capacity, int type) {
    return list.excesses[type][capacity];
  }

  /**
   * By A.7 each unit earns at most its price. A unit that is filled with less loses the difference,
   * at best in the last period, and these losses are least if rewards meet prices in order of size.
   */
  @Override
  public double limit(int period, int capacity, double[] best) {
    double[] prices = list.prices;
    double filled = 0;
    for (int unit = 1; unit <= capacity; unit++) {
      filled += Math.min(prices[unit], best[unit - 1]);
    }
    double last = model.presentValue(model.alternatives);
    double interest = model.presentValue(period) - last;
    return last * filled + (interest > 0 ? interest * totals[capacity] : 0);
  }

  /**
   * With one type and no discount, the rule's penalized value and the inner optimum are the same on
   * every path: the sum of the best rewards, each cut off at the price.
   */
  @Override
  public Optional<Bracket> optimalValue() {
    return OrderStatistics.meanSum(model, 0, list.prices[1]);
  }

  /** Returns (24). With infinite prices only its last sentence is of use, for one type. */
  @Override
  public Optional<Guarantee> guarantee() {
    if (Double.isInfinite(totals[model.capacity])) {
      return model.types.size() == 1
          ? Optional.of(new Guarantee(ID, path -> 0, true))
          : Optional.empty();
    }
    Trajectory greedy = new Trajectory(model, this);
    double last = model.presentValue(model.alternatives);
    return Optional.of(
        new Guarantee(
            ID,
            path -> {
              greedy.run(path);
              return last * totals[greedy.capacityLeft()];
            },
            true));
  }

  @Override
  public Explanation explain() {
    return list.explain(
        "Explore one alternative a period, and select it at once if its reward reaches the price"
            + " for the capacity left.",
        "capacity left",
        true);
  }
}
