package org.dualbound.scheduling.provider;

import static org.dualbound.scheduling.provider.SchedulingProblem.isPlain;
import static org.dualbound.scheduling.provider.SchedulingProblem.shop;

import java.util.random.RandomGenerator;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.Scheduling.Objective;
import org.dualbound.scheduling.ShopState;
import org.dualbound.scheduling.SingleMachinePenalty;
import org.dualbound.scheduling.StartWeightPenalty;
import org.dualbound.scheduling.bound.CopiesPenalty;
import org.dualbound.scheduling.bound.CriticalityPenalty;
import org.dualbound.scheduling.bound.PricedShape;
import org.dualbound.scheduling.bound.TimeIndexedPenalty;
import org.dualbound.scheduling.solver.Shop;

/** The providers of the penalties. */
public final class SchedulingPenalties {
  private SchedulingPenalties() {}

  private static Shop shopFor(Objective objective, Scheduling model, String id, String other) {
    if (model.objective() != objective) {
      throw new LimitException(
          "The penalty '%s' is for the other objective. Use '%s'.".formatted(id, other));
    }
    return shop(model);
  }

  /** The penalty {@code none}. */
  public static final class NonePenalty extends NamedProvider<Scheduling>
      implements PenaltyProvider<Scheduling, ShopState, Action> {
    /** Creates the provider. */
    public NonePenalty() {
      super(Scheduling.class, "none", "Perfect information: all times are known, free of charge");
    }

    @Override
    public Penalty<ShopState, Action> create(Scheduling model, RandomGenerator training) {
      return StartWeightPenalty.none(model);
    }

    @Override
    public boolean runsByDefault(Scheduling model) {
      return false;
    }
  }

  /** The penalty {@code single-machine}. */
  public static final class SingleMachineProvider extends NamedProvider<Scheduling>
      implements PenaltyProvider<Scheduling, ShopState, Action> {
    /** Creates the provider. */
    public SingleMachineProvider() {
      super(
          Scheduling.class,
          "single-machine",
          "Charge for foresight as if on one fast machine (15)");
    }

    @Override
    public Penalty<ShopState, Action> create(Scheduling model, RandomGenerator training) {
      return new SingleMachinePenalty(model);
    }

    @Override
    public boolean runsByDefault(Scheduling model) {
      return isPlain(model);
    }
  }

  /** The penalty {@code start-time}. */
  public static final class StartTimePenalty extends NamedProvider<Scheduling>
      implements PenaltyProvider<Scheduling, ShopState, Action> {
    /** Creates the provider. */
    public StartTimePenalty() {
      super(
          Scheduling.class,
          "start-time",
          "Weigh each start time in proportion to the job's own time (33)");
    }

    @Override
    public Penalty<ShopState, Action> create(Scheduling model, RandomGenerator training) {
      return StartWeightPenalty.startTime(model);
    }

    @Override
    public boolean runsByDefault(Scheduling model) {
      return model.objective() == Objective.WEIGHTED_COMPLETION;
    }
  }

  /** The penalty {@code priced}. */
  public static final class PricedPenalty extends NamedProvider<Scheduling>
      implements PenaltyProvider<Scheduling, ShopState, Action> {
    /** Creates the provider. */
    public PricedPenalty() {
      super(
          Scheduling.class,
          "priced",
          "Weigh each start time by the fall in the price of machine time while the job runs");
    }

    @Override
    public Penalty<ShopState, Action> create(Scheduling model, RandomGenerator training) {
      return new StartWeightPenalty(model, PricedShape.of(model, training));
    }

    @Override
    public boolean runsByDefault(Scheduling model) {
      return isPlain(model) && PricedShape.canImproveOnWsept(model);
    }
  }

  /** The penalty {@code time-indexed}. */
  public static final class TimeIndexedProvider extends NamedProvider<Scheduling>
      implements PenaltyProvider<Scheduling, ShopState, Action> {
    /** Creates the provider. */
    public TimeIndexedProvider() {
      super(
          Scheduling.class,
          "time-indexed",
          "Charge each end what it costs at prices on machine time and on the links");
    }

    @Override
    public Penalty<ShopState, Action> create(Scheduling model, RandomGenerator training) {
      return TimeIndexedPenalty.of(
          shopFor(Objective.WEIGHTED_COMPLETION, model, id(), "criticality"), training);
    }

    @Override
    public boolean runsByDefault(Scheduling model) {
      return model.objective() == Objective.WEIGHTED_COMPLETION
          && !isPlain(model)
          && model.machines() < model.jobs().size();
    }
  }

  /** The penalty {@code criticality}. */
  public static final class CriticalityProvider extends NamedProvider<Scheduling>
      implements PenaltyProvider<Scheduling, ShopState, Action> {
    /** Creates the provider. */
    public CriticalityProvider() {
      super(
          Scheduling.class,
          "criticality",
          "For the makespan: charge each overrun by how often its job is critical");
    }

    @Override
    public Penalty<ShopState, Action> create(Scheduling model, RandomGenerator training) {
      return new CriticalityPenalty(
          shopFor(Objective.MAKESPAN, model, id(), "time-indexed"), training);
    }

    @Override
    public boolean runsByDefault(Scheduling model) {
      return model.objective() == Objective.MAKESPAN;
    }
  }

  /** The penalty {@code copies}. */
  public static final class CopiesProvider extends NamedProvider<Scheduling>
      implements PenaltyProvider<Scheduling, ShopState, Action> {
    /** Creates the provider. */
    public CopiesProvider() {
      super(
          Scheduling.class,
          "copies",
          "For copies of one job: the clairvoyant must start them in row order");
    }

    @Override
    public Penalty<ShopState, Action> create(Scheduling model, RandomGenerator training) {
      return new CopiesPenalty(shop(model));
    }

    @Override
    public boolean runsByDefault(Scheduling model) {
      return PricedShape.canImproveOnWsept(model) && CopiesPenalty.applies(shop(model));
    }
  }
}
