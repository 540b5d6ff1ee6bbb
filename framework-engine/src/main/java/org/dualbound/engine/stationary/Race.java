package org.dualbound.engine.stationary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Finds the best of many policies while evaluating few of them in full. */
final class Race {
  /** Gains that agree to this share are a tie, which the earlier member wins. */
  private static final double TIE = 1e-8;

  /** Gives a member's gain, or any figure below the cutoff once it is proven to lie below that. */
  interface Judge<T> {
    double gain(T member, double cutoff);
  }

  private Race() {}

  /** Takes the members in a shuffled order, in which the lead changes about log n times. */
  static <T> T winner(List<T> members, Judge<T> judge) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, members.size()).boxed().toList());
    Collections.shuffle(order, new Random(0));
    int leader = order.get(0);
    double best = judge.gain(members.get(leader), Double.NEGATIVE_INFINITY);
    for (int member : order.subList(1, order.size())) {
      double tie = Double.isFinite(best) ? TIE * Math.abs(best) : 0;
      double cutoff = member < leader ? best - tie : Math.nextUp(best + tie);
      double gain = judge.gain(members.get(member), cutoff);
      if (gain >= cutoff) {
        leader = member;
        best = gain;
      }
    }
    return members.get(leader);
  }
}
