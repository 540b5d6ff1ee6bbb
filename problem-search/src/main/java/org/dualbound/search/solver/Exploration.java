package org.dualbound.search.solver;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * The most profitable way to explore for a period, if only a reward's excess over a price counts.
 *
 * @param type the best type; the earliest of equals
 * @param profit its discounted mean excess less its cost
 */
public record Exploration(int type, double profit) {
  public static Exploration at(SearchInstance model, double price) {
    List<SearchInstance.Type> types = model.types;
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < types.size(); i++) {
      double profit = model.discount * types.get(i).expectedExcess(price) - types.get(i).cost();
      if (profit > most) {
        best = i;
        most = profit;
      }
    }
    return new Exploration(best, most);
  }

  /** Returns Weitzman's price for the last unit, above which no reward is worth holding back. */
  public static double highestPrice(SearchInstance model) {
    double infinity = Double.POSITIVE_INFINITY;
    return endlessType(model).isPresent() ? infinity : nextPrice(model, infinity, 0);
  }

  /** Solves (22) for a unit, given the price of the unit before and the sum of all those before. */
  public static double nextPrice(SearchInstance model, double previous, double total) {
    double interest = 1 - model.discount;
    return leastPrice(previous, price -> at(model, price).profit() <= interest * (price + total));
  }

  /**
   * Finds a type that costs neither time nor money, and may beat any reward. Prices are infinite.
   */
  public static OptionalInt endlessType(SearchInstance model) {
    List<SearchInstance.Type> types = model.types;
    return IntStream.range(0, types.size())
        .filter(i -> model.discount == 1 && types.get(i).cost() == 0)
        .filter(i -> Double.isInfinite(types.get(i).reward().quantile(1)))
        .boxed()
        .max(Comparator.comparingDouble(i -> types.get(i).reward().mean()))
        .map(OptionalInt::of)
        .orElse(OptionalInt.empty());
  }

  /**
   * Returns the least price from 0 that passes a monotone test, or {@code most} if none does. It
   * bisects the bits of a double, which is as precise at one scale as at any other.
   */
  public static double leastPrice(double most, DoublePredicate test) {
    if (test.test(0)) {
      return 0;
    }
    long fails = 0;
    long passes = Double.doubleToLongBits(most);
    while (passes - fails > 1) {
      long middle = (fails + passes) >>> 1;
      if (test.test(Double.longBitsToDouble(middle))) {
        passes = middle;
      } else {
        fails = middle;
      }
    }
    return Double.longBitsToDouble(passes);
  }
}
