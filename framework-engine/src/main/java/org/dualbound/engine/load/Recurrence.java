package org.dualbound.engine.load;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.dualbound.api.Bracket;
import org.dualbound.api.Horizon;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.graph.Branching;
import org.dualbound.engine.graph.Dynamics;
import org.dualbound.engine.graph.Gains;
import org.dualbound.engine.graph.Obligations;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.Sources;

/**
 * One period of a model whose periods are all alike, with what the model declares of all of them.
 */
public final class Recurrence<X, A> implements Dynamics<X, A> {
  /** The inherited methods by which a model could make its periods differ after all. */
  private static final Set<String> STEPS =
      Set.of(
          "actionsAt",
          "rewardAt",
          "nextAt",
          "actions",
          "reward",
          "next",
          "discount",
          "start",
          "source",
          "sources",
          "unlistedActions");

  private final StationaryModel<X, A> model;
  private final Sources sources;
  private final Optional<Branching<At<X>, A>> branching;
  private final int sign;
  private final double discount;
  private final Bracket rewardRange;

  Recurrence(
      StationaryModel<X, A> model, Sources sources, Optional<Branching<At<X>, A>> branching) {
    this.branching =
        branching.filter(Branching::isFinite).filter(own -> sources.unlistable().isPresent());
    this.model = model;
    this.sources = sources;
    sign = model.sense().sign();
    discount = model.horizon().discount();
    rewardRange = model.periodRewardRange();
  }

  /** Names a method by which the model may make its periods differ, if there is one. */
  static Optional<String> overriddenStep(StationaryModel<?, ?> model) {
    return Overrides.first(
        model.getClass(), StationaryModel.class, method -> STEPS.contains(method.getName()));
  }

  public PeriodModel<X, A> model() {
    return model;
  }

  public Horizon horizon() {
    return model.horizon();
  }

  /** Returns the factor on each later period. */
  public double discount() {
    return discount;
  }

  @Override
  public X initial() {
    return model.initial();
  }

  @Override
  public List<A> actions(X state) {
    return model.actionsFrom(state);
  }

  @Override
  public boolean recurs() {
    return true;
  }

  @Override
  public void branch(X state, A action, Branches<X> into) {
    if (branching.isPresent()) {
      Dynamics.list(
          branching.get(),
          new At<>(0, state),
          action,
          (chance, reward, next) -> into.add(chance, gain(reward, state, action), next.state()));
    } else {
      branch(state, action, Dynamics.outcomes(sources, 0), into);
    }
  }

  /** Takes a step with each of these draws. */
  public void branch(X state, A action, Outcomes outcomes, Branches<X> into) {
    for (int i = 0; i < outcomes.size(); i++) {
      Draw draw = outcomes.draw(i);
      into.add(
          outcomes.weight(i),
          gain(model.rewardFrom(state, action, draw), state, action),
          model.nextFrom(state, action, draw));
    }
  }

  /** Holds a reward to the declared range. */
  private double gain(double reward, X state, A action) {
    if (Obligations.finite("The reward", reward, state, action) < rewardRange.lower()
        || reward > rewardRange.upper()) {
      throw new IllegalStateException(
          "The reward is %s for %s, but periodRewardRange() runs from %s to %s. Correct one of them."
              .formatted(
                  reward,
                  Obligations.step(state, action),
                  rewardRange.lower(),
                  rewardRange.upper()));
    }
    return sign * reward;
  }

  /** Returns whether every outcome of a step can be listed. */
  public boolean isFinite() {
    return branching.isPresent() || sources.unlistable().isEmpty();
  }

  /** Takes a step with a random draw. */
  public X next(X state, A action, RandomGenerator random) {
    return model.nextFrom(state, action, sources.sample(0, random));
  }

  /**
   * Returns the mean gain, plus the discounted mean of what the next state is taken to be worth.
   */
  public double lookAhead(X state, A action, ToDoubleFunction<X> later) {
    double[] mean = {0};
    branch(
        state,
        action,
        (chance, gain, next) ->
            mean[0] +=
                chance * gain
                    + (chance * discount > 0 ? chance * discount * later.applyAsDouble(next) : 0));
    return mean[0];
  }

  public boolean declaresRewards() {
    return !rewardRange.equals(Bracket.UNKNOWN);
  }

  /** Returns whether the model declares a range of values that its horizon has a use for. */
  public boolean declaresValues() {
    return horizon().isEndless()
        && !horizon().isAverage()
        && !model.valueRange(initial()).equals(Bracket.UNKNOWN);
  }

  /** Returns what the model declares of every policy's discounted gain from a state on. */
  public Bracket declaredGain(X state) {
    Bracket own = model.valueRange(state);
    // A path may end, and its later rewards are zero whatever the range.
    double lower = Math.max(own.lower(), Math.min(0, rewardRange.lower()) / (1 - discount));
    double upper = Math.min(own.upper(), Math.max(0, rewardRange.upper()) / (1 - discount));
    if (lower > upper) {
      throw new IllegalStateException(
          "valueRange() runs from %s to %s in the state %s, which periodRewardRange() rules out. Correct one of them."
              .formatted(own.lower(), own.upper(), state));
    }
    return Gains.signed(model.sense(), new Bracket(lower, upper));
  }

  /** Turns a gain into the model's reward, or back. */
  public double signed(double value) {
    return sign * value + 0;
  }
}
