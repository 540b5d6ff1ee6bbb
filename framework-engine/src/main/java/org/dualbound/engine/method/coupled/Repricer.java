package org.dualbound.engine.method.coupled;

import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;

/**
 * Bounds an inner problem by pricing its links anew on the path (Brown and Smith 2014). It starts
 * from the fitted prices and sweeps through the periods, setting each one's prices to the best for
 * the others as they stand. The prices stay balanced, so every sweep ends with a proven bound.
 *
 * <p>A sweep takes time in proportion to the visits, times their states and actions.
 */
final class Repricer implements InnerSolver {
  /** Sweeps stop once one lowers the bound by less than this share of the start's value. */
  private static final double SETTLED = 1e-12;

  private final PartValues values;
  private final Decomposition parts;
  private final boolean charges;
  private final long sweeps;
  private final Chains chains;
  private final ClearingPrice clearing = new ClearingPrice();
  private final int stride;

  /** By period: the budgets' discounted prices on this path. */
  private final double[][] budgetPrices;

  // By member or group of the period in hand, and action: gains over the passive action, or prices.
  private final double[] ofMembers;
  private final double[] ofGroups;

  /** The summed sizes of the prices that the sweep in hand has set, for its rounding. */
  private double priceSize;

  /**
   * Makes a solver for one thread.
   *
   * @param charges whether the parts' values are charged, or nothing
   * @param sweeps the most sweeps that change the prices
   */
  Repricer(PartValues values, boolean charges, long sweeps) {
    this.values = values;
    this.charges = charges;
    this.sweeps = sweeps;
    parts = values.parts;
    chains = new Chains(values, charges);
    stride = parts.mostActions;
    budgetPrices = new double[parts.periods][0];
    ofMembers = new double[parts.parts * stride];
    ofGroups = new double[parts.parts * stride];
  }

  @Override
  public InnerResult solve(double[] path) {
    chains.load(path);
    double least = sweepAtFittedPrices();
    for (long sweep = 0; sweep < sweeps; sweep++) {
      double before = least;
      least = Math.min(least, sweep(sweep % 2 == 0));
      if (sweep > 0 && before - least <= SETTLED * Math.abs(values.total())) {
        break;
      }
    }
    return InnerResult.relaxed(
        parts.sign * (least + (charges ? commonValue() : 0) + values.rounding()));
  }

  /** Returns what the charges give on this path whatever the actions, beside the chains' gains. */
  private double commonValue() {
    double worth = 0;
    for (int period = parts.periods - 1; period >= 0; period--) {
      worth = values.worth(parts.stages.of(period), chains.events[period]) + parts.discount * worth;
    }
    return values.total() - worth;
  }

  private double sweepAtFittedPrices() {
    chains.start(false);
    priceSize = 0;
    double worth = 0;
    for (int period = parts.periods - 1; period >= 0; period--) {
      double weight = parts.weights[period];
      Layout layout = parts.layouts[parts.stages.of(period)];
      int index = chains.events[period];
      Coupling coupling = layout.couplings[index];
      double[] fitted = values.prices[parts.stages.of(period)];
      if (budgetPrices[period].length < coupling.budgets.length) {
        budgetPrices[period] = new double[coupling.budgets.length];
      }
      for (int budget = 0; budget < coupling.budgets.length; budget++) {
        budgetPrices[period][budget] = weight * fitted[layout.budgetsAt[index] + budget];
      }
      for (int group = 0; group < coupling.groups(); group++) {
        for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
          for (int action = 1; action < coupling.actions[group]; action++) {
            ofMembers[i * stride + action] = weight * fitted[layout.priceAt[index][i] + action - 1];
          }
        }
      }
      worth += coupling.worth(budgetPrices[period], 0);
      pass(period, false);
    }
    return outward(worth, chains.total(false));
  }

  private double sweep(boolean forward) {
    chains.start(forward);
    priceSize = 0;
    double worth = 0;
    for (int step = 0; step < parts.periods; step++) {
      int period = forward ? step : parts.periods - 1 - step;
      Coupling coupling = parts.layouts[parts.stages.of(period)].couplings[chains.events[period]];
      findGains(coupling, chains.firstVisit[period], forward);
      double[] prices = budgetPrices[period];
      for (int budget = 0; budget < coupling.budgets.length; budget++) {
        prices[budget] = clearing.find(coupling, budget, ofGroups, stride, prices);
      }
      shareGains(coupling, prices);
      worth += coupling.worth(prices, 0);
      pass(period, forward);
    }
    return outward(worth, chains.total(forward));
  }

  /** Adds a sweep's two sums, and what rounding may have taken off them. */
  private double outward(double worth, double chained) {
    return worth + chained + parts.precision() * (Math.abs(worth) + Math.abs(chained) + priceSize);
  }

  /** Finds what each member and group gains over its whole path by each action in this period. */
  private void findGains(Coupling coupling, int firstVisit, boolean forward) {
    for (int group = 0; group < coupling.groups(); group++) {
      int actions = coupling.actions[group];
      boolean isFree = coupling.size(group) == 1 && coupling.usesOfGroup[group].length == 0;
      for (int action = 1; action < actions; action++) {
        ofGroups[group * stride + action] = 0;
      }
      for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
        for (int action = 1; action < actions; action++) {
          double gain = isFree ? 0 : chains.gain(firstVisit + i, action, forward);
          ofMembers[i * stride + action] = gain;
          ofGroups[group * stride + action] += gain;
        }
      }
    }
  }

  /**
   * Turns the members' gains into the prices at which all in a group gain the same, net of the
   * budgets, and so agree. An action that one member cannot come to take is closed to all.
   */
  private void shareGains(Coupling coupling, double[] prices) {
    for (int group = 0; group < coupling.groups(); group++) {
      int size = coupling.size(group);
      for (int action = 1; action < coupling.actions[group]; action++) {
        double cost = coupling.cost(group, action, prices, 0);
        double share = (ofGroups[group * stride + action] - cost) / size;
        for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
          int at = i * stride + action;
          ofMembers[at] = share == Double.NEGATIVE_INFINITY ? share : share - ofMembers[at];
          priceSize += share == Double.NEGATIVE_INFINITY ? 0 : Math.abs(ofMembers[at]);
        }
      }
    }
  }

  private void pass(int period, boolean forward) {
    int first = chains.firstVisit[period];
    for (int visit = first; visit < chains.firstVisit[period + 1]; visit++) {
      chains.pass(visit, forward, ofMembers, (visit - first) * stride);
    }
  }
}
