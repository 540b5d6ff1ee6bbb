package org.dualbound.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.knapsack.Item;
import org.dualbound.knapsack.Knapsack;
import org.dualbound.scheduling.Job;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.search.AlternativeType;
import org.dualbound.search.SearchModel;

/** Seeded instances of any size, drawn like those of the suite, with the paper's main pair. */
enum Families {
  KNAPSACK("greedy", "linear"),
  SCHEDULING("wsept", "single-machine"),
  SEARCH("reservation", "reservation");

  final String policy;
  final String penalty;

  Families(String policy, String penalty) {
    this.policy = policy;
    this.penalty = penalty;
  }

  DecisionProcess<?, ?, ?> model(int size) {
    return switch (this) {
      case KNAPSACK -> knapsack(size, "exponential");
      case SCHEDULING -> scheduling(size, 10);
      case SEARCH ->
          new SearchModel(
              size,
              size / 2,
              1 - 1.0 / size,
              List.of(new AlternativeType("any", 0.05, Distributions.exponential(1))));
    };
  }

  /** Values and mean sizes are uniform on (0, 1), and a quarter of the total mean size fits. */
  static Knapsack knapsack(int size, String law) {
    SplittableRandom random = new SplittableRandom(size);
    return quarterFull(
        IntStream.range(0, size)
            .mapToObj(i -> new Item("i" + i, random.nextDouble(), law(law, random.nextDouble())))
            .toList());
  }

  static Knapsack quarterFull(List<Item> items) {
    return new Knapsack(items.stream().mapToDouble(item -> item.size().mean()).sum() / 4, items);
  }

  /** Weights and mean times are uniform on (1, 10), and times are exponential. */
  static Scheduling scheduling(int size, int machines) {
    SplittableRandom random = new SplittableRandom(size);
    return new Scheduling(
        machines,
        IntStream.range(0, size)
            .mapToObj(
                j ->
                    new Job(
                        "j" + j,
                        random.nextDouble(1, 10),
                        Distributions.exponential(random.nextDouble(1, 10))))
            .toList());
  }

  private static Distribution law(String name, double mean) {
    return switch (name) {
      case "exponential" -> Distributions.exponential(mean);
      case "uniform" -> Distributions.uniform(0, 2 * mean);
      case "Bernoulli" -> Distributions.bernoulli(0.5, 2 * mean);
      default -> throw new IllegalArgumentException("There is no law '" + name + "'.");
    };
  }
}
