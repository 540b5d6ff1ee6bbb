package org.dualbound.engine.method.coupled;

import java.util.Arrays;

/**
 * Works out the {@link MetPrices} of one stage. In each draw of all the parts' states, a member is
 * offered what the rest of its group gains by an action, less the action's cost at the prices that
 * clear the budgets. One thread uses it.
 */
final class PriceSampler {
  private final PartValues values;
  private final Decomposition parts;
  private final int stage;
  private final Layout layout;
  private final int[][] draws;
  private final int stride;
  private final ClearingPrice clearing = new ClearingPrice();
  private final double[] passive;
  private final double[] scratch;

  /** Takes the values and, by draw, the parts' states in the stage's middle period. */
  PriceSampler(PartValues values, int stage, int[][] draws) {
    this.values = values;
    this.stage = stage;
    this.draws = draws;
    parts = values.parts;
    layout = parts.layouts[stage];
    stride = parts.mostActions;
    passive = new double[parts.mostStates];
    scratch = new double[parts.mostStates];
  }

  /** Writes the levels of an event's prices, and its overlap. */
  void sample(int index) {
    Coupling coupling = layout.couplings[index];
    if (coupling.parts.length == 0) {
      return;
    }
    int base = layout.priceAt[index][0];
    double[][] gains = gainsByState(index, base);
    double[][] offers = new double[gains.length][draws.length];
    double[] ofGroups = new double[coupling.groups() * stride];
    double[] prices = new double[coupling.budgets.length];
    double overlap = 0;
    for (int draw = 0; draw < draws.length; draw++) {
      int[] states = draws[draw];
      for (int group = 0; group < coupling.groups(); group++) {
        for (int action = 1; action < coupling.actions[group]; action++) {
          ofGroups[group * stride + action] = sum(index, group, -1, action - base, gains, states);
        }
      }
      System.arraycopy(values.prices[stage], layout.budgetsAt[index], prices, 0, prices.length);
      for (int budget = 0; budget < prices.length; budget++) {
        prices[budget] = clearing.find(coupling, budget, ofGroups, stride, prices);
      }
      for (int group : layout.leaders[index]) {
        double surplus = 0;
        for (int action = 1; action < coupling.actions[group]; action++) {
          double cost = coupling.cost(group, action, prices, 0);
          surplus = Math.max(surplus, ofGroups[group * stride + action] - cost);
          for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
            offers[layout.priceAt[index][i] + action - 1 - base][draw] =
                sum(index, group, i, action - base, gains, states) - cost;
          }
        }
        overlap += (coupling.size(group) - 1) * surplus;
      }
    }
    values.met.overlap()[stage][index] = overlap / draws.length;
    for (int place = 0; place < offers.length; place++) {
      writeLevels(base + place, offers[place], gains[place]);
    }
  }

  /**
   * Returns each action's gain over the passive one, by its price's place less a base, and state.
   */
  private double[][] gainsByState(int index, int base) {
    Coupling coupling = layout.couplings[index];
    double[][] gains = new double[layout.budgetsAt[index] - base][];
    for (int group : layout.leaders[index]) {
      for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
        PartTables own = parts.of(coupling.parts[i]);
        double[] after =
            values.after(
                parts.stages.middle(stage), parts.copies.kindOf[coupling.parts[i]], scratch);
        StepTable table = parts.table(stage, index, i);
        table.moves()[0].means(after, parts.discount, passive);
        for (int action = 1; action < table.actions(); action++) {
          double[] gain = new double[own.states];
          table.moves()[action].means(after, parts.discount, gain);
          for (int state = 0; state < gain.length; state++) {
            gain[state] +=
                table.rewards()[action][state] - table.rewards()[0][state] - passive[state];
          }
          gains[layout.priceAt[index][i] + action - 1 - base] = gain;
        }
      }
    }
    return gains;
  }

  /** Returns what a group's members but one gain by an action, which is given less the base. */
  private double sum(
      int index, int group, int without, int action, double[][] gains, int[] states) {
    Coupling coupling = layout.couplings[index];
    double sum = 0;
    for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
      if (i != without) {
        sum += gains[layout.priceAt[index][i] + action - 1][states[coupling.parts[i]]];
      }
    }
    return sum;
  }

  /**
   * Makes each level the mean of a slice of the sorted offers. An offer that no state would take,
   * as when another member cannot act, counts as the highest such offer.
   */
  private void writeLevels(int place, double[] offers, double[] gains) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double gain : gains) {
      largest = gain > largest ? gain : largest;
    }
    double floor = Double.isFinite(largest) ? -largest : 0;
    for (int draw = 0; draw < offers.length; draw++) {
      offers[draw] = offers[draw] > floor ? offers[draw] : floor;
    }
    Arrays.sort(offers);
    double[][][] levels = values.met.levels();
    int slice = offers.length / levels.length;
    for (int level = 0; level < levels.length; level++) {
      double sum = 0;
      for (int draw = level * slice; draw < (level + 1) * slice; draw++) {
        sum += offers[draw];
      }
      levels[level][stage][place] = sum / slice;
    }
  }
}
