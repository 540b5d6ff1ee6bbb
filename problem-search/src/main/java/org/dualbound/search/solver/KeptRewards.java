package org.dualbound.search.solver;

/** The rewards that have been seen and not selected, in order. */
public interface KeptRewards {
  /** Returns the reward of a rank, where rank zero is the best, or zero if there are too few. */
  double reward(int rank);

  /** Returns the mean excess of a type's rewards over {@link #reward}. */
  double expectedExcess(int rank, int type);
}
