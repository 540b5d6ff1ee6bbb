package org.dualbound.search.policy;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dualbound.api.Explanation;
import org.dualbound.search.solver.SearchInstance;

/** Prices by one index, time or capacity, with each type's mean excess and the type to explore. */
final class PriceList {
  private static final int MOST_ROWS = 20;

  private final SearchInstance model;
  final double[] prices;
  final int[] types;
  final double[][] excesses;

  PriceList(SearchInstance model, double[] prices, IntUnaryOperator typeAt) {
    this.model = model;
    this.prices = prices;
    this.types = new int[prices.length];
    Arrays.setAll(types, typeAt);
    this.excesses =
        model.types.stream()
            .map(type -> Arrays.stream(prices).map(type::expectedExcess).toArray())
            .toArray(double[][]::new);
  }

  /** Returns a table of the prices from index 1 on, in the order that a search meets them. */
  Explanation explain(String summary, String index, boolean countsDown) {
    int last = prices.length - 1;
    return new Explanation(
        summary
            + " After the last period, fill any capacity left with the best rewards passed over."
            + (last > MOST_ROWS ? " The table shows " + MOST_ROWS + " of " + last + " rows." : ""),
        List.of(index, "explore", "reservation price"),
        Arrays.stream(spread(last, MOST_ROWS))
            .map(i -> countsDown ? last + 1 - i : i)
            .mapToObj(this::row)
            .toList());
  }

  private List<Object> row(int index) {
    Object price = Double.isFinite(prices[index]) ? prices[index] : "wait for the end";
    return List.of(index, model.types.get(types[index]).name(), price);
  }

  /** Returns up to {@code most} evenly spread numbers from 1 to {@code last}, with both ends. */
  static int[] spread(int last, int most) {
    int count = Math.min(last, most);
    return IntStream.range(0, count)
        .map(i -> 1 + (int) Math.round((last - 1.0) * i / Math.max(1, count - 1)))
        .toArray();
  }
}
