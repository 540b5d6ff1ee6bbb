package org.dualbound.engine.method.endless;

import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.engine.graph.Transitions;

/**
 * Follows chosen rows from the start, by passing discounted probability from state to state. At any
 * point, the gain from the start is exactly the sum of each state's {@link #visits} times its row's
 * gain, plus the sum of each state's {@link #mass} times the gain from there on.
 *
 * <p>Mass that comes back to the start would only repeat the whole, so it is not passed on, and all
 * else is scaled up instead. A discount near 1 then costs no more than the return time.
 */
final class Occupancy {
  /** The choice of a state that is not expanded. Mass stays there. */
  static final int FRONTIER = -1;

  private final Transitions transitions;
  private final int[] choice;

  /** The chosen rows, copied side by side as they are read often. Chances are discounted. */
  private final int[] firstEntry;

  private final int[] targets;
  private final double[] chances;

  /** For each state, the discounted periods that one arrival spends there before it moves on. */
  private final double[] stays;

  private final double[] masses;
  private final double[] visits;

  Occupancy(Transitions transitions, int[] choice, double discount) {
    this.transitions = transitions;
    this.choice = choice;
    firstEntry = new int[choice.length + 1];
    stays = new double[choice.length];
    IntStream.Builder allTargets = IntStream.builder();
    DoubleStream.Builder allChances = DoubleStream.builder();
    for (int state = 0; state < choice.length; state++) {
      int from = state;
      firstEntry[from + 1] = firstEntry[from];
      stays[from] = 1;
      if (choice[from] != FRONTIER) {
        transitions.forEachEntry(
            from,
            choice[from],
            (target, chance) -> {
              if (target == from) {
                stays[from] = 1 / (1 - discount * chance);
              } else {
                allTargets.add(target);
                allChances.add(discount * chance);
                firstEntry[from + 1]++;
              }
            });
      }
    }
    targets = allTargets.build().toArray();
    chances = allChances.build().toArray();
    masses = new double[choice.length];
    visits = new double[choice.length];
    masses[0] = 1;
    passOn(0);
  }

  /**
   * Goes through the states outward and then inward, and passes on each mass whose product with its
   * weight is more than the least. Returns how many it passed on.
   */
  int advance(double[] weights, double least) {
    int moved = 0;
    for (int turn = 1 - masses.length; turn < masses.length - 1; turn++) {
      int state = masses.length - Math.max(1, Math.abs(turn));
      if (masses[state] * weights[state] > least * (1 - masses[0]) && choice[state] != FRONTIER) {
        passOn(state);
        moved++;
      }
    }
    return moved;
  }

  private void passOn(int state) {
    double periods = masses[state] * stays[state];
    masses[state] = 0;
    visits[state] += periods;
    for (int entry = firstEntry[state]; entry < firstEntry[state + 1]; entry++) {
      masses[targets[entry]] += periods * chances[entry];
    }
  }

  int size() {
    return choice.length;
  }

  /** Returns the row that is followed, or {@link #FRONTIER}. */
  int choice(int state) {
    return state < choice.length ? choice[state] : FRONTIER;
  }

  /** Returns the discounted probability that waits in a state. */
  double mass(int state) {
    return state == 0 || state >= masses.length ? 0 : masses[state] / (1 - masses[0]);
  }

  /** Returns the discounted number of periods that have been spent in a state. */
  double visits(int state) {
    return visits[state] / (1 - masses[0]);
  }

  /** Returns the gain of the periods that have been followed. */
  double collected() {
    return overVisits(state -> transitions.gain(state, choice[state]));
  }

  double overVisits(IntToDoubleFunction figure) {
    return IntStream.range(0, size())
        .filter(state -> visits[state] > 0)
        .mapToDouble(state -> visits(state) * figure.applyAsDouble(state))
        .sum();
  }

  /** Returns the states where mass waits, either on the frontier or inside it. */
  IntStream waiting(boolean onFrontier) {
    return IntStream.range(1, size())
        .filter(state -> masses[state] > 0 && (choice[state] == FRONTIER) == onFrontier);
  }

  double overMasses(boolean onFrontier, IntToDoubleFunction figure) {
    return waiting(onFrontier)
        .mapToDouble(state -> mass(state) * figure.applyAsDouble(state))
        .sum();
  }

  double overMasses(IntToDoubleFunction figure) {
    return overMasses(true, figure) + overMasses(false, figure);
  }
}
