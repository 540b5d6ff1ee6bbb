package org.dualbound.engine.load.steps;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.Horizon;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.Sense;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.StepModel;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;

/** A step model as a period model, with all else that it declares passed on. */
abstract class SteppedPeriods<X, A> implements PeriodModel<X, A> {
  final Stepper<X, A> stepper;
  final StepModel<X, A> model;

  private SteppedPeriods(Stepper<X, A> stepper) {
    this.stepper = stepper;
    model = stepper.model();
  }

  @Override
  public Sense sense() {
    return model.sense();
  }

  @Override
  public X initial() {
    return model.initial();
  }

  @Override
  public boolean isFinal(At<X> at) {
    return model.isFinal(at);
  }

  @Override
  public boolean isFeasible(At<X> at, A action) {
    return model.isFeasible(at, action);
  }

  @Override
  public Optional<A> forcedAction(At<X> at) {
    return model.forcedAction(at);
  }

  @Override
  public Optional<String> unlistedActions() {
    return model.unlistedActions();
  }

  @Override
  public Bracket rewardRange() {
    return model.rewardRange();
  }

  @Override
  public double[] featuresOf(At<X> at) {
    return model.featuresOf(at);
  }

  @Override
  public Optional<Penalty<At<X>, A>> approximation(RandomGenerator training) {
    return model.approximation(training);
  }

  @Override
  public String sourceName(int source) {
    return stepper.horizon().isEndless() ? "a step" : "period " + source;
  }

  /** One that asks for the period. */
  static final class Dated<X, A> extends SteppedPeriods<X, A> {
    private final List<Source> sources;

    Dated(Stepper<X, A> stepper) {
      super(stepper);
      sources =
          IntStream.range(0, stepper.horizon().periods().orElse(1))
              .mapToObj(stepper::source)
              .toList();
    }

    @Override
    public List<Source> sources() {
      return sources;
    }

    @Override
    public List<A> actions(At<X> at) {
      return at.period() == stepper.horizon().periods().orElse(-1)
          ? List.of()
          : actionsAt(at.period(), at.state());
    }

    @Override
    public List<A> actionsAt(int period, X state) {
      return stepper.actions(period, state);
    }

    @Override
    public double rewardAt(int period, X state, A action, Draw draw) {
      return stepper.reward(period, state, action, draw);
    }

    @Override
    public X nextAt(int period, X state, A action, Draw draw) {
      return stepper.next(period, state, action, draw);
    }

    @Override
    public double discount(At<X> at, A action) {
      return stepper.horizon().discount();
    }
  }

  /** One that never does. */
  static final class Alike<X, A> extends SteppedPeriods<X, A> implements StationaryModel<X, A> {
    Alike(Stepper<X, A> stepper) {
      super(stepper);
    }

    @Override
    public Source noise() {
      return stepper.source(0);
    }

    @Override
    public Horizon horizon() {
      return stepper.horizon();
    }

    @Override
    public List<A> actionsFrom(X state) {
      return stepper.actions(0, state);
    }

    @Override
    public double rewardFrom(X state, A action, Draw draw) {
      return stepper.reward(0, state, action, draw);
    }

    @Override
    public X nextFrom(X state, A action, Draw draw) {
      return stepper.next(0, state, action, draw);
    }

    @Override
    public Bracket periodRewardRange() {
      return model.periodRewardRange();
    }

    @Override
    public Bracket valueRange(X state) {
      return model.valueRange(state);
    }
  }
}
