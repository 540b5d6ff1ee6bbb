package org.dualbound.knapsack.tight;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.knapsack.exact.Kinds;
import org.dualbound.knapsack.exact.Kinds.Kind;
import org.dualbound.knapsack.paper.TruncatedMean;

/** The linear programme on mean sizes, which tells the sure items from the doubtful ones. */
final class Margin {
  /** The capacity or duration. */
  final double length;

  /** Each kind's mean reward if it is tried first. */
  final double[] rewards;

  /** Each kind's mean size, cut off at the length. */
  final double[] means;

  /** The kinds by falling reward per unit of size. */
  final List<Integer> order;

  /** The first of those kinds, as far as the programme uses them. */
  final List<Integer> used;

  /** The reward per unit of size of the last kind that the programme uses. */
  final double rate;

  /** A typical size near the margin; above zero. */
  final double typicalSize;

  /** A typical reward near the margin; above zero. */
  final double typicalReward;

  Margin(Kinds kinds) {
    long room = kinds.ruler().room();
    length = length(kinds, room);
    rewards = new double[kinds.count()];
    means = new double[kinds.count()];
    double largest = kinds.ruler().largestSize(room);
    for (int k = 0; k < kinds.count(); k++) {
      Kind kind = kinds.get(k);
      rewards[k] = kind.entry() + kind.prize() * kind.size().cdf(largest);
      means[k] = TruncatedMean.of(kind.size(), length);
    }
    order =
        IntStream.range(0, kinds.count())
            .boxed()
            .sorted(Comparator.comparingDouble(kind -> -ratio(kind)))
            .toList();
    double filled = 0;
    int place = 0;
    for (; place < order.size() && ratio(order.get(place)) > kinds.stopRate(); place++) {
      filled += means[order.get(place)] * kinds.get(order.get(place)).count();
      if (filled >= length && filled > 0) {
        break;
      }
    }
    rate =
        Math.max(
            kinds.stopRate(),
            place < order.size() ? ratio(order.get(place)) : Double.NEGATIVE_INFINITY);
    used = order.subList(0, rate > kinds.stopRate() ? place + 1 : place);
    List<Integer> near = order.subList(Math.max(0, place - 10), Math.min(order.size(), place + 10));
    typicalSize = positive(near.stream().mapToDouble(kind -> means[kind]).average().orElse(0));
    typicalReward =
        positive(near.stream().mapToDouble(kind -> Math.abs(rewards[kind])).average().orElse(0));
  }

  /** Returns the capacity or time that is left with this room. */
  static double length(Kinds kinds, long room) {
    return kinds.ruler().length(kinds.sign() > 0 ? room : room + 1);
  }

  private static double positive(double scale) {
    return scale > 0 ? scale : 1;
  }

  /** Returns a kind's reward per unit of size; infinite if it has no size. */
  double ratio(int kind) {
    if (means[kind] > 0) {
      return rewards[kind] / means[kind];
    }
    return rewards[kind] > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }

  /** Returns what an item of this kind earns beyond the worth of the room that it takes. */
  double surplus(int kind) {
    return rewards[kind] - rate * means[kind];
  }
}
