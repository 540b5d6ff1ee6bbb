package org.dualbound.engine.method.coupled;

/**
 * What a kind of part does in one period and at one event. Rewards are signed so that more is
 * better, as is everything in this package until it is reported.
 *
 * @param rewards by action and state; minus infinity where the action is not allowed
 * @param moves by action
 */
@SuppressWarnings("ArrayRecordComponent") // A table is meant to equal only itself.
record StepTable(double[][] rewards, Move[] moves) {
  /**
   * Where an action leads. A kind's equal moves are one object, so they share their means.
   *
   * @param id its number among the kind's moves
   * @param next by outcome of the noise and state. It is some state even where it is not allowed
   */
  record Move(int id, int[][] next) {}

  int actions() {
    return rewards.length;
  }

  boolean allows(int state, int action) {
    return action >= 0
        && action < rewards.length
        && rewards[action][state] > Double.NEGATIVE_INFINITY;
  }
}
