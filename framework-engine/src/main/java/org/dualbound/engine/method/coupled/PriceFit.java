package org.dualbound.engine.method.coupled;

import com.google.common.primitives.Ints;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;

/**
 * Lowers the Lagrangian bound by projected subgradient steps with momentum. A member that takes an
 * action more often than the rest of its group is paid less for it, and a budget that is overdrawn
 * in the mean gets dearer. The slopes are exact, so nothing is sampled.
 */
final class PriceFit {
  // Chosen on two airline networks and the maintenance model. Sixty steps come within 0.04% of the
  // least bound there, and steps a third as long lose another 0.03%.
  private static final int MOST_STEPS = 150;
  private static final int LEAST_STEPS = 30;
  private static final double FIRST_STEP = 0.3;
  private static final double LAST_STEP = 0.01;
  private static final double MOMENTUM = 0.8;

  /** The share of the steps that a refit takes. It starts near the best prices. */
  private static final double SHARE_OF_REFIT = 0.3;

  /** A budget's steps are this much longer, since its overdraft is a small share of the most. */
  private static final double BUDGET_STEP = 3;

  /** What all the steps ask for. A pair of a state and an action is one operation. */
  private static final double WORK = 0.025 * Budget.RUN;

  private final Decomposition parts;
  private final double[][] prices;
  private final double[][] frequencies;
  private final double[][] velocity;
  private final PartValues values;

  /** By kind: the size of the differences between its actions' values, which sets the steps. */
  private final double[] scales;

  private PriceFit(Decomposition parts, double[][] start) {
    this.parts = parts;
    prices = start;
    frequencies = parts.zeroPrices();
    velocity = parts.zeroPrices();
    values = new PartValues(parts, prices);
    scales = new double[parts.tables.length];
  }

  /** Returns the best prices that it meets before its steps or the clock run out. */
  static LinkPrices fit(Decomposition parts, double mostWork, Workers workers, RunClock clock) {
    return new PriceFit(parts, parts.zeroPrices())
        .run(Math.min(1, mostWork / (LEAST_STEPS * parts.work)), workers, clock);
  }

  /**
   * Does the same for joined parts, from the sums of their halves' prices. Those already give a
   * bound at least as tight as the halves'.
   */
  static LinkPrices refit(
      Decomposition joined, PartValues single, Workers workers, RunClock clock) {
    int[] unionOf = new int[single.parts.parts];
    for (int union = 0; union < joined.parts; union++) {
      for (int part : joined.joined[union]) {
        unionOf[part] = union;
      }
    }
    double[][] sums = joined.zeroPrices();
    for (int period = 0; period < sums.length; period++) {
      Layout from = single.parts.layouts[period];
      Layout to = joined.layouts[period];
      for (int index = 0; index < from.events.length; index++) {
        Coupling coupling = from.couplings[index];
        for (int i = 0; i < coupling.parts.length; i++) {
          int at =
              to.priceAt[index][
                  Ints.indexOf(to.couplings[index].parts, unionOf[coupling.parts[i]])];
          for (int price = 0; price < coupling.actions[0] - 1; price++) {
            sums[period][at + price] += single.prices[period][from.priceAt[index][i] + price];
          }
        }
      }
    }
    return new PriceFit(joined, sums).run(SHARE_OF_REFIT, workers, clock);
  }

  private LinkPrices run(double effort, Workers workers, RunClock clock) {
    if (!parts.isLinked()) {
      return new LinkPrices(parts.zeroPrices());
    }
    int steps =
        (int) Math.max(1, effort * Math.max(LEAST_STEPS, Math.min(MOST_STEPS, WORK / parts.work)));
    double[][] best = parts.zeroPrices();
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step <= steps; step++) {
      boolean isFirst = step == 0;
      values.solve(
          workers,
          (program, kind) -> {
            program.frequencies(kind, prices, values.byKind[kind], frequencies);
            if (isFirst) {
              scales[kind] = scale(kind);
            }
          });
      if (values.total() < least) {
        least = values.total();
        for (int period = 0; period < best.length; period++) {
          System.arraycopy(prices[period], 0, best[period], 0, best[period].length);
        }
      }
      double share = (double) step / steps;
      if (!clock.proceed("Pricing the links", share)) {
        break;
      }
      double length = FIRST_STEP * StrictMath.pow(LAST_STEP / FIRST_STEP, share);
      workers.forEach(parts.periods, period -> step(period, length));
    }
    return new LinkPrices(best);
  }

  /** Returns the mean size of what an action changes in the reward, plus in the value after it. */
  private double scale(int kind) {
    PartTables own = parts.tables[kind];
    double sum = 0;
    double weights = 0;
    for (int period = 0; period < parts.periods; period++) {
      double[] after = values.byKind[kind][period + 1];
      int[] indexes = parts.layouts[period].eventOfEntry[kind];
      for (int entry = 0; entry < indexes.length; entry++) {
        StepTable table = own.concerned[period][entry];
        double weight = parts.probabilities[period][indexes[entry]];
        for (int action = 1; action < table.actions(); action++) {
          for (int state = 0; state < own.states; state++) {
            if (table.allows(state, action)) {
              double now = table.rewards()[action][state] - table.rewards()[0][state];
              double later =
                  own.mean(table.moves()[action], state, after)
                      - own.mean(table.moves()[0], state, after);
              sum += weight * (Math.abs(now) + parts.discount * Math.abs(later));
              weights += weight;
            }
          }
        }
      }
    }
    return weights == 0 ? 0 : sum / weights;
  }

  private void step(int period, double length) {
    Layout layout = parts.layouts[period];
    for (int index = 0; index < layout.events.length; index++) {
      Coupling coupling = layout.couplings[index];
      if (coupling.budgets.length > 0) {
        stepBudgets(period, index, length);
      }
      for (int group : layout.leaders[index]) {
        for (int action = 1; action < coupling.actions[group]; action++) {
          stepGroup(period, index, group, action, length);
        }
      }
    }
  }

  /** Moves each budget's price by its overdraft, as a share of the most that could be drawn. */
  private void stepBudgets(int period, int index, double length) {
    Layout layout = parts.layouts[period];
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
          double frequency = mean(frequencies[period], layout, index, group, action);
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
            MOMENTUM * velocity[period][at]
                + BUDGET_STEP * length * overdraft * stakes[budget] / most[budget];
        velocity[period][at] = Math.max(moved, -prices[period][at]);
        prices[period][at] += velocity[period][at];
      }
    }
  }

  /** Moves the members' prices of one action, and balances them. */
  private void stepGroup(int period, int index, int group, int action, double length) {
    Layout layout = parts.layouts[period];
    Coupling coupling = layout.couplings[index];
    double[] own = prices[period];
    int size = coupling.size(group);
    int first = coupling.firstMember[group];
    if (size > 1) {
      double usual = mean(frequencies[period], layout, index, group, action);
      double rate = length * stake(coupling, group) / size;
      for (int member = first; member < first + size; member++) {
        int at = layout.priceAt[index][member] + action - 1;
        velocity[period][at] =
            MOMENTUM * velocity[period][at] + rate * (usual - frequencies[period][at]);
        own[at] += velocity[period][at];
      }
    }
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
