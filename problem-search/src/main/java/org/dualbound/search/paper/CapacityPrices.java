package org.dualbound.search.paper;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dualbound.api.Explanation;
import org.dualbound.api.Guarantee;
import org.dualbound.search.AlternativeType;
import org.dualbound.search.SearchModel;
import org.dualbound.search.policy.PricePolicy;
import org.dualbound.search.policy.Trajectory;

/** The prices (22) and (26): what each unit of capacity is worth if the search never has to end. */
public final class CapacityPrices implements Prices {
  /** The id of the policy and of the penalty with these prices. */
  public static final String ID = "reservation";

  private final SearchModel model;
  private final PriceList list;

  /** The sum of the prices of the last k units. */
  private final double[] totals;

  /** Solves for the prices, from the last unit of capacity to the first. */
  public CapacityPrices(SearchModel model) {
    this.model = model;
    OptionalInt endless = endlessType(model);
    double[] prices = new double[model.capacity() + 1];
    totals = new double[prices.length];
    prices[0] = Double.POSITIVE_INFINITY;
    for (int unit = 1; unit < prices.length; unit++) {
      prices[unit] =
          endless.isPresent() || (unit > 1 && model.discount() == 1)
              ? prices[unit - 1]
              : nextPrice(model, prices[unit - 1], totals[unit - 1]);
      totals[unit] = totals[unit - 1] + prices[unit];
    }
    list =
        new PriceList(
            model, prices, unit -> endless.orElse(Exploration.at(model, prices[unit]).type()));
  }

  /** Returns Weitzman's price for the last unit, above which no reward is worth holding back. */
  public static double highestPrice(SearchModel model) {
    double infinity = Double.POSITIVE_INFINITY;
    return endlessType(model).isPresent() ? infinity : nextPrice(model, infinity, 0);
  }

  private static double nextPrice(SearchModel model, double previous, double total) {
    double interest = 1 - model.discount();
    return Bisection.least(
        previous, price -> Exploration.at(model, price).profit() <= interest * (price + total));
  }

  /**
   * Finds a type that costs neither time nor money, and may beat any reward. Prices are infinite.
   */
  private static OptionalInt endlessType(SearchModel model) {
    List<AlternativeType> types = model.types();
    return IntStream.range(0, types.size())
        .filter(i -> model.discount() == 1 && types.get(i).cost() == 0)
        .filter(i -> Double.isInfinite(types.get(i).reward().quantile(1)))
        .boxed()
        .max(Comparator.comparingDouble(i -> types.get(i).reward().mean()))
        .map(OptionalInt::of)
        .orElse(OptionalInt.empty());
  }

  /** Returns the sum of all prices, which no policy can beat. */
  public double total() {
    return totals[model.capacity()];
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
    double last = model.presentValue(model.alternatives());
    double interest = model.presentValue(period) - last;
    return last * filled + (interest > 0 ? interest * totals[capacity] : 0);
  }

  /** Returns (24). With infinite prices only its last sentence is of use, for one type. */
  @Override
  public Optional<Guarantee> guarantee() {
    if (Double.isInfinite(total())) {
      return model.types().size() == 1
          ? Optional.of(new Guarantee(ID, path -> 0, true))
          : Optional.empty();
    }
    Trajectory greedy = new Trajectory(new PricePolicy(model, this));
    double last = model.presentValue(model.alternatives());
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
