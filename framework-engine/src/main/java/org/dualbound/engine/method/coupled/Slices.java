package org.dualbound.engine.method.coupled;

import com.google.common.collect.ObjectArrays;

/**
 * Pairs the states of a group's members, from the keenest to act down. A <em>slice</em> is a state
 * for each member, with a probability that all can spare. One thread uses it.
 */
final class Slices {
  /** A state less likely than this stays passive. */
  private static final double NEGLIGIBLE = 1e-6;

  /** A member's likely states by their best gain, and how far the slices have come through them. */
  private final class Member {
    /** By state and action. */
    final double[] gains = new double[parts.mostStates * parts.mostActions];

    final int[] order = new int[parts.mostStates];
    double[] mass = {};
    int count;
    int rank;
    double left;
  }

  private final Decomposition parts;
  private final Ranking ranking = new Ranking();
  private Member[] members = {};
  private int size;

  /** The probability of the slice in hand. */
  double spare;

  Slices(Decomposition parts) {
    this.parts = parts;
  }

  void clear() {
    size = 0;
    spare = 0;
  }

  /** Adds a member, given its values after the period and the probability of each state. */
  void add(StepTable table, double[] later, double[] mass) {
    if (size == members.length) {
      members = ObjectArrays.concat(members, new Member());
    }
    Member member = members[size++];
    ranking.clear();
    for (int state = mass.length - 1; state >= 0; state--) {
      if (mass[state] > NEGLIGIBLE) {
        double passive =
            table.rewards()[0][state] + parts.discount * table.moves()[0].mean(state, later);
        double best = Double.NEGATIVE_INFINITY;
        for (int action = 1; action < table.actions(); action++) {
          double gain =
              table.rewards()[action][state]
                  + parts.discount * table.moves()[action].mean(state, later)
                  - passive;
          member.gains[state * parts.mostActions + action] = gain;
          best = gain > best ? gain : best;
        }
        ranking.add(state, best);
      }
    }
    member.count = ranking.sort();
    for (int rank = 0; rank < member.count; rank++) {
      member.order[rank] = ranking.at(rank);
    }
    member.mass = mass;
    member.rank = -1;
    member.left = 0;
  }

  /** Moves to the next slice, or returns false if a member has no state left. */
  boolean next() {
    double least = 1;
    for (int i = 0; i < size; i++) {
      Member member = members[i];
      member.left -= spare;
      if (member.left <= 0) {
        if (++member.rank == member.count) {
          return false;
        }
        member.left = member.mass[member.order[member.rank]];
      }
      least = member.left < least ? member.left : least;
    }
    spare = least;
    return true;
  }

  int state(int member) {
    return members[member].order[members[member].rank];
  }

  /** Returns what the members gain in all by an action, over the passive one. */
  double gain(int action) {
    double gain = 0;
    for (int i = 0; i < size; i++) {
      gain += members[i].gains[state(i) * parts.mostActions + action];
    }
    return gain;
  }

  /** Hands over a member's keenest states and their probabilities, up to a total. */
  void keenest(int place, double total, Taker taker) {
    Member member = members[place];
    double rest = total;
    for (int rank = 0; rank < member.count && rest > 0; rank++) {
      int state = member.order[rank];
      // Rounding can leave a trace of the total for a state that cannot act.
      if (member.gains[state * parts.mostActions + 1] == Double.NEGATIVE_INFINITY) {
        return;
      }
      taker.take(state, Math.min(rest, member.mass[state]));
      rest -= member.mass[state];
    }
  }

  interface Taker {
    void take(int state, double mass);
  }
}
