package org.dualbound.knapsack.paper;

import java.util.random.RandomGenerator;
import org.dualbound.api.Penalty;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.knapsack.Covering;
import org.dualbound.knapsack.Knapsack;
import org.dualbound.knapsack.Packing;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.problem.Named;

/** The providers of the paper's penalties. */
public final class PaperPenalties {
  private PaperPenalties() {}

  /** Provides {@code none}. */
  public static final class None extends Named<Packing>
      implements PenaltyProvider<Packing, State, Integer> {
    /** Creates the provider. */
    public None() {
      super(Packing.class, "none", "Perfect information at no charge");
    }

    @Override
    public Penalty<State, Integer> create(Packing model, RandomGenerator training) {
      return new NoPenalty(model);
    }

    @Override
    public boolean runsByDefault(Packing model) {
      return false;
    }
  }

  /** Provides {@code linear} for a knapsack. */
  public static final class Linear extends Named<Knapsack>
      implements PenaltyProvider<Knapsack, State, Integer> {
    /** Creates the provider. */
    public Linear() {
      super(Knapsack.class, "linear", "Prices each item's size at its value per expected size");
    }

    @Override
    public Penalty<State, Integer> create(Knapsack model, RandomGenerator training) {
      return new LinearPenalty(model);
    }
  }

  /** Provides {@code linear} for a covering. */
  public static final class CoveringLinear extends Named<Covering>
      implements PenaltyProvider<Covering, State, Integer> {
    /** Creates the provider. */
    public CoveringLinear() {
      super(Covering.class, "linear", "Prices each component's life at its cost per expected life");
    }

    @Override
    public Penalty<State, Integer> create(Covering model, RandomGenerator training) {
      return new CoveringPenalty(model);
    }
  }

  /** Provides {@code effective} for a knapsack. */
  public static final class Effective extends Named<Knapsack>
      implements PenaltyProvider<Knapsack, State, Integer> {
    /** Creates the provider. */
    public Effective() {
      super(Knapsack.class, "effective", "Linear, with values and sizes cut off at the capacity");
    }

    @Override
    public Penalty<State, Integer> create(Knapsack model, RandomGenerator training) {
      return new EffectivePenalty(model);
    }

    @Override
    public boolean runsByDefault(Knapsack model) {
      return false;
    }
  }
}
