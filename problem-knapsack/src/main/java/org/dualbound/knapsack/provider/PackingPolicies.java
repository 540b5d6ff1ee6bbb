package org.dualbound.knapsack.provider;

import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.knapsack.Covering;
import org.dualbound.knapsack.FixedOrder;
import org.dualbound.knapsack.Knapsack;
import org.dualbound.knapsack.Packing;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.policy.LookaheadPolicy;
import org.dualbound.knapsack.policy.SkippingPolicy;
import org.dualbound.knapsack.solver.GreedyRatios;
import org.dualbound.knapsack.solver.PackingInstance;

/** The providers of the policies. */
public final class PackingPolicies {
  private PackingPolicies() {}

  /** Provides {@code greedy} for a knapsack. */
  public static final class Greedy extends NamedProvider<Knapsack>
      implements PolicyProvider<Knapsack, State, Integer> {
    public Greedy() {
      super(Knapsack.class, "greedy", "Inserts items by falling value per expected size");
    }

    @Override
    public Policy<State, Integer> create(Knapsack model, RandomGenerator training) {
      return greedy(model, GreedyRatios::plain);
    }
  }

  /** Provides {@code greedy} for a covering. */
  public static final class CoveringGreedy extends NamedProvider<Covering>
      implements PolicyProvider<Covering, State, Integer> {
    public CoveringGreedy() {
      super(Covering.class, "greedy", "Uses components by rising cost per expected life");
    }

    @Override
    public Policy<State, Integer> create(Covering model, RandomGenerator training) {
      return greedy(model, GreedyRatios::plain);
    }
  }

  /** Provides {@code effective-greedy} for a knapsack. */
  public static final class EffectiveGreedy extends NamedProvider<Knapsack>
      implements PolicyProvider<Knapsack, State, Integer> {
    public EffectiveGreedy() {
      super(
          Knapsack.class,
          "effective-greedy",
          "Greedy, with values and sizes cut off at the capacity");
    }

    @Override
    public Policy<State, Integer> create(Knapsack model, RandomGenerator training) {
      return greedy(model, GreedyRatios::effective);
    }

    @Override
    public boolean runsByDefault(Knapsack model) {
      return false;
    }
  }

  /** Provides {@code listed}. */
  public static final class Listed extends NamedProvider<Packing>
      implements PolicyProvider<Packing, State, Integer> {
    public Listed() {
      super(Packing.class, "listed", "Follows the rows of the file");
    }

    @Override
    public Policy<State, Integer> create(Packing model, RandomGenerator training) {
      return new FixedOrder(model, IntStream.range(0, model.items().size()).boxed().toList());
    }

    @Override
    public boolean runsByDefault(Packing model) {
      return false;
    }
  }

  /** Provides {@code skipping}. */
  public static final class Skipping extends NamedProvider<Packing>
      implements PolicyProvider<Packing, State, Integer> {
    public Skipping() {
      super(
          Packing.class,
          "skipping",
          "Walks a tuned order, skipping items by the room that is left");
    }

    @Override
    public Policy<State, Integer> create(Packing model, RandomGenerator training) {
      return new SkippingPolicy(model, PackingModels.kindsToFit(model), training);
    }

    @Override
    public boolean runsByDefault(Packing model) {
      return PackingModels.outgrowsSets(model);
    }
  }

  /** Provides {@code lookahead}. */
  public static final class Lookahead extends NamedProvider<Packing>
      implements PolicyProvider<Packing, State, Integer> {
    public Lookahead() {
      super(
          Packing.class,
          "lookahead",
          "Picks each item from a table over sets of items; for a few dozen items at most");
    }

    @Override
    public Policy<State, Integer> create(Packing model, RandomGenerator training) {
      return new LookaheadPolicy(model, PackingModels.setValues(model, training));
    }

    @Override
    public boolean runsByDefault(Packing model) {
      return PackingModels.suitsSets(model);
    }
  }

  private static FixedOrder greedy(Packing model, Function<PackingInstance, GreedyRatios> ratios) {
    PackingInstance instance = PackingModels.plain(model);
    return new FixedOrder(model, ratios.apply(instance).order(instance));
  }
}
