package org.dualbound.engine.method.coupled;

import java.util.Arrays;

/**
 * Projected subgradient steps with momentum. A member that takes an action more often than the rest
 * of its group is paid less for it, and a budget that is overdrawn in the mean gets dearer. The
 * slopes are exact, so nothing is sampled.
 */
final class Subgradient {
  // Both were chosen on two airline networks and the maintenance model.
  private static final double MOMENTUM = 0.8;

  /** A budget's steps are this much longer, since its overdraft is a small share of the most. */
  private static final double BUDGET_STEP = 3;

  private final Decomposition parts;
  private final PartValues values;
  private final double[][] prices;
  private final double[][] frequencies;
  private final double[][] velocity;

  /** By kind: the size of the differences between its actions' values, which sets the steps. */
  private final double[] scales;

  /** Starts on the prices of these values, which it changes in place. */
  Subgradient(PartValues values) {
    this.values = values;
    parts = values.parts;
    prices = values.prices;
    frequencies = parts.zeroPrices();
    velocity = parts.zeroPrices();
    scales = new double[parts.tables.length];
  }

  void halt() {
    Arrays.stream(velocity).forEach(each -> Arrays.fill(each, 0));
  }

  /** Finds a kind's slopes, once its values are solved. */
  void slopes(PartProgram program, int kind, boolean findsScale) {
    double[] sums = new double[2];
    program.frequencies(
        values,
        kind,
        frequencies,
        (mass, stage) -> {
          if (findsScale) {
            addStakes(kind, stage, mass, sums);
          }
        });
    scales[kind] = sums[1] > 0 ? sums[0] / sums[1] : scales[kind];
  }

  /**
   * Adds the size of what an action changes in the reward and in the value after it, and then its
   * weight. States count by their probability, so those that cannot be reached do not.
   */
  private void addStakes(int kind, int stage, double[] mass, double[] sums) {
    PartTables own = parts.tables[kind];
    double[] after = values.after(parts.stages.first(stage), kind, new double[own.states]);
    int[] indexes = parts.layouts[stage].eventOfEntry[kind];
    for (int entry = 0; entry < indexes.length; entry++) {
      StepTable table = own.concerned[stage][entry];
      double weight = parts.stages.length(stage) * parts.probabilities[stage][indexes[entry]];
      for (int state = 0; state < own.states; state++) {
        for (int action = 1; mass[state] > 0 && action < table.actions(); action++) {
          if (table.allows(state, action)) {
            double now = table.rewards()[action][state] - table.rewards()[0][state];
            double later =
                table.moves()[action].mean(state, after) - table.moves()[0].mean(state, after);
            sums[0] += weight * mass[state] * (Math.abs(now) + parts.discount * Math.abs(later));
            sums[1] += weight * mass[state];
          }
        }
      }
    }
  }

  /** Moves a stage's prices, and leaves them balanced. */
  void step(int stage, double length) {
    Layout layout = parts.layouts[stage];
    for (int index = 0; index < layout.events.length; index++) {
      Coupling coupling = layout.couplings[index];
      if (coupling.budgets.length > 0) {
        stepBudgets(stage, index, length);
      }
      for (int group : layout.leaders[index]) {
        for (int action = 1; action < coupling.actions[group]; action++) {
          stepGroup(stage, index, group, action, length);
        }
      }
    }
  }

  /** Moves each budget's price by its overdraft, as a share of the most that could be drawn. */
  private void stepBudgets(int stage, int index, double length) {
    Layout layout = parts.layouts[stage];
    Coupling coupling = layout.couplings[index];
    double[] used = new double[coupling.budgets.length];
    double[] most = new double[used.length];
    double[] stakes = new double[used.length];
    for (int group : layout.leaders[index]) {
      int first = coupling.firstMember[group];
      int copies = parts.copies.count[parts.copies.kindOf[coupling.parts[first]]];
      for (Coupling.Use use : coupling.usesOfGroup[group]) {
        double largest = 0;
        for (int action = 1; action < coupling.actions[group]; action++) {
          double frequency = mean(frequencies[stage], layout, index, group, action);
          used[use.budget()] += copies * frequency * use.amounts()[action];
          largest = Math.max(largest, use.amounts()[action]);
        }
        most[use.budget()] += copies * largest;
        stakes[use.budget()] += largest > 0 ? copies * stake(coupling, group) : 0;
      }
    }
    for (int budget = 0; budget < used.length; budget++) {
      double limit = coupling.budgets[budget].limit();
      if (most[budget] > limit) {
        int at = layout.budgetsAt[index] + budget;
        double overdraft = (used[budget] - limit) / most[budget];
        double moved =
            MOMENTUM * velocity[stage][at]
                + BUDGET_STEP * length * overdraft * stakes[budget] / most[budget];
        velocity[stage][at] = Math.max(moved, -prices[stage][at]);
        prices[stage][at] += velocity[stage][at];
      }
    }
  }

  /** Moves the members' prices of one action, and balances them. */
  private void stepGroup(int stage, int index, int group, int action, double length) {
    Layout layout = parts.layouts[stage];
    Coupling coupling = layout.couplings[index];
    double[] own = prices[stage];
    int size = coupling.size(group);
    int first = coupling.firstMember[group];
    if (size > 1) {
      double usual = mean(frequencies[stage], layout, index, group, action);
      double rate = length * stake(coupling, group) / size;
      for (int member = first; member < first + size; member++) {
        int at = layout.priceAt[index][member] + action - 1;
        velocity[stage][at] =
            MOMENTUM * velocity[stage][at] + rate * (usual - frequencies[stage][at]);
        own[at] += velocity[stage][at];
      }
    }
    balance(stage, index, group, action);
  }

  /** Shifts the members' prices of an action alike, so that they sum to minus its cost. */
  void balance(int stage, int index, int group, int action) {
    Layout layout = parts.layouts[stage];
    Coupling coupling = layout.couplings[index];
    double[] own = prices[stage];
    int size = coupling.size(group);
    int first = coupling.firstMember[group];
    double excess =
        mean(own, layout, index, group, action)
            + coupling.cost(group, action, own, layout.budgetsAt[index]) / size;
    for (int member = first; member < first + size; member++) {
      own[layout.priceAt[index][member] + action - 1] -= excess;
    }
  }

  private double stake(Coupling coupling, int group) {
    double sum = 0;
    for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
      sum += scales[parts.copies.kindOf[coupling.parts[i]]];
    }
    return sum;
  }

  /** Returns the mean of what a group's members hold for an action. */
  private static double mean(double[] numbers, Layout layout, int index, int group, int action) {
    Coupling coupling = layout.couplings[index];
    double sum = 0;
    for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
      sum += numbers[layout.priceAt[index][i] + action - 1];
    }
    return sum / coupling.size(group);
  }
}
