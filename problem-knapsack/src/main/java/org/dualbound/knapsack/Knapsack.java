package org.dualbound.knapsack;

import java.util.Arrays;
import java.util.List;
import org.dualbound.api.Bracket;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Draw;

/**
 * The stochastic knapsack of the paper's section 3. Items are inserted until one overflows, which
 * earns nothing, or none is left. Nobody may stop early.
 */
public final class Knapsack extends Packing {
  /** Creates a knapsack whose capacity is zero or more. */
  public Knapsack(double capacity, List<Item> items) {
    super(items, checked("capacity", capacity), 0, 0);
  }

  /** Returns the capacity at the start. */
  public double capacity() {
    return instance.limit();
  }

  @Override
  public double remaining(State state) {
    return ruler().length(Math.max(state.room(), 0));
  }

  @Override
  int actionCount() {
    return items().size();
  }

  @Override
  public Sense sense() {
    return Sense.MAXIMIZE;
  }

  @Override
  public boolean isFinal(State state) {
    return state.room() < 0 || state.usedCount() == items().size();
  }

  @Override
  public double reward(State state, Integer action, Draw draw) {
    return fits(state, draw.value()) ? items().get(action).value() : 0;
  }

  @Override
  public Bracket rewardRange() {
    return new Bracket(0, Arrays.stream(instance.values()).sum());
  }
}
