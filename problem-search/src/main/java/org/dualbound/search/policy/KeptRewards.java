package org.dualbound.search.policy;

import org.dualbound.search.SearchModel;
import org.dualbound.search.SearchState;

/** The rewards that have been seen and not selected, in order. */
public interface KeptRewards {
  /** Returns the reward of a rank, where rank zero is the best, or zero if there are too few. */
  double reward(int rank);

  /** Returns the mean excess of a type's rewards over {@link #reward}. */
  double expectedExcess(int rank, int type);

  /** Returns those of a state. */
  static KeptRewards of(SearchModel model, SearchState state) {
    return new KeptRewards() {
      @Override
      public double reward(int rank) {
        return rank < state.keptCount() ? state.kept(rank) : 0;
      }

      @Override
      public double expectedExcess(int rank, int type) {
        return model.types().get(type).expectedExcess(reward(rank));
      }
    };
  }
}
