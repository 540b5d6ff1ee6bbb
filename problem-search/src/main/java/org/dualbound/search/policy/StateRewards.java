package org.dualbound.search.policy;

import org.dualbound.search.SearchModel;
import org.dualbound.search.SearchState;
import org.dualbound.search.solver.KeptRewards;

/** The kept rewards of a state. */
public record StateRewards(SearchModel model, SearchState state) implements KeptRewards {
  @Override
  public double reward(int rank) {
    return rank < state.keptCount() ? state.kept(rank) : 0;
  }

  @Override
  public double expectedExcess(int rank, int type) {
    return model.types().get(type).expectedExcess(reward(rank));
  }
}
