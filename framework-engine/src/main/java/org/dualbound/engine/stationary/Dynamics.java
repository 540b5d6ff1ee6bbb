package org.dualbound.engine.stationary;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.LimitException;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.generic.Obligations;
import org.dualbound.engine.paths.Outcomes;
import org.dualbound.engine.paths.Sources;
import org.jspecify.annotations.Nullable;

/** One period of a model as the solvers see it: checked gains, and noise as a list of outcomes. */
public final class Dynamics<X, A> {
  private final StationaryModel<X, A> model;
  private final @Nullable Policy<At<X>, A> policy;
  private final Outcomes outcomes;
  private final double[] chances;
  private final int sign;
  private final double discount;
  private final Bracket rewardRange;

  /**
   * Offers all the model's actions, or throws {@link LimitException} if its noise is not finite.
   */
  public Dynamics(StationaryModel<X, A> model) {
    this(
        model,
        null,
        outcomes(model)
            .orElseThrow(
                () ->
                    new LimitException(
                        "With no last period the noise must have few enough values to list, but it is %s. Use discrete distributions, or give the model a number of periods."
                            .formatted(model.noise().components()))));
  }

  private Dynamics(
      StationaryModel<X, A> model, @Nullable Policy<At<X>, A> policy, Outcomes outcomes) {
    this.model = model;
    this.policy = policy;
    this.outcomes = outcomes;
    double total = outcomes.mean(draw -> 1);
    chances =
        IntStream.range(0, outcomes.size()).mapToDouble(i -> outcomes.weight(i) / total).toArray();
    sign = model.sense().sign();
    discount = model.horizon().discount();
    rewardRange = model.periodRewardRange();
  }

  static Optional<Outcomes> outcomes(StationaryModel<?, ?> model) {
    return new Sources(new FirstPeriods<>(model, 1)).outcomes(0);
  }

  /** Returns the same model with no action but the policy's. */
  Dynamics<X, A> under(Policy<At<X>, A> policy) {
    return new Dynamics<>(model, policy, outcomes);
  }

  /** Asks a policy for its action, and checks that it is feasible. */
  A decide(Policy<At<X>, A> policy, At<X> at) {
    A action = model.forcedAction(at).orElseGet(() -> policy.decide(at));
    if (action == null || !model.isFeasible(at, action)) {
      throw new IllegalStateException(
          "The policy chose %s, which is not feasible. Choose among the model's actions."
              .formatted(Obligations.step(at.state(), String.valueOf(action))));
    }
    return action;
  }

  StationaryModel<X, A> model() {
    return model;
  }

  /** Returns false if the actions are one policy's. */
  boolean offersChoice() {
    return policy == null;
  }

  List<A> actions(X state) {
    if (policy == null) {
      return model.actionsFrom(state);
    }
    At<X> at = new At<>(0, state);
    return model.isFinal(at) ? List.of() : List.of(decide(policy, at));
  }

  double discount() {
    return discount;
  }

  int outcomeCount() {
    return chances.length;
  }

  double chance(int outcome) {
    return chances[outcome];
  }

  /** Returns the most relative error that rounding puts into a mean over the outcomes. */
  double rounding() {
    return (chances.length + 4) * Math.ulp(1.0);
  }

  X next(X state, A action, int outcome) {
    return model.nextFrom(state, action, outcomes.draw(outcome));
  }

  /** Returns the period's mean gain. */
  double gain(X state, A action) {
    double mean = 0;
    for (int outcome = 0; outcome < chances.length; outcome++) {
      mean += chances[outcome] * reward(model, rewardRange, state, action, outcomes.draw(outcome));
    }
    return sign * mean;
  }

  /**
   * Returns the mean gain, plus the discounted mean of what the next state is taken to be worth.
   */
  public double lookAhead(X state, A action, ToDoubleFunction<X> later) {
    double mean = 0;
    for (int outcome = 0; outcome < chances.length && discount > 0; outcome++) {
      if (chances[outcome] > 0) {
        mean += chances[outcome] * later.applyAsDouble(next(state, action, outcome));
      }
    }
    return gain(state, action) + discount * mean;
  }

  /** Returns a reward, having checked it against the range that the model declares. */
  public static <X, A> double reward(
      StationaryModel<X, A> model, Bracket range, X state, A action, Draw draw) {
    double reward =
        Obligations.finite("The reward", model.rewardFrom(state, action, draw), state, action);
    if (reward < range.lower() || reward > range.upper()) {
      throw new IllegalStateException(
          "The reward is %s for %s, but periodRewardRange() runs from %s to %s. Correct one of them."
              .formatted(reward, Obligations.step(state, action), range.lower(), range.upper()));
    }
    return reward;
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
    return signed(new Bracket(lower, upper));
  }

  /** Turns gains into the model's rewards, or back. */
  Bracket signed(Bracket bracket) {
    return model.sense() == Sense.MAXIMIZE
        ? bracket
        : new Bracket(0 - bracket.upper(), 0 - bracket.lower());
  }

  /** Turns a gain into the model's reward, or back. */
  public double signed(double value) {
    return sign * value + 0;
  }
}
