package org.dualbound.engine.method.coupled;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a kind of part does in one stage and at one event. Rewards are signed so that more is
 * better, as is everything in this package until it is reported. A table equals only itself.
 */
final class StepTable {
  private final double[][] rewards;
  private final Move[] moves;

  /** Whether the passive action earns nothing, and leaves every state as it is. */
  final boolean rests;

  /** If there is one other action, which earns the same wherever it is allowed: that. Else NaN. */
  final double flatReward;

  /** Takes rewards by action and state, with minus infinity where the action is not allowed. */
  StepTable(double[][] rewards, Move[] moves) {
    this.rewards = rewards;
    this.moves = moves;
    rests = moves[0].stays() && Arrays.stream(rewards[0]).allMatch(reward -> reward == 0);
    DoubleSummaryStatistics earned =
        Arrays.stream(rewards[rewards.length - 1]).filter(Double::isFinite).summaryStatistics();
    flatReward =
        rewards.length == 2 && earned.getMin() == earned.getMax() ? earned.getMax() : Double.NaN;
  }

  double[][] rewards() {
    return rewards;
  }

  /** Returns where each action leads. */
  Move[] moves() {
    return moves;
  }

  int actions() {
    return rewards.length;
  }

  boolean allows(int state, int action) {
    return action >= 0
        && action < rewards.length
        && rewards[action][state] > Double.NEGATIVE_INFINITY;
  }

  /** Returns something that is equal for tables that differ only in their flat reward. */
  Object shape() {
    if (Double.isNaN(flatReward)) {
      return this;
    }
    BitSet allowed = new BitSet();
    IntStream.range(0, rewards[1].length).filter(state -> allows(state, 1)).forEach(allowed::set);
    return List.of(moves[0], moves[1], DoubleBuffer.wrap(rewards[0]), allowed);
  }
}
