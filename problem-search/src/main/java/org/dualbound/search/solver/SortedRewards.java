package org.dualbound.search.solver;

import java.util.Arrays;

/** The kept rewards of a run under way, as a state holds them. One thread uses it. */
public final class SortedRewards implements KeptRewards {
  private static final int MEMO_BITS = 9;

  private final SearchInstance model;

  /** From {@code bottom} up to {@code top}, the rewards in rising order. */
  private final double[] rewards;

  private int bottom;
  private int top;

  // A reward stays kept for many periods, and its mean excess may be slow to compute.
  private final double[] memoRewards = new double[1 << MEMO_BITS];
  private final int[] memoTypes = new int[1 << MEMO_BITS];
  private final double[] memoExcesses = new double[1 << MEMO_BITS];

  /** Starts with nothing kept. */
  public SortedRewards(SearchInstance model) {
    this.model = model;
    rewards = new double[model.alternatives];
    Arrays.fill(memoTypes, -1);
  }

  /** Starts a new run. */
  public void clear() {
    bottom = 0;
    top = 0;
  }

  /** Adds a reward, and then selects the best ones until only this much capacity is left. */
  public void advance(double reward, int capacityBefore, int capacityAfter) {
    int selected = capacityBefore - capacityAfter;
    if (selected > 0 && reward >= reward(0)) {
      top -= selected - 1;
      return;
    }
    if (top - bottom < capacityBefore) {
      insert(reward);
    } else if (reward > rewards[bottom]) {
      bottom++;
      insert(reward);
    }
    top -= selected;
  }

  private void insert(double reward) {
    int place = bottom;
    for (int span = top - bottom; span > 0; span >>>= 1) {
      // Written without a branch, since the comparisons cannot be predicted.
      place += rewards[place + (span >>> 1)] < reward ? (span + 1) >>> 1 : 0;
    }
    System.arraycopy(rewards, place, rewards, place + 1, top - place);
    rewards[place] = reward;
    top++;
  }

  @Override
  public double reward(int rank) {
    return rank < top - bottom ? rewards[top - 1 - rank] : 0;
  }

  @Override
  public double expectedExcess(int rank, int type) {
    double reward = reward(rank);
    int slot = ((Double.hashCode(reward) + type) * 0x9E3779B9) >>> (Integer.SIZE - MEMO_BITS);
    if (memoRewards[slot] != reward || memoTypes[slot] != type) {
      memoRewards[slot] = reward;
      memoTypes[slot] = type;
      memoExcesses[slot] = model.types.get(type).expectedExcess(reward);
    }
    return memoExcesses[slot];
  }
}
