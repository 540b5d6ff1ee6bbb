package org.dualbound.engine.graph;

/**
 * Where each action of a state leads on one path. Action i has the next state {@code next[start +
 * i]}, the penalized reward, as a gain, {@code gains[start + i]}, and {@code discounts[i]}.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the hot loop.
record Moves(int[] next, double[] gains, int start, double[] discounts) {
  int count() {
    return discounts.length;
  }
}
