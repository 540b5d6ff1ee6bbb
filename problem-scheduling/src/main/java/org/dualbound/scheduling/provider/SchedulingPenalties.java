package org.dualbound.scheduling.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Penalty;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.ShopState;
import org.dualbound.scheduling.SingleMachinePenalty;
import org.dualbound.scheduling.StartWeightPenalty;
import org.dualbound.scheduling.bound.PricedShape;

/** The providers of the penalties. */
public final class SchedulingPenalties {
  private SchedulingPenalties() {}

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
      return PricedShape.canImproveOnWsept(model);
    }
  }
}
