package org.dualbound.search;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;

/** Made-up instances, and the ways to run them. */
final class Instances {
  static final Dualbound DUALBOUND = Dualbound.create();
  static final List<String> POLICIES = List.of("reservation", "lagrangian", "recall");
  static final List<String> PAPER_PENALTIES =
      List.of("none", "reservation", "reservation-in-order", "lagrangian");
  static final List<String> PENALTIES =
      List.of("none", "reservation", "reservation-in-order", "lagrangian", "recall");

  private Instances() {}

  static Settings.Builder everything() {
    return Settings.builder().policies(POLICIES).penalties(PENALTIES).threads(1);
  }

  static SearchModel of(
      int alternatives, int capacity, double discount, double cost, Distribution reward) {
    return new SearchModel(
        alternatives, capacity, discount, List.of(new AlternativeType("any", cost, reward)));
  }

  /**
   * Returns an instance with at most so many draws a path. Ties, zeros, free or hopeless
   * exploration, no discounting and more capacity than alternatives are all common.
   */
  static SearchModel small(int seed, int mostDraws) {
    RandomGenerator random = new SplittableRandom(seed);
    List<AlternativeType> types = new ArrayList<>();
    for (int count = 1 + seed % 3; types.size() < count; ) {
      double[] rewards = random.ints(2 + random.nextInt(2), 0, 12).asDoubleStream().toArray();
      double cost = new double[] {0, 0.3, 1, 6}[random.nextInt(4)] * random.nextDouble(0.5, 1.5);
      types.add(new AlternativeType("t" + types.size(), cost, Distributions.empirical(rewards)));
    }
    int alternatives = Math.max(1, mostDraws / types.size() - random.nextInt(2));
    double discount = new double[] {1, 0.99, 0.9, 0.6}[random.nextInt(4)];
    return new SearchModel(alternatives, 1 + random.nextInt(alternatives + 1), discount, types);
  }

  static double[] path(SearchModel model, RandomGenerator random) {
    return model.sources().stream().mapToDouble(reward -> reward.sample(random)).toArray();
  }

  @SuppressWarnings("unchecked")
  static Penalty<SearchState, SearchAction> penalty(SearchModel model, String id) {
    for (PenaltyProvider<?, ?, ?> provider : ServiceLoader.load(PenaltyProvider.class)) {
      if (provider.id().equals(id)) {
        return ((PenaltyProvider<SearchModel, SearchState, SearchAction>) provider)
            .create(model, new SplittableRandom(1));
      }
    }
    throw new AssertionError("No penalty " + id);
  }

  @SuppressWarnings("unchecked")
  static Policy<SearchState, SearchAction> policy(SearchModel model, String id) {
    for (PolicyProvider<?, ?, ?> provider : ServiceLoader.load(PolicyProvider.class)) {
      if (provider.id().equals(id)) {
        return ((PolicyProvider<SearchModel, SearchState, SearchAction>) provider)
            .create(model, new SplittableRandom(1));
      }
    }
    throw new AssertionError("No policy " + id);
  }
}
