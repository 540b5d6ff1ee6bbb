package org.dualbound.search.recall;

import java.util.ArrayList;
import java.util.List;
import org.dualbound.api.Explanation;
import org.dualbound.search.AlternativeType;
import org.dualbound.search.policy.PriceRule;
import org.dualbound.search.policy.Samples;

/** Tables of prices and types by period and capacity. */
final class RecallPrices implements PriceRule {
  private static final int MOST_PERIODS = 6;
  private static final int MOST_CAPACITIES = 5;

  private final List<AlternativeType> names;
  private final double[][] prices;
  private final int[][] types;

  RecallPrices(List<AlternativeType> names, double[][] prices, int[][] types) {
    this.names = names;
    this.prices = prices;
    this.types = types;
  }

  @Override
  public double price(int period, int capacity) {
    return prices[period][capacity];
  }

  @Override
  public int type(int period, int capacity) {
    return types[period][capacity];
  }

  @Override
  public Explanation explain() {
    int capacity = prices[0].length - 1;
    int[] capacities = Samples.spread(capacity, MOST_CAPACITIES);
    List<List<Object>> rows = new ArrayList<>();
    for (int period : Samples.spread(types.length, MOST_PERIODS)) {
      for (int i = capacities.length - 1; i >= 0; i--) {
        int left = capacities[i];
        if (left > capacity - period) {
          rows.add(
              List.of(period, left, names.get(type(period - 1, left)).name(), price(period, left)));
        }
      }
    }
    boolean sampled = types.length > MOST_PERIODS || capacity > MOST_CAPACITIES;
    return new Explanation(
        "While capacity is left, explore one alternative a period. Then select the best reward"
            + " seen and not yet selected, new or old, for as long as it reaches the price for"
            + " that period and the capacity left."
            + (sampled ? " The table shows a sample of the periods and capacities." : ""),
        List.of("period", "capacity left", "explore", "reservation price"),
        rows);
  }
}
