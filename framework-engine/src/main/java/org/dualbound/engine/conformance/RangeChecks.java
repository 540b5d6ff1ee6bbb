package org.dualbound.engine.conformance;

import static org.dualbound.engine.conformance.Findings.require;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.dualbound.api.Bracket;
import org.dualbound.api.LimitException;
import org.dualbound.engine.graph.Obligations;
import org.dualbound.engine.load.Recurrence;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.Sources;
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

  private final Recurrence<X, A> model;
  private final Outcomes outcomes;

  private final RandomGenerator random;

  RangeChecks(Recurrence<X, A> model, Sources sources, RandomGenerator random) {
    this.model = model;
    this.random = random;

    outcomes =
        sources
            .outcomes(0)
            .orElseGet(() -> Outcomes.sample(sources.components(0), SAMPLED_OUTCOMES, random));
  }

  /** Tests every action in some states, on every outcome if they can be listed. */
  String run() {
    boolean values = model.isFinite() && model.declaresValues();
    if (!values && !model.declaresRewards()) {
      throw new LimitException("It declares no range that this instance would use.");
    }
    List<X> near = nearStates();
    List<X> far = farStates();

    Set<X> tested = new LinkedHashSet<>();
    long calls = 0;
    for (int i = 0; i < Math.max(near.size(), far.size()) && calls < MOST_CALLS; i++) {
      for (X state : List.of(near.get(i % near.size()), far.get(i % far.size()))) {
        if (tested.add(state)) {
          calls += checkRewards(state);
          if (values) {
            checkValues(state);
          }
        }
      }
    }
    return Digits.count(tested.size(), "state");
  }

  private long checkRewards(X state) {
    List<A> actions = model.actions(state);
    for (A action : actions) {
      model.branch(state, action, outcomes, (chance, gain, next) -> {});
    }
    return (long) actions.size() * outcomes.size();
  }

  private void checkValues(X state) {
    Bracket range = model.declaredGain(state);
    List<A> actions = model.actions(state);
    require(
        !actions.isEmpty() || (range.lower() <= 0 && range.upper() >= 0),
        () -> "The path ends in the state %s, so valueRange() must hold 0 there.".formatted(state));
    for (A action : actions) {
      double lower = model.lookAhead(state, action, next -> model.declaredGain(next).lower());
      double upper = model.lookAhead(state, action, next -> model.declaredGain(next).upper());
      double size = Math.abs(model.lookAhead(state, action, next -> 0));
      requireWithin(lower - range.lower(), size, range.lower(), lower, state, action);
      requireWithin(range.upper() - upper, size, range.upper(), upper, state, action);
    }
  }

  private void requireWithin(
      double room, double size, double limit, double ahead, X state, A action) {
    require(
        Double.isInfinite(limit) || room >= -ROUNDING * (size + Math.abs(limit)),
        () ->
            "valueRange() does not follow by induction for %s. Its limit there is %s, but the reward and the next states' limits come to %s. Widen it."
                .formatted(
                    Obligations.step(state, action), model.signed(limit), model.signed(ahead)));
  }

  private List<X> nearStates() {
    List<X> states = new ArrayList<>(List.of(model.initial()));
    Set<X> seen = new LinkedHashSet<>(states);
    long calls = 0;
    for (int i = 0; i < states.size() && states.size() < NEAR_STATES && calls < MOST_CALLS; i++) {
      for (A action : model.actions(states.get(i))) {
        for (int outcome = 0; outcome < outcomes.size(); outcome++, calls++) {
          X next = model.model().nextAt(0, states.get(i), action, outcomes.draw(outcome));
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
        List<A> actions = model.actions(state);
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
        state = model.next(state, actions.get(place), random);
      }
    }
    return states;
  }
}
