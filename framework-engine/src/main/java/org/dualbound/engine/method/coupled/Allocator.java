package org.dualbound.engine.method.coupled;

import com.google.common.primitives.Ints;

/**
 * Chooses the groups' actions from their gains over the passive one, and keeps every budget. It
 * goes by gain for each unit of budget, which is best where at most so many parts may act, and a
 * heuristic for other budgets. Each setup is then tried both ways. One thread uses it.
 */
final class Allocator {
  /** Each setup costs one more filling, so a model with more of them goes by its prices alone. */
  private static final int MOST_SETUPS = 16;

  private final Ranking ranking = new Ranking();
  private double[] left = new double[0];

  /**
   * Chooses.
   *
   * @param gains by group and action, {@code stride} apart
   * @param prices holds the budgets' prices, from the place {@code from}
   * @param chosen receives each group's action
   */
  void choose(
      Coupling coupling, double[] gains, int stride, double[] prices, int from, int[] chosen) {
    ranking.clear();
    for (int group = 0; group < coupling.groups(); group++) {
      chosen[group] = 0;
      for (int action = 1; action < coupling.actions[group]; action++) {
        double gain = gains[group * stride + action];
        if (coupling.usesOfGroup[group].length == 0) {
          chosen[group] = gain > gains[group * stride + chosen[group]] ? action : chosen[group];
        } else if (gain > 0) {
          ranking.add(group * stride + action, score(coupling, group, action, gain, prices, from));
        }
      }
    }
    int options = ranking.sort();
    double best = fill(coupling, gains, stride, options, chosen);
    for (int setup : coupling.setups.length <= MOST_SETUPS ? coupling.setups : new int[0]) {
      int[] other = chosen.clone();
      other[setup] = 1 - other[setup];
      double gain = refill(coupling, gains, stride, options, other);
      if (gain > best) {
        best = gain;
        System.arraycopy(other, 0, chosen, 0, coupling.groups());
      }
    }
  }

  /** Fills the budgets by rank, and returns the gain of the groups that draw on them. */
  private double fill(Coupling coupling, double[] gains, int stride, int options, int[] chosen) {
    reset(coupling);
    return take(coupling, gains, stride, options, chosen, false);
  }

  /** Does the same with the setups held as they are chosen. */
  private double refill(Coupling coupling, double[] gains, int stride, int options, int[] chosen) {
    reset(coupling);
    double gain = 0;
    for (int group = 0; group < coupling.groups(); group++) {
      if (!Ints.contains(coupling.setups, group)) {
        chosen[group] = coupling.usesOfGroup[group].length == 0 ? chosen[group] : 0;
      } else if (chosen[group] == 1) {
        gain +=
            exchange(coupling.usesOfGroup[group], 0, 1)
                ? gains[group * stride + 1]
                : Double.NEGATIVE_INFINITY;
      }
    }
    return gain + take(coupling, gains, stride, options, chosen, true);
  }

  private void reset(Coupling coupling) {
    if (left.length < coupling.budgets.length) {
      left = new double[coupling.budgets.length];
    }
    for (int budget = 0; budget < coupling.budgets.length; budget++) {
      // Half of the rounding that the model forgives, since it sums in another order.
      left[budget] = coupling.budgets[budget].limit() * (1 + 0.5e-12);
    }
  }

  private double take(
      Coupling coupling,
      double[] gains,
      int stride,
      int options,
      int[] chosen,
      boolean holdsSetups) {
    double gain = 0;
    for (int rank = 0; rank < options; rank++) {
      int option = ranking.at(rank);
      int group = option / stride;
      double more = gains[option] - gains[group * stride + chosen[group]];
      if (more > 0
          && !(holdsSetups && Ints.contains(coupling.setups, group))
          && exchange(coupling.usesOfGroup[group], chosen[group], option % stride)) {
        chosen[group] = option % stride;
        gain += more;
      }
    }
    return gain;
  }

  /** Weighs budgets by their prices. One with no price counts for a little, by its limit. */
  private static double score(
      Coupling coupling, int group, int action, double gain, double[] prices, int from) {
    double size = 0;
    double slight = 0;
    for (Coupling.Use use : coupling.usesOfGroup[group]) {
      double amount = use.amounts()[action];
      size += prices[from + use.budget()] * amount;
      slight += amount == 0 ? 0 : amount / coupling.budgets[use.budget()].limit();
    }
    return gain / (size + 1e-9 * slight);
  }

  /** Replaces one action by another, if the budgets cover that. */
  private boolean exchange(Coupling.Use[] uses, int old, int action) {
    for (Coupling.Use use : uses) {
      if (use.amounts()[action] - use.amounts()[old] > left[use.budget()]) {
        return false;
      }
    }
    for (Coupling.Use use : uses) {
      left[use.budget()] -= use.amounts()[action] - use.amounts()[old];
    }
    return true;
  }
}
