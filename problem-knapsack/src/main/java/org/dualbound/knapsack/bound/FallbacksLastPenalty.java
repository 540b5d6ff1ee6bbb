package org.dualbound.knapsack.bound;

import org.dualbound.api.Penalty;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.TracePenalty;

/** A penalty whose bound takes a covering's fallbacks to come last, as {@link ItemKinds} allows. */
public abstract class FallbacksLastPenalty implements Penalty<State, Integer>, TracePenalty {
  protected final ItemKinds kinds;

  protected FallbacksLastPenalty(ItemKinds kinds) {
    this.kinds = kinds;
  }

  protected final boolean isFallback(int action) {
    return action == kinds.itemCount();
  }

  @Override
  public final boolean allows(State state, Integer action) {
    return isFallback(action) || !state.isUsed(kinds.itemCount());
  }
}
