package org.dualbound.engine.method.coupled;

import com.google.common.primitives.Ints;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;

/**
 * Lowers the Lagrangian bound by {@link Subgradient} steps. It goes in rounds, each with twice the
 * steps of the last and shorter ones. After each, the {@link FluidPolicy} says how much any prices
 * could still gain.
 */
final class PriceFit {
  /**
   * The fit stops within this share of the best bound, which is small beside the gaps that we see.
   */
  private static final double TOLERANCE = 3e-4;

  private static final double ROUNDING = 1e-12;

  // Chosen on two airline networks and the maintenance model. Sixty steps come within 0.04% of the
  // least bound there, and steps a third as long lose another 0.03%.
  private static final int FIRST_STEPS = 60;
  private static final int LEAST_STEPS = 30;
  private static final double FIRST_STEP = 0.3;
  private static final double LAST_STEP = 0.01;

  // Not tuned: the rounds, the share of the last round's length that a round's steps have, the
  // trials of clearing prices after a round, and the shortest move towards them.
  private static final int MOST_ROUNDS = 4;
  private static final double SHORTENING = 0.3;
  private static final int CLEARINGS = 8;
  private static final double LEAST_SHARE = 0.02;

  /**
   * What the passes of all the steps ask for. With their slopes, they take about three times that.
   */
  private static final double WORK = 0.022 * Budget.RUN;

  private final Decomposition parts;
  private final double[][] prices;
  private final PartValues values;
  private final Subgradient subgradient;

  private final Workers workers;
  private final RunClock clock;

  // The least bound so far, and what no bound can be below.
  private double least = Double.POSITIVE_INFINITY;
  private double floor = Double.NEGATIVE_INFINITY;

  private PriceFit(Decomposition parts, double[][] start, Workers workers, RunClock clock) {
    this.parts = parts;
    this.workers = workers;
    this.clock = clock;
    prices = start;
    values = new PartValues(parts, prices);
    subgradient = new Subgradient(values);
  }

  /**
   * Returns the best prices that it meets before the test holds, or its work or the clock run out.
   */
  static LinkPrices fit(Decomposition parts, double mostWork, Workers workers, RunClock clock) {
    if (!parts.isLinked()) {
      return new LinkPrices(parts.zeroPrices(), -1, false);
    }
    PriceFit fit = new PriceFit(parts, parts.zeroPrices(), workers, clock);
    int left =
        (int)
            Math.max(1, Math.min(mostWork, Math.max(WORK, LEAST_STEPS * parts.work)) / parts.work);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      // A round takes all that is left, if that would not pay for the next.
      int steps = left < 2 * (FIRST_STEPS << round) ? left : FIRST_STEPS << round;
      left -= steps;
      boolean isWhole = fit.descend(steps, StrictMath.pow(SHORTENING, round));
      fit.test();
      if (!isWhole || left == 0 || fit.isSettled()) {
        break;
      }
    }
    return new LinkPrices(
        fit.prices,
        fit.least - fit.floor <= ROUNDING * Math.abs(fit.least) ? 0 : fit.least - fit.floor,
        !parts.stages.arePeriods());
  }

  /**
   * Does the same for joined parts, from the sums of their halves' prices. Those already give a
   * bound at least as tight as the halves'.
   */
  static double[][] refit(
      Decomposition joined, PartValues single, Workers workers, RunClock clock) {
    int[] unionOf = new int[single.parts.parts];
    for (int union = 0; union < joined.parts; union++) {
      for (int part : joined.joined[union]) {
        unionOf[part] = union;
      }
    }
    double[][] sums = joined.zeroPrices();
    for (int stage = 0; stage < sums.length; stage++) {
      Layout from = single.parts.layouts[stage];
      Layout to = joined.layouts[stage];
      for (int index = 0; index < from.events.length; index++) {
        Coupling coupling = from.couplings[index];
        for (int i = 0; i < coupling.parts.length; i++) {
          int at =
              to.priceAt[index][
                  Ints.indexOf(to.couplings[index].parts, unionOf[coupling.parts[i]])];
          for (int price = 0; price < coupling.actions[0] - 1; price++) {
            sums[stage][at + price] += single.prices[stage][from.priceAt[index][i] + price];
          }
        }
      }
    }
    if (joined.isLinked()) {
      int steps = (int) Math.max(LEAST_STEPS / 3, Math.min(FIRST_STEPS, WORK / 3 / joined.work));
      new PriceFit(joined, sums, workers, clock).descend(steps, 1);
    }
    return sums;
  }

  private boolean isSettled() {
    return least - floor <= TOLERANCE * Math.abs(least);
  }

  /**
   * Raises the floor. Then it moves towards the prices at which the fluid policy's budgets run out,
   * less far each time that fails. Those land on kinks that steps only cross.
   */
  private void test() {
    FluidPolicy fluid = new FluidPolicy(values.solve(workers), workers, clock);
    floor = Math.max(floor, fluid.value);
    double[][] best = parts.zeroPrices();
    double share = 1;
    for (int trial = 0;
        trial < CLEARINGS
            && share >= LEAST_SHARE
            && fluid.masses.length == parts.periods
            && !isSettled()
            && clock.proceed("Testing the prices", 0);
        trial++) {
      copy(prices, best);
      clear(fluid.masses, share);
      if (values.solve(workers).total() < least) {
        least = values.total();
        fluid = new FluidPolicy(values, workers, clock);
        floor = Math.max(floor, fluid.value);
      } else {
        copy(best, prices);
        share /= 3;
      }
    }
  }

  /** Goes back through the periods, and clears each one's budgets by the new values after it. */
  private void clear(double[][][] masses, double share) {
    double[][] after = new double[parts.tables.length][];
    FluidStep step = new FluidStep(values, after);
    PartProgram program = new PartProgram(parts);
    for (int stage = parts.periods - 1; stage >= 0; stage--) {
      Layout layout = parts.layouts[stage];
      for (int kind = 0; kind < after.length; kind++) {
        after[kind] = values.byKind[kind][parts.knots[kind].after(stage)];
      }
      for (int index = 0; index < layout.events.length; index++) {
        step.act(stage, index, masses[stage]);
        for (int budget = 0, at = layout.budgetsAt[index];
            budget < step.clearing.length;
            budget++, at++) {
          prices[stage][at] += share * (step.clearing[budget] - prices[stage][at]);
        }
        for (int group : layout.leaders[index]) {
          for (int action = 1; action < layout.couplings[index].actions[group]; action++) {
            subgradient.balance(stage, index, group, action);
          }
        }
      }
      for (int kind = 0; kind < after.length; kind++) {
        program.solve(values, kind, stage);
      }
    }
  }

  /** Takes ever shorter steps, and ends at the best prices. Returns false if the clock cut it. */
  private boolean descend(int steps, double shortening) {
    double[][] best = parts.zeroPrices();
    copy(prices, best);
    subgradient.halt();
    boolean proceeds = true;
    for (int step = 0; step <= steps && proceeds; step++) {
      boolean isFirst = step == 0;
      values.solve(workers, (program, kind) -> subgradient.slopes(program, kind, isFirst));
      if (values.total() < least) {
        least = values.total();
        copy(prices, best);
      }
      double share = (double) step / steps;
      proceeds = clock.proceed("Pricing the links", share);
      double length = shortening * FIRST_STEP * StrictMath.pow(LAST_STEP / FIRST_STEP, share);
      workers.forEach(prices.length, stage -> subgradient.step(stage, length));
    }
    copy(best, prices);
    return proceeds;
  }

  private static void copy(double[][] from, double[][] to) {
    for (int stage = 0; stage < from.length; stage++) {
      System.arraycopy(from[stage], 0, to[stage], 0, from[stage].length);
    }
  }
}
