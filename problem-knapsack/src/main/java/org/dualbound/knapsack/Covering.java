package org.dualbound.knapsack;

import java.util.Arrays;
import java.util.List;
import org.dualbound.api.Bracket;
import org.dualbound.api.InputException;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Draw;

/**
 * The stochastic covering of the paper's section 3.5. Components are used one after another until
 * their lives reach the duration. A fallback of known life never runs out.
 */
public final class Covering extends Packing {
  /** Keeps the rounding of the fallback's life to ticks from adding up to anything. */
  private static final double MOST_FALLBACKS = 1e6;

  /**
   * Creates a covering.
   *
   * @throws InputException if a number is negative, or a million fallbacks do not last the duration
   */
  public Covering(
      double duration, double fallbackCost, double fallbackLife, List<Item> components) {
    super(
        components,
        checked("duration", duration),
        checked("fallback's cost", fallbackCost),
        checked("fallback's life", fallbackLife));
    if (!(duration / fallbackLife <= MOST_FALLBACKS)) {
      throw new InputException(
          "A million fallbacks of life "
              + fallbackLife
              + " do not last the duration "
              + duration
              + ". Give the cost and life of a batch of them.");
    }
  }

  /** Returns the time to cover. */
  public double duration() {
    return instance.limit();
  }

  /** Returns the action that uses one fallback: the index after the last component's. */
  public int fallback() {
    return items().size();
  }

  /** Returns the cost of one fallback. */
  public double fallbackCost() {
    return instance.fallbackCost();
  }

  /** Returns the life of one fallback. */
  public double fallbackLife() {
    return instance.fallbackLife();
  }

  /** Returns the cost of finishing from this {@linkplain State#room room} on fallbacks alone. */
  public double costToFinish(long room) {
    return instance.costToFinish(room);
  }

  @Override
  public double remaining(State state) {
    return ruler().length(state.room() + 1);
  }

  @Override
  int actionCount() {
    return items().size() + 1;
  }

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public boolean isFinal(State state) {
    return state.room() < 0;
  }

  @Override
  public double reward(State state, Integer action, Draw draw) {
    return action == fallback() ? fallbackCost() : items().get(action).value();
  }

  @Override
  public State next(State state, Integer action, Draw draw) {
    return action == fallback()
        ? state.after(action, ruler().ticks(fallbackLife()))
        : super.next(state, action, draw);
  }

  /** Returns the cost of the cheapest first step, and that of using everything in vain. */
  @Override
  public Bracket rewardRange() {
    if (isFinal(start())) {
      return Bracket.exactly(0);
    }
    return new Bracket(
        Arrays.stream(instance.values()).reduce(fallbackCost(), Math::min),
        Arrays.stream(instance.values()).sum() + costToFinish(ruler().room()));
  }
}
