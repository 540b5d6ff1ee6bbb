package org.dualbound.knapsack;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.api.plugin.Provider;

/** Made-up instances, and the policies and penalties that serve them. */
final class Instances {
  private Instances() {}

  /**
   * Returns a knapsack for an even seed and a covering for an odd one. Sizes are few and coarse, so
   * that zeros, ties, copies, exact fills, oversized items and everything fitting are all common.
   */
  static Packing small(int seed, int mostItems) {
    RandomGenerator random = new SplittableRandom(seed);
    double perUnit = new double[] {1, 10, 997}[random.nextInt(3)];
    int range = perUnit > 10 ? 3000 : 9;
    List<Item> items = new ArrayList<>();
    for (int count = random.nextInt(mostItems + 1); items.size() < count; ) {
      String name = "item " + items.size();
      if (!items.isEmpty() && random.nextInt(4) == 0) {
        Item last = items.get(items.size() - 1);
        items.add(new Item(name, last.value(), last.size()));
        continue;
      }
      double[] sizes =
          random
              .ints(1 + random.nextInt(3), -range / 9, range)
              .mapToDouble(size -> Math.max(size, 0) / perUnit)
              .toArray();
      double value = random.nextBoolean() ? random.nextInt(4) : random.nextDouble(5);
      items.add(new Item(name, value, Distributions.empirical(sizes)));
    }
    double room = random.nextInt(range * (1 + random.nextInt(3))) / perUnit;
    double life = random.nextInt(range / 9, range) / perUnit;
    return seed % 2 == 0
        ? new Knapsack(room, items)
        : new Covering(room, random.nextInt(8), life, items);
  }

  /** Returns items whose values and mean sizes are uniform on 0 to 1. */
  static List<Item> items(int seed, int count, DoubleFunction<Distribution> sizeOfMean) {
    RandomGenerator random = new SplittableRandom(seed);
    List<Item> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      items.add(
          new Item("item " + i, random.nextDouble(), sizeOfMean.apply(random.nextDouble(1e-3, 1))));
    }
    return items;
  }

  /** Returns items of known size, from pairs of a value and a size. */
  static List<Item> certain(double... valuesAndSizes) {
    List<Item> items = new ArrayList<>();
    for (int i = 0; i < valuesAndSizes.length; i += 2) {
      Distribution size = Distributions.constant(valuesAndSizes[i + 1]);
      items.add(new Item("item " + i / 2, valuesAndSizes[i], size));
    }
    return items;
  }

  static double[] path(Packing model, RandomGenerator random) {
    return model.sources().stream().mapToDouble(size -> size.sample(random)).toArray();
  }

  static List<String> paperPenalties(Packing model) {
    return model instanceof Knapsack
        ? List.of("none", "linear", "effective")
        : List.of("none", "linear");
  }

  @SuppressWarnings("unchecked")
  static Policy<State, Integer> policy(Packing model, String id) {
    return find(PolicyProvider.class, model, id).create(model, new SplittableRandom(1));
  }

  @SuppressWarnings("unchecked")
  static Penalty<State, Integer> penalty(Packing model, String id) {
    return find(PenaltyProvider.class, model, id).create(model, new SplittableRandom(2));
  }

  private static <P extends Provider<?>> P find(Class<P> service, Packing model, String id) {
    for (P provider : ServiceLoader.load(service)) {
      if (provider.id().equals(id) && provider.modelType().isInstance(model)) {
        return provider;
      }
    }
    throw new AssertionError("No provider " + id);
  }
}
