package org.dualbound.knapsack.paper;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.knapsack.Covering;
import org.dualbound.knapsack.Item;
import org.dualbound.knapsack.Knapsack;
import org.dualbound.knapsack.Packing;
import org.dualbound.knapsack.State;

/** Each item's value and expected size, and the greedy order of their ratio. */
final class Ranking {
  final double[] values;
  final double[] means;

  /** Value per expected size; zero where the expected size is zero, so that there is no penalty. */
  final double[] ratios;

  private Ranking(double[] values, double[] means) {
    this.values = values;
    this.means = means;
    ratios =
        IntStream.range(0, values.length)
            .mapToDouble(i -> means[i] > 0 ? values[i] / means[i] : 0)
            .toArray();
  }

  /** Returns the ranking of (8). */
  static Ranking plain(Packing model) {
    return new Ranking(
        model.items().stream().mapToDouble(Item::value).toArray(),
        model.items().stream().mapToDouble(item -> item.size().mean()).toArray());
  }

  /** Returns the ranking of (31), by effective values and sizes truncated at the capacity. */
  static Ranking effective(Knapsack model) {
    int count = model.items().size();
    double[] values = new double[count];
    double[] means = new double[count];
    State start = model.start();
    for (int i = 0; i < count; i++) {
      Item item = model.items().get(i);
      values[i] = item.value() * model.fitProbability(start, i);
      means[i] = TruncatedMean.of(item.size(), model.capacity());
    }
    return new Ranking(values, means);
  }

  /** Returns a knapsack's items by falling ratio, after those of expected size zero. */
  List<Integer> order(Knapsack model) {
    State start = model.start();
    // With no capacity every truncated size is zero. The ratios' limit tells the items apart.
    boolean limit = model.capacity() == 0;
    double[] keys = new double[values.length];
    for (int i = 0; i < keys.length; i++) {
      double mean = means[i] == 0 && limit ? 1 - model.fitProbability(start, i) : means[i];
      keys[i] = mean > 0 ? -rounded(values[i] / mean) : Double.NEGATIVE_INFINITY;
    }
    return sorted(IntStream.range(0, keys.length), keys);
  }

  /** Returns the components that are no dearer than the fallback, by rising ratio. */
  List<Integer> order(Covering model) {
    double[] keys =
        IntStream.range(0, ratios.length).mapToDouble(i -> rounded(ratios[i])).toArray();
    double fallback = rounded(model.fallbackCost() / model.fallbackLife());
    return sorted(
        IntStream.range(0, keys.length).filter(i -> means[i] > 0 && keys[i] <= fallback), keys);
  }

  private static List<Integer> sorted(IntStream items, double[] keys) {
    return items.boxed().sorted(Comparator.comparingDouble(i -> keys[i])).toList();
  }

  /** Rounds to 13 digits, so that 0.3 / 0.1 ties with 3 / 1 and the earlier row goes first. */
  private static double rounded(double ratio) {
    return ratio == 0 || Double.isInfinite(ratio)
        ? Math.abs(ratio)
        : new BigDecimal(ratio).round(new MathContext(13)).doubleValue();
  }
}
