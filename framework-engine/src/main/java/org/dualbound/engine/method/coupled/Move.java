package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Where an action leads. A kind's equal moves are one object, so they share their means. */
final class Move {
  static final double[] CERTAIN = {1};

  /** Its number among the kind's moves. */
  final int id;

  /** By outcome and state. It is some state even where the action is not allowed. */
  final int[][] next;

  /** By outcome: its chance in each state, or one number if that is the same in all. */
  private final double[][] chances;

  /** Where each state goes, if that is certain. Else it is empty. */
  private final int[] certain;

  private final boolean stays;

  Move(int id, int[][] next, double[]... chances) {
    this.id = id;
    this.next = next;
    this.chances = chances;
    certain = next.length == 1 ? next[0] : new int[0];
    stays =
        Arrays.stream(next).allMatch(to -> IntStream.range(0, to.length).allMatch(i -> to[i] == i));
  }

  boolean stays() {
    return stays;
  }

  double chance(int outcome, int state) {
    double[] own = chances[outcome];
    return own[own.length == 1 ? 0 : state];
  }

  /** Returns the state that a uniform number picks, as a step part's outcomes do. */
  int pick(int state, double uniform) {
    double sum = 0;
    int outcome = 0;
    while (outcome < next.length - 1 && uniform > (sum += chance(outcome, state))) {
      outcome++;
    }
    return next[outcome][state];
  }

  /** Returns the mean of some values after the move from one state. */
  double mean(int state, double[] values) {
    if (state < certain.length) {
      return values[certain[state]];
    }
    double mean = 0;
    for (int outcome = 0; outcome < next.length; outcome++) {
      mean += chance(outcome, state) * values[next[outcome][state]];
    }
    return mean;
  }

  /** Writes that mean for every state, times a factor. */
  void means(double[] values, double factor, double[] means) {

    if (certain.length > 0) {
      for (int state = 0; state < certain.length; state++) {
        means[state] = factor * values[certain[state]];
      }
      return;
    }
    Arrays.fill(means, 0, next[0].length, 0);
    for (int outcome = 0; outcome < next.length; outcome++) {
      int[] to = next[outcome];
      double[] chance = chances[outcome];
      if (chance.length == 1) {
        double weight = factor * chance[0];
        for (int state = 0; state < to.length; state++) {
          means[state] += weight * values[to[state]];
        }
      } else {
        for (int state = 0; state < to.length; state++) {
          means[state] += factor * chance[state] * values[to[state]];
        }
      }
    }
  }

  /** Adds some probability that leaves a state to the states that it reaches. */
  void send(int state, double mass, double[] reached) {
    if (state < certain.length) {
      reached[certain[state]] += mass;
      return;
    }
    for (int outcome = 0; outcome < next.length; outcome++) {
      reached[next[outcome][state]] += chance(outcome, state) * mass;
    }
  }
}
