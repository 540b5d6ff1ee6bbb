package org.dualbound.knapsack.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.noise.Distribution;

/** Each item's value and expected size, and the greedy order of their ratio. */
public final class GreedyRatios {
  public final double[] values;
  public final double[] means;

  /** Value per expected size; zero where the expected size is zero, so that there is no penalty. */
  public final double[] ratios;

  private GreedyRatios(double[] values, double[] means) {
    this.values = values;
    this.means = means;
    ratios =
        IntStream.range(0, values.length)
            .mapToDouble(i -> means[i] > 0 ? values[i] / means[i] : 0)
            .toArray();
  }

  /** Returns the ratios of (8). */
  public static GreedyRatios plain(PackingInstance instance) {
    return new GreedyRatios(
        instance.values(), instance.sizes().stream().mapToDouble(Distribution::mean).toArray());
  }

  /** Returns the ratios of (31), by effective values and sizes truncated at the capacity. */
  public static GreedyRatios effective(PackingInstance instance) {
    int count = instance.count();
    double[] values = new double[count];
    double[] means = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = instance.values()[i] * fitProbability(instance, i);
      means[i] = TruncatedMean.of(instance.sizes().get(i), instance.limit());
    }
    return new GreedyRatios(values, means);
  }

  /** Returns the greedy order. A knapsack's is by falling ratio, after the items of no size. */
  public List<Integer> order(PackingInstance instance) {
    if (instance.isCovering()) {
      return coveringOrder(instance);
    }
    // With no capacity every truncated size is zero. The ratios' limit tells the items apart.
    boolean limit = instance.limit() == 0;
    double[] keys = new double[values.length];
    for (int i = 0; i < keys.length; i++) {
      double mean = means[i] == 0 && limit ? 1 - fitProbability(instance, i) : means[i];
      keys[i] = mean > 0 ? -rounded(values[i] / mean) : Double.NEGATIVE_INFINITY;
    }
    return sorted(IntStream.range(0, keys.length), keys);
  }

  /** Returns the components that are no dearer than the fallback, by rising ratio. */
  private List<Integer> coveringOrder(PackingInstance instance) {
    double[] keys =
        IntStream.range(0, ratios.length).mapToDouble(i -> rounded(ratios[i])).toArray();
    double fallback = rounded(instance.fallbackCost() / instance.fallbackLife());
    return sorted(
        IntStream.range(0, keys.length).filter(i -> means[i] > 0 && keys[i] <= fallback), keys);
  }

  private static double fitProbability(PackingInstance instance, int item) {
    return instance.sizes().get(item).cdf(instance.ruler().largestSize(instance.ruler().room()));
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
