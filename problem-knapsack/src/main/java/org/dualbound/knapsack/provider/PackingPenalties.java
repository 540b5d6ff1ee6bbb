package org.dualbound.knapsack.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Penalty;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.knapsack.Covering;
import org.dualbound.knapsack.Knapsack;
import org.dualbound.knapsack.Packing;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.bound.EffectivePenalty;
import org.dualbound.knapsack.bound.LinearPenalty;
import org.dualbound.knapsack.bound.PackingHindsight;
import org.dualbound.knapsack.bound.capacity.CapacityPenalty;
import org.dualbound.knapsack.bound.sets.SetPenalty;

/** The providers of the penalties. */
public final class PackingPenalties {
  private PackingPenalties() {}

  /** Provides {@code none}. */
  public static final class None extends NamedProvider<Packing>
      implements PenaltyProvider<Packing, State, Integer> {
    public None() {
      super(Packing.class, "none", "Perfect information at no charge");
    }

    @Override
    public Penalty<State, Integer> create(Packing model, RandomGenerator training) {
      return new PackingHindsight(PackingModels.plain(model));
    }

    @Override
    public boolean runsByDefault(Packing model) {
      return false;
    }
  }

  /** Provides {@code linear} for a knapsack. */
  public static final class Linear extends NamedProvider<Knapsack>
      implements PenaltyProvider<Knapsack, State, Integer> {
    public Linear() {
      super(Knapsack.class, "linear", "Prices each item's size at its value per expected size");
    }

    @Override
    public Penalty<State, Integer> create(Knapsack model, RandomGenerator training) {
      return new LinearPenalty(PackingModels.plain(model));
    }
  }

  /** Provides {@code linear} for a covering. */
  public static final class CoveringLinear extends NamedProvider<Covering>
      implements PenaltyProvider<Covering, State, Integer> {
    public CoveringLinear() {
      super(Covering.class, "linear", "Prices each component's life at its cost per expected life");
    }

    @Override
    public Penalty<State, Integer> create(Covering model, RandomGenerator training) {
      return new LinearPenalty(PackingModels.plain(model));
    }
  }

  /** Provides {@code effective} for a knapsack. */
  public static final class Effective extends NamedProvider<Knapsack>
      implements PenaltyProvider<Knapsack, State, Integer> {
    public Effective() {
      super(Knapsack.class, "effective", "Linear, with values and sizes cut off at the capacity");
    }

    @Override
    public Penalty<State, Integer> create(Knapsack model, RandomGenerator training) {
      return new EffectivePenalty(PackingModels.plain(model));
    }

    @Override
    public boolean runsByDefault(Knapsack model) {
      return false;
    }
  }

  /** Provides {@code capacity}. */
  public static final class Capacity extends NamedProvider<Packing>
      implements PenaltyProvider<Packing, State, Integer> {
    public Capacity() {
      super(
          Packing.class,
          "capacity",
          "A value function of the room that is left, with fitted prices on items");
    }

    @Override
    public Penalty<State, Integer> create(Packing model, RandomGenerator training) {
      return new CapacityPenalty(PackingModels.kindsToFit(model), training);
    }

    @Override
    public boolean runsByDefault(Packing model) {
      return PackingModels.outgrowsSets(model);
    }
  }

  /** Provides {@code sets}. */
  public static final class Sets extends NamedProvider<Packing>
      implements PenaltyProvider<Packing, State, Integer> {
    public Sets() {
      super(
          Packing.class,
          "sets",
          "A value function of the room and the items that are left; for a few dozen items at most");
    }

    @Override
    public Penalty<State, Integer> create(Packing model, RandomGenerator training) {
      return new SetPenalty(PackingModels.setValues(model, training));
    }

    @Override
    public boolean runsByDefault(Packing model) {
      return PackingModels.suitsSets(model);
    }
  }
}
