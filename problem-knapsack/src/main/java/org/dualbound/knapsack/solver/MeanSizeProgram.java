package org.dualbound.knapsack.solver;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.knapsack.solver.ItemKinds.Kind;

/** The linear program on mean sizes, which tells the sure items from the doubtful ones. */
public final class MeanSizeProgram {
  /** The capacity or duration. */
  public final double length;

  /** Each kind's mean reward if it is tried first. */
  public final double[] rewards;

  /** Each kind's mean size, cut off at the length. */
  public final double[] means;

  /** The kinds by falling reward per unit of size. */
  public final List<Integer> order;

  /** The first of those kinds, as far as the program uses them. */
  public final List<Integer> used;

  /** The reward per unit of size of the last kind that the program uses. */
  public final double rate;

  /** A typical size near the margin; above zero. */
  public final double typicalSize;

  /** A typical reward near the margin; above zero. */
  public final double typicalReward;

  public MeanSizeProgram(ItemKinds kinds) {
    long room = kinds.ruler().room();
    length = kinds.length(room);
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

  private static double positive(double scale) {
    return scale > 0 ? scale : 1;
  }

  /** Returns a kind's reward per unit of size; infinite if it has no size. */
  public double ratio(int kind) {
    if (means[kind] > 0) {
      return rewards[kind] / means[kind];
    }
    return rewards[kind] > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }

  /** Returns what an item of this kind earns beyond the worth of the room that it takes. */
  public double surplus(int kind) {
    return rewards[kind] - rate * means[kind];
  }
}
