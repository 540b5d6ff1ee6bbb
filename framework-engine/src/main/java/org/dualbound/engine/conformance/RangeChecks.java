package org.dualbound.engine.conformance;

import static org.dualbound.engine.conformance.Findings.require;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.dualbound.api.Bracket;
import org.dualbound.api.LimitException;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.generic.Obligations;
import org.dualbound.engine.paths.Outcomes;
import org.dualbound.engine.paths.Sources;
import org.dualbound.engine.stationary.Dynamics;
import org.dualbound.engine.stationary.FirstPeriods;
import org.dualbound.engine.text.Digits;

/**
 * Tests what a stationary model declares of its rewards and values. A bound rests on that in states
 * that no solver meets, so it is tested near the start and also far from it.
 */
final class RangeChecks<X, A> {
  private static final int NEAR_STATES = 1000;
  private static final int WALKS = 20;
  private static final int MOST_STEPS = 2000;
  private static final int STEPS_BETWEEN_TESTS = 20;
  private static final int SAMPLED_OUTCOMES = 30;
  private static final long MOST_CALLS = 5_000_000;
  private static final double ROUNDING = 1e-9;

  private final StationaryModel<X, A> model;
  private final Outcomes outcomes;
  private final RandomGenerator random;

  RangeChecks(StationaryModel<X, A> model, RandomGenerator random) {
    this.model = model;
    this.random = random;
    outcomes =
        new Sources(new FirstPeriods<>(model, 1))
            .outcomes(0)
            .orElseGet(() -> Outcomes.sample(model.noise().components(), SAMPLED_OUTCOMES, random));
  }

  /** Tests every action in some states, on every outcome if they can be listed. */
  String run() {
    Bracket rewards = model.periodRewardRange();
    boolean discounted = model.horizon().isEndless() && !model.horizon().isAverage();
    boolean values = discounted && !model.valueRange(model.initial()).equals(Bracket.UNKNOWN);
    if (!values && rewards.equals(Bracket.UNKNOWN)) {
      throw new LimitException("It declares no range that this instance would use.");
    }
    List<X> near = nearStates();
    List<X> far = farStates();
    Dynamics<X, A> dynamics = values ? new Dynamics<>(model) : null;
    Set<X> tested = new LinkedHashSet<>();
    long calls = 0;
    for (int i = 0; i < Math.max(near.size(), far.size()) && calls < MOST_CALLS; i++) {
      for (X state : List.of(near.get(i % near.size()), far.get(i % far.size()))) {
        if (tested.add(state)) {
          calls += checkRewards(state, rewards);
          if (dynamics != null) {
            checkValues(dynamics, state);
          }
        }
      }
    }
    return Digits.count(tested.size(), "state");
  }

  private long checkRewards(X state, Bracket range) {
    List<A> actions = model.actionsFrom(state);
    for (A action : actions) {
      outcomes.mean(draw -> Dynamics.reward(model, range, state, action, draw));
    }
    return (long) actions.size() * outcomes.size();
  }

  private void checkValues(Dynamics<X, A> dynamics, X state) {
    Bracket range = dynamics.declaredGain(state);
    List<A> actions = model.actionsFrom(state);
    require(
        !actions.isEmpty() || (range.lower() <= 0 && range.upper() >= 0),
        () -> "The path ends in the state %s, so valueRange() must hold 0 there.".formatted(state));
    for (A action : actions) {
      double lower = dynamics.lookAhead(state, action, next -> dynamics.declaredGain(next).lower());
      double upper = dynamics.lookAhead(state, action, next -> dynamics.declaredGain(next).upper());
      double size = Math.abs(dynamics.lookAhead(state, action, next -> 0));
      requireWithin(lower - range.lower(), size, range.lower(), lower, dynamics, state, action);
      requireWithin(range.upper() - upper, size, range.upper(), upper, dynamics, state, action);
    }
  }

  private void requireWithin(
      double room,
      double size,
      double limit,
      double ahead,
      Dynamics<X, A> dynamics,
      X state,
      A action) {
    require(
        Double.isInfinite(limit) || room >= -ROUNDING * (size + Math.abs(limit)),
        () ->
            "valueRange() does not follow by induction for %s. Its limit there is %s, but the reward and the next states' limits come to %s. Widen it."
                .formatted(
                    Obligations.step(state, action),
                    dynamics.signed(limit),
                    dynamics.signed(ahead)));
  }

  private List<X> nearStates() {
    List<X> states = new ArrayList<>(List.of(model.initial()));
    Set<X> seen = new LinkedHashSet<>(states);
    long calls = 0;
    for (int i = 0; i < states.size() && states.size() < NEAR_STATES && calls < MOST_CALLS; i++) {
      for (A action : model.actionsFrom(states.get(i))) {
        for (int outcome = 0; outcome < outcomes.size(); outcome++, calls++) {
          X next = model.nextFrom(states.get(i), action, outcomes.draw(outcome));
          if (seen.add(next)) {
            states.add(next);
          }
        }
      }
    }
    return states;
  }

  /** Half of the walks hold one place in the list of actions, as random ones may never stray. */
  private List<X> farStates() {
    List<X> states = new ArrayList<>(List.of(model.initial()));
    int steps = Math.min(MOST_STEPS, model.horizon().periods().orElse(MOST_STEPS));
    for (int walk = 0; walk < WALKS; walk++) {
      X state = model.initial();
      for (int step = 0; step < steps; step++) {
        List<A> actions = model.actionsFrom(state);
        if (step % STEPS_BETWEEN_TESTS == 0 || actions.isEmpty()) {
          states.add(state);
        }
        if (actions.isEmpty()) {
          break;
        }
        int place =
            walk % 2 == 0
                ? walk * (actions.size() - 1) / (WALKS - 2)
                : random.nextInt(actions.size());
        Draw draw = model.noise().draw(random);
        state = model.nextFrom(state, actions.get(place), draw);
      }
    }
    return states;
  }
}
