package org.dualbound.knapsack.tight;

import org.dualbound.knapsack.State;
import org.dualbound.knapsack.exact.Kinds;
import org.dualbound.knapsack.simulation.FastPenalty;

/** A penalty whose bound takes a covering's fallbacks to come last, as {@link Kinds} allows. */
abstract class TablePenalty implements FastPenalty {
  final Kinds kinds;

  TablePenalty(Kinds kinds) {
    this.kinds = kinds;
  }

  final boolean isFallback(int action) {
    return action == kinds.itemCount();
  }

  @Override
  public final boolean allows(State state, Integer action) {
    return isFallback(action) || !state.isUsed(kinds.itemCount());
  }
}
