package org.dualbound.engine;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;

/** Take the offer in hand or see the next. Its optimum has a closed recursion. */
public class Stopping implements Model<Stopping.State, Boolean> {
  public record State(int seen, double offer) {}

  public static final Distribution DIE = Distributions.empirical(1, 2, 3, 4, 5, 6);
  public static final Distribution UNIFORM = Distributions.uniform(0, 1);
  public static final State DONE = new State(-1, 0);

  private final int offers;
  private final Distribution law;
  private final double discount;
  private final Sense sense;

  public Stopping(int offers, Distribution law) {
    this(offers, law, 1, Sense.MAXIMIZE);
  }

  /** For costs, every reward is negated, so that all values mirror. */
  public Stopping(int offers, Distribution law, double discount, Sense sense) {
    this.offers = offers;
    this.law = law;
    this.discount = discount;
    this.sense = sense;
  }

  /** Returns the optimal value with this many offers to come, as a gain. */
  public double worth(int left) {
    double value = 0;
    for (int i = 0; i < left; i++) {
      value = discount * (value + law.expectedExcess(value));
    }
    return value;
  }

  /** Takes the first offer that reaches the threshold. */
  public Policy<State, Boolean> threshold(double least) {
    return state -> state.seen() == offers || (state.seen() > 0 && state.offer() >= least);
  }

  /** Returns the expected gain of {@link #threshold}, for a threshold that is no atom. */
  public double worthOfThreshold(double least) {
    double value = discount * law.mean();
    for (int i = 1; i < offers; i++) {
      double below = law.cdf(least);
      value = discount * (law.expectedExcess(least) + least * (1 - below) + below * value);
    }
    return value;
  }

  /** Returns the optimal continuation value times a factor. */
  public Penalty<State, Boolean> scaledIdeal(double factor) {
    return (state, take, draw) ->
        factor
            * sense.sign()
            * (take
                ? state.offer()
                : discount * Math.max(draw.value(), worth(offers - state.seen() - 1)));
  }

  @Override
  public Optional<Penalty<State, Boolean>> approximation(RandomGenerator training) {
    return Optional.of(scaledIdeal(0.8));
  }

  @Override
  public Sense sense() {
    return sense;
  }

  @Override
  public List<Distribution> sources() {
    return Collections.nCopies(offers, law);
  }

  @Override
  public State start() {
    return new State(0, 0);
  }

  @Override
  public List<Boolean> actions(State state) {
    if (state.equals(DONE)) {
      return List.of();
    }
    return state.seen() == 0 || state.seen() == offers
        ? List.of(state.seen() > 0)
        : List.of(true, false);
  }

  @Override
  public int source(State state, Boolean take) {
    return take ? NO_SOURCE : state.seen();
  }

  @Override
  public double reward(State state, Boolean take, Draw draw) {
    return take ? sense.sign() * state.offer() : 0;
  }

  @Override
  public State next(State state, Boolean take, Draw draw) {
    return take ? DONE : new State(state.seen() + 1, draw.value());
  }

  @Override
  public double discount(State state, Boolean take) {
    return discount;
  }
}
