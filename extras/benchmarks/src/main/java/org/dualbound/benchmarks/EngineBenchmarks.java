package org.dualbound.benchmarks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Certificate;
import org.dualbound.knapsack.Item;

/** Times whole runs of the engine, after a warm-up. */
final class EngineBenchmarks {
  private EngineBenchmarks() {}

  static void growth() {
    Benchmarks.header("µs a path", "1,000", "10,000", "100,000", "Growth / (n log n)");
    for (Families family : Families.values()) {
      double[] times =
          Arrays.stream(new int[] {1000, 10_000, 100_000})
              .mapToDouble(size -> Rig.microsecondsPerPath(Rig.of(family, size).warmRun()))
              .toArray();
      double expected = 100 * Math.log(100_000) / Math.log(1000);
      System.out.printf(
          "| `%s` | %,.0f | %,.0f | %,.0f | %.2f |%n",
          family.penalty, times[0], times[1], times[2], times[2] / times[0] / expected);
    }
  }

  static void hard() {
    Map<String, DoubleFunction<Item>> kinds = new LinkedHashMap<>();
    kinds.put("Identical items", u -> new Item("i", 1, Distributions.uniform(0, 2)));
    kinds.put("Equal ratios", u -> new Item("i", u, Distributions.exponential(u)));
    kinds.put(
        "Strongly correlated",
        u -> new Item("i", u + 0.1, Distributions.uniform(0.99 * u, 1.01 * u)));
    kinds.put(
        "Sizes near 1e10",
        u -> new Item("i", 1 + u, Distributions.empirical(1e10 + Math.rint(1e3 * u), 1e10 + 1)));
    Benchmarks.header("1,000 items", "Penalty", "µs a path", "Slack / bound");
    kinds.forEach(
        (name, kind) -> {
          var model =
              Families.quarterFull(new SplittableRandom(1).doubles(1000).mapToObj(kind).toList());
          for (String penalty : new String[] {"linear", "none"}) {
            Certificate result = new Rig<>(model, "greedy", penalty, Settings.builder()).warmRun();
            BoundResult bound = Objects.requireNonNull(result.bounds().get(penalty));
            System.out.printf(
                "| %s | `%s` | %,.0f | %.1e |%n",
                name,
                penalty,
                Rig.microsecondsPerPath(result),
                bound.slack() / bound.value().mean());
          }
        });
  }

  static void threads() {
    Benchmarks.header("Bound", "Size", "Two threads / one");
    for (Families family : Families.values()) {
      for (int size : new int[] {100, 1000}) {
        Rig<?, ?, ?> rig = Rig.of(family, size);
        long paths = rig.warmRun().paths();
        double[] ratios = new double[3];
        Arrays.setAll(
            ratios, i -> rig.certify(paths, 1).pathSeconds() / rig.certify(paths, 2).pathSeconds());
        Arrays.sort(ratios);
        System.out.printf("| `%s` | %,d | %.2f |%n", family.penalty, size, ratios[1]);
      }
    }
  }
}
