package org.dualbound.knapsack.paper;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.knapsack.Covering;
import org.dualbound.knapsack.FixedOrder;
import org.dualbound.knapsack.Knapsack;
import org.dualbound.knapsack.Packing;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.problem.Named;

/** The providers of the paper's policies, and of the order of the file. */
public final class PaperPolicies {
  private PaperPolicies() {}

  /** Provides {@code greedy} for a knapsack. */
  public static final class Greedy extends Named<Knapsack>
      implements PolicyProvider<Knapsack, State, Integer> {
    /** Creates the provider. */
    public Greedy() {
      super(Knapsack.class, "greedy", "Inserts items by falling value per expected size");
    }

    @Override
    public Policy<State, Integer> create(Knapsack model, RandomGenerator training) {
      return new FixedOrder(model, Ranking.plain(model).order(model));
    }
  }

  /** Provides {@code greedy} for a covering. */
  public static final class CoveringGreedy extends Named<Covering>
      implements PolicyProvider<Covering, State, Integer> {
    /** Creates the provider. */
    public CoveringGreedy() {
      super(Covering.class, "greedy", "Uses components by rising cost per expected life");
    }

    @Override
    public Policy<State, Integer> create(Covering model, RandomGenerator training) {
      return new FixedOrder(model, Ranking.plain(model).order(model));
    }
  }

  /** Provides {@code effective-greedy} for a knapsack. */
  public static final class EffectiveGreedy extends Named<Knapsack>
      implements PolicyProvider<Knapsack, State, Integer> {
    /** Creates the provider. */
    public EffectiveGreedy() {
      super(
          Knapsack.class,
          "effective-greedy",
          "Greedy, with values and sizes cut off at the capacity");
    }

    @Override
    public Policy<State, Integer> create(Knapsack model, RandomGenerator training) {
      return new FixedOrder(model, Ranking.effective(model).order(model));
    }

    @Override
    public boolean runsByDefault(Knapsack model) {
      return false;
    }
  }

  /** Provides {@code listed}. */
  public static final class Listed extends Named<Packing>
      implements PolicyProvider<Packing, State, Integer> {
    /** Creates the provider. */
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
}
