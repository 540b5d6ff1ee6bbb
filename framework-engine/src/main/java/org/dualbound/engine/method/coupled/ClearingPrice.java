package org.dualbound.engine.method.coupled;

import java.util.Arrays;

/** Finds the price at which groups that each take their best action use up a budget. */
final class ClearingPrice {
  private final Ranking ranking = new Ranking();

  // The steps of the demand curve: below a price, so much more is used.
  private double[] below = new double[16];
  private double[] more = new double[16];
  private int steps;

  /**
   * Returns the price, from the middle of the range if a range of prices clears the budget.
   *
   * @param gains by group and action, {@code stride} apart
   * @param prices those of all the budgets; the others' are held as they are
   */
  double find(Coupling coupling, int budget, double[] gains, int stride, double[] prices) {
    ranking.clear();
    steps = 0;
    for (Coupling.Use use : coupling.usesOfBudget[budget]) {
      addSteps(coupling, use, gains, use.group() * stride, prices);
    }
    double left = coupling.budgets[budget].limit();
    double above = Double.NaN;
    for (int rank = 0, count = ranking.sort(); rank < count; rank++) {
      int step = ranking.at(rank);
      if (more[step] > left) {
        return left == 0 && rank > 0 ? (above + below[step]) / 2 : below[step];
      }
      left -= more[step];
      above = below[step];
    }
    return left == 0 && steps > 0 ? above / 2 : 0;
  }

  /** Walks along the concave hull of a group's gain against its use. */
  private void addSteps(
      Coupling coupling, Coupling.Use use, double[] gains, int at, double[] prices) {
    double[] amounts = use.amounts();
    double used = 0;
    double gained = 0;
    for (int action = 1; action < amounts.length; action++) {
      if (amounts[action] == 0) {
        gained = Math.max(gained, net(coupling, use, action, gains[at + action], prices));
      }
    }
    while (true) {
      double steepest = 0;
      double amount = used;
      for (int action = 1; action < amounts.length; action++) {
        if (amounts[action] > used) {
          double gain = net(coupling, use, action, gains[at + action], prices);
          double slope = (gain - gained) / (amounts[action] - used);
          if (slope > steepest) {
            steepest = slope;
            amount = amounts[action];
          }
        }
      }
      if (steepest == 0) {
        return;
      }
      add(steepest, amount - used);
      gained += steepest * (amount - used);
      used = amount;
    }
  }

  /** Returns a gain less what the action costs in the other budgets. */
  private static double net(
      Coupling coupling, Coupling.Use own, int action, double gain, double[] prices) {
    double net = gain;
    for (Coupling.Use use : coupling.usesOfGroup[own.group()]) {
      net -= use.budget() == own.budget() ? 0 : prices[use.budget()] * use.amounts()[action];
    }
    return net;
  }

  private void add(double price, double amount) {
    if (steps == below.length) {
      below = Arrays.copyOf(below, 2 * steps);
      more = Arrays.copyOf(more, 2 * steps);
    }
    below[steps] = price;
    more[steps] = amount;
    ranking.add(steps++, price);
  }
}
