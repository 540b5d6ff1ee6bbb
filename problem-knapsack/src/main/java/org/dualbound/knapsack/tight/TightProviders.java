package org.dualbound.knapsack.tight;

import java.util.random.RandomGenerator;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.knapsack.Packing;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.exact.Kinds;
import org.dualbound.knapsack.problem.Named;

/** The providers of the policies and penalties that come from value functions. */
public final class TightProviders {
  private static final int MOST_ITEMS = 20_000;
  private static final int MOST_ITEMS_BY_DEFAULT = 3_000;

  private TightProviders() {}

  /** Provides {@code skipping}. */
  public static final class SkippingProvider extends Named<Packing>
      implements PolicyProvider<Packing, State, Integer> {
    /** Creates the provider. */
    public SkippingProvider() {
      super(
          Packing.class,
          "skipping",
          "Walks a tuned order, skipping items by the room that is left");
    }

    @Override
    public Policy<State, Integer> create(Packing model, RandomGenerator training) {
      return new Skipping(withChoices(model), training);
    }

    @Override
    public boolean runsByDefault(Packing model) {
      return outgrowsSets(model);
    }
  }

  /** Provides {@code lookahead}. */
  public static final class LookaheadProvider extends Named<Packing>
      implements PolicyProvider<Packing, State, Integer> {
    /** Creates the provider. */
    public LookaheadProvider() {
      super(
          Packing.class,
          "lookahead",
          "Picks each item from a table over sets of items; for a few dozen items at most");
    }

    @Override
    public Policy<State, Integer> create(Packing model, RandomGenerator training) {
      return new Lookahead(model, SetSearch.valuesOf(withChoices(model)));
    }

    @Override
    public boolean runsByDefault(Packing model) {
      return suitsSets(model);
    }
  }

  /** Provides {@code capacity}. */
  public static final class CapacityProvider extends Named<Packing>
      implements PenaltyProvider<Packing, State, Integer> {
    /** Creates the provider. */
    public CapacityProvider() {
      super(
          Packing.class,
          "capacity",
          "A value function of the room that is left, with fitted prices on items");
    }

    @Override
    public Penalty<State, Integer> create(Packing model, RandomGenerator training) {
      return new CapacityPenalty(new Kinds(withChoices(model)), training);
    }

    @Override
    public boolean runsByDefault(Packing model) {
      return outgrowsSets(model);
    }
  }

  /** Provides {@code sets}. */
  public static final class SetsProvider extends Named<Packing>
      implements PenaltyProvider<Packing, State, Integer> {
    /** Creates the provider. */
    public SetsProvider() {
      super(
          Packing.class,
          "sets",
          "A value function of the room and the items that are left; for a few dozen items at most");
    }

    @Override
    public Penalty<State, Integer> create(Packing model, RandomGenerator training) {
      return new SetPenalty(SetSearch.valuesOf(withChoices(model)));
    }

    @Override
    public boolean runsByDefault(Packing model) {
      return suitsSets(model);
    }
  }

  private static boolean hasChoices(Packing model) {
    return !model.items().isEmpty() && !model.isFinal(model.start());
  }

  private static Packing withChoices(Packing model) {
    if (!hasChoices(model)) {
      throw new LimitException("This instance leaves nothing to choose. Use greedy and linear.");
    }
    if (model.items().size() > MOST_ITEMS) {
      throw new LimitException(
          "Value functions are fitted for at most %d items, and there are %d. Use greedy and linear."
              .formatted(MOST_ITEMS, model.items().size()));
    }
    return model;
  }

  private static boolean isModerate(Packing model) {
    return hasChoices(model) && model.items().size() <= MOST_ITEMS_BY_DEFAULT;
  }

  /** A table that tracks every item leaves little to gain, and small runs should be quick. */
  private static boolean outgrowsSets(Packing model) {
    return isModerate(model) && !SetSearch.isComplete(new Kinds(model));
  }

  private static boolean suitsSets(Packing model) {
    return isModerate(model) && SetSearch.isPromising(new Kinds(model));
  }
}
