package org.dualbound.engine.method.coupled;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One period of the {@link FluidPolicy}, at some of its events. One thread uses it. */
final class FluidStep {
  /** A state less likely than this stays passive. */
  private static final double NEGLIGIBLE = 1e-6;

  private final PartValues values;
  private final Decomposition parts;
  private final int stride;
  private final Ranking ranking = new Ranking();

  /** By kind and state: the values after the period. */
  private final double[][] after;

  /** By budget of the last event: the price at which it ran out, or 0 if it did not. */
  double[] clearing = {};

  /** By kind and state: what the period changes in the probability. */
  final double[][] change;

  double reward;

  // A <em>slice</em> is a state for each member of a group, with a probability that all can spare.
  private int slices;
  private int[] groupOf = new int[16];
  private int[] statesAt = new int[17];
  private double[] spare = new double[16];
  private double[] netGains;
  private int[] states = new int[16];

  // By member of the group in hand, and state: each action's gain, and the states from the best
  // down.
  private final List<double[]> gains = new ArrayList<>();
  private final List<int[]> orders = new ArrayList<>();
  private final Ranking ofStates = new Ranking();

  FluidStep(PartValues values, double[][] after) {
    this.values = values;
    this.after = after;

    parts = values.parts;
    stride = parts.mostActions;
    change = parts.zeroByState();
    netGains = new double[spare.length * stride];
  }

  void clear() {
    reward = 0;
    Arrays.stream(change).forEach(each -> Arrays.fill(each, 0));
  }

  /** Adds what acting at an event changes, over all staying passive. */
  void act(int stage, int index, double[][] mass) {
    slices = 0;
    ranking.clear();
    for (int group : parts.layouts[stage].leaders[index]) {
      slice(stage, index, group, mass);
    }
    allocate(stage, index);
  }

  /** Adds what the passive action does, at an event of this probability. */
  void waitAll(int kind, StepTable table, double probability, double[] mass) {
    for (int state = 0; !table.rests && state < mass.length; state++) {
      if (mass[state] != 0) {
        flow(kind, table, state, 0, probability * mass[state]);
      }
    }
  }

  private void flow(int kind, StepTable table, int state, int action, double mass) {
    reward += parts.copies.count[kind] * mass * table.rewards()[action][state];
    change[kind][state] -= mass;
    table.moves()[action].send(state, mass, change[kind]);
  }

  /**
   * Pairs the members' states from the keenest down, and ranks each slice's actions at the prices.
   */
  private void slice(int stage, int index, int group, double[][] mass) {
    Layout layout = parts.layouts[stage];
    Coupling coupling = layout.couplings[index];
    int size = coupling.size(group);
    int[] counts = new int[size];
    int[] ranks = new int[size];
    double[] left = new double[size];
    double[][] own = new double[size][];
    for (int i = 0; i < size; i++) {
      int member = coupling.firstMember[group] + i;
      int kind = parts.copies.kindOf[coupling.parts[member]];
      own[i] = mass[kind];
      counts[i] = sortStates(i, parts.table(stage, index, member), after[kind], mass[kind]);
      ranks[i] = -1;
    }
    while (true) {
      double least = 1;
      for (int i = 0; i < size; i++) {
        if (left[i] <= 0) {
          if (++ranks[i] == counts[i]) {
            return;
          }
          left[i] = own[i][orders.get(i)[ranks[i]]];
        }
        least = Math.min(least, left[i]);
      }
      makeRoom(size);
      for (int i = 0; i < size; i++) {
        states[statesAt[slices] + i] = orders.get(i)[ranks[i]];
        left[i] -= least;
      }
      for (int action = 1; action < coupling.actions[group]; action++) {
        double gain = 0;
        for (int i = 0; i < size; i++) {
          gain += gains.get(i)[states[statesAt[slices] + i] * stride + action];
        }
        if (gain > 0) {
          netGains[slices * stride + action] =
              gain - coupling.cost(group, action, values.prices[stage], layout.budgetsAt[index]);
          ranking.add(slices * stride + action, netGains[slices * stride + action]);
        }
      }
      groupOf[slices] = group;
      spare[slices] = least;
      statesAt[slices + 1] = statesAt[slices] + size;
      slices++;
    }
  }

  /** Lists a member's likely states by their best gain, and returns how many there are. */
  private int sortStates(int member, StepTable table, double[] later, double[] mass) {
    if (member == gains.size()) {
      gains.add(new double[parts.mostStates * stride]);
      orders.add(new int[parts.mostStates]);
    }
    double[] gain = gains.get(member);
    ofStates.clear();
    for (int state = mass.length - 1; state >= 0; state--) {
      if (mass[state] > NEGLIGIBLE) {
        double passive =
            table.rewards()[0][state] + parts.discount * table.moves()[0].mean(state, later);
        double best = Double.NEGATIVE_INFINITY;
        for (int action = 1; action < table.actions(); action++) {
          gain[state * stride + action] =
              table.rewards()[action][state]
                  + parts.discount * table.moves()[action].mean(state, later)
                  - passive;
          best = Math.max(best, gain[state * stride + action]);
        }
        ofStates.add(state, best);
      }
    }
    int count = ofStates.sort();
    for (int rank = 0; rank < count; rank++) {
      orders.get(member)[rank] = ofStates.at(rank);
    }
    return count;
  }

  private void makeRoom(int members) {
    if (slices == spare.length) {
      groupOf = Arrays.copyOf(groupOf, 2 * slices);
      statesAt = Arrays.copyOf(statesAt, 2 * slices + 1);
      spare = Arrays.copyOf(spare, 2 * slices);
      netGains = Arrays.copyOf(netGains, 2 * slices * stride);
    }
    states = Ints.ensureCapacity(states, statesAt[slices] + members, states.length);
  }

  /** Lets the slices act by rank, each for as much of its probability as the budgets cover. */
  private void allocate(int stage, int index) {
    Coupling coupling = parts.layouts[stage].couplings[index];
    int at = parts.layouts[stage].budgetsAt[index];
    double[] left = new double[coupling.budgets.length];
    clearing = new double[left.length];
    Arrays.setAll(left, budget -> coupling.budgets[budget].limit());
    for (int rank = 0, count = ranking.sort(); rank < count; rank++) {
      int slice = ranking.at(rank) / stride;
      int action = ranking.at(rank) % stride;
      int group = groupOf[slice];
      int first = coupling.firstMember[group];
      int copies = parts.copies.count[parts.copies.kindOf[coupling.parts[first]]];
      double acting = spare[slice];
      for (Coupling.Use use : coupling.usesOfGroup[group]) {
        double amount = copies * use.amounts()[action];
        acting = amount == 0 ? acting : Math.min(acting, left[use.budget()] / amount);
      }
      if (acting <= 0) {
        continue;
      }
      spare[slice] -= acting;
      for (Coupling.Use use : coupling.usesOfGroup[group]) {
        double amount = use.amounts()[action];
        if (amount > 0 && acting == left[use.budget()] / (copies * amount)) {
          clearing[use.budget()] =
              Math.max(
                  0, values.prices[stage][at + use.budget()] + netGains[ranking.at(rank)] / amount);
          left[use.budget()] = 0;
        } else {
          left[use.budget()] -= acting * copies * amount;
        }
      }
      for (int i = 0; i < coupling.size(group); i++) {
        int kind = parts.copies.kindOf[coupling.parts[first + i]];
        StepTable table = parts.table(stage, index, first + i);
        double moved = acting * parts.probabilities[stage][index];
        flow(kind, table, states[statesAt[slice] + i], action, moved);
        if (!table.rests) {
          flow(kind, table, states[statesAt[slice] + i], 0, -moved);
        }
      }
    }
  }
}
