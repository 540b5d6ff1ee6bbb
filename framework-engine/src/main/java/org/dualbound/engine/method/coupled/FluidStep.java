package org.dualbound.engine.method.coupled;

import com.google.common.primitives.Ints;
import java.util.Arrays;

/** One period of the {@link FluidPolicy}, at some of its events. One thread uses it. */
final class FluidStep {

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

  // The slices that wait for the budgets.
  private int slices;
  private int[] groupOf = new int[16];
  private int[] statesAt = new int[17];
  private double[] spare = new double[16];
  private double[] netGains;
  private int[] states = new int[16];

  private final Slices paired;

  FluidStep(PartValues values, double[][] after) {
    this.values = values;
    this.after = after;

    parts = values.parts;
    stride = parts.mostActions;
    paired = new Slices(parts);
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
   * Lets a group act at once if nothing limits it, and otherwise ranks its slices' actions at the
   * prices.
   */
  private void slice(int stage, int index, int group, double[][] mass) {
    Layout layout = parts.layouts[stage];
    Coupling coupling = layout.couplings[index];
    int first = coupling.firstMember[group];
    int size = coupling.size(group);
    paired.clear();
    for (int member = first; member < first + size; member++) {
      int kind = parts.copies.kindOf[coupling.parts[member]];
      paired.add(parts.table(stage, index, member), after[kind], mass[kind]);
    }
    if (coupling.actions[group] == 2 && coupling.usesOfGroup[group].length == 0) {
      double acting = 0;
      while (paired.next() && paired.gain(1) > 0) {
        acting += paired.spare;
      }
      for (int i = 0; i < size; i++) {
        int member = first + i;
        paired.keenest(i, acting, (state, share) -> shift(stage, index, member, state, 1, share));
      }
      return;
    }
    for (; paired.next(); slices++) {
      makeRoom(size);
      for (int i = 0; i < size; i++) {
        states[statesAt[slices] + i] = paired.state(i);
      }
      for (int action = 1; action < coupling.actions[group]; action++) {
        if (paired.gain(action) > 0) {
          int option = slices * stride + action;
          netGains[option] =
              paired.gain(action)
                  - coupling.cost(group, action, values.prices[stage], layout.budgetsAt[index]);
          ranking.add(option, netGains[option]);
        }
      }
      groupOf[slices] = group;
      spare[slices] = paired.spare;
      statesAt[slices + 1] = statesAt[slices] + size;
    }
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
        shift(stage, index, first + i, states[statesAt[slice] + i], action, acting);
      }
    }
  }

  /** Has some of a member's probability in a state take an action, in place of the passive one. */
  private void shift(int stage, int index, int member, int state, int action, double mass) {
    int kind = parts.copies.kindOf[parts.layouts[stage].couplings[index].parts[member]];
    StepTable table = parts.table(stage, index, member);
    flow(kind, table, state, action, mass * parts.probabilities[stage][index]);
    if (!table.rests) {
      flow(kind, table, state, 0, -mass * parts.probabilities[stage][index]);
    }
  }
}
