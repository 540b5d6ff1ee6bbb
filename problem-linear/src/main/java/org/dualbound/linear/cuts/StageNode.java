package org.dualbound.linear.cuts;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A period in one regime. The root comes before the first period, and decides nothing.
 *
 * @param index its place in the graph, which is before that of any successor
 * @param period from zero; -1 for the root
 * @param name what messages call it
 * @param successors the places of the nodes that may follow
 * @param chances theirs, which sum to one
 * @param discount the factor on all that follows
 */
public record StageNode(
    int index,
    int period,
    int regime,
    String name,
    List<Integer> successors,
    List<Double> chances,
    double discount) {
  public boolean isLast() {
    return successors.isEmpty();
  }

  /** Returns the place of the successor that a uniform number picks. */
  public int successor(double uniform) {
    return successors.get(pick(chances.size(), chances::get, uniform));
  }

  static int pick(int count, IntToDoubleFunction chance, double uniform) {
    int place = 0;
    for (double left = uniform - chance.applyAsDouble(0); left > 0 && place < count - 1; ) {
      left -= chance.applyAsDouble(++place);
    }
    return place;
  }
}
