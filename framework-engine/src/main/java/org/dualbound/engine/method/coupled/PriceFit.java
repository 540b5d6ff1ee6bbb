package org.dualbound.engine.method.coupled;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;

/**
 * Lowers the Lagrangian bound by projected subgradient steps with momentum. A member that takes an
 * action more often than the rest of its group is paid less for it, and a budget that is overdrawn
 * in the mean gets dearer. The slopes are exact, so nothing is sampled.
 *
 * <p>It goes in rounds, each with twice the steps of the last and shorter ones. After each, the
 * {@link FluidPolicy} says how much any prices could still gain.
 */
final class PriceFit {
  /**
   * The fit stops within this share of the best bound, a tenth of the narrowest gaps that we see.
   */
  private static final double TOLERANCE = 3e-4;

  private static final double ROUNDING = 1e-12;

  // Chosen on two airline networks, the maintenance model and a bandit.
  private static final int FIRST_STEPS = 60;
  private static final int LEAST_STEPS = 30;
  private static final int MOST_ROUNDS = 4;
  private static final int CLEARINGS = 8;
  private static final double LEAST_SHARE = 0.02;
  private static final double FIRST_STEP = 0.3;
  private static final double LAST_STEP = 0.01;

  /** Each round's steps are this share of the last round's. */
  private static final double SHORTENING = 0.3;

  private static final double MOMENTUM = 0.8;

  /** A budget's steps are this much longer, since its overdraft is a small share of the most. */
  private static final double BUDGET_STEP = 3;

  /**
   * What the passes of all the steps ask for. With their slopes, they take about three times that.
   */
  private static final double WORK = 0.022 * Budget.RUN;

  private final Decomposition parts;
  private final double[][] prices;
  private final double[][] frequencies;
  private final double[][] velocity;
  private final PartValues values;

  /** By kind: the size of the differences between its actions' values, which sets the steps. */
  private final double[] scales;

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
    frequencies = parts.zeroPrices();
    velocity = parts.zeroPrices();
    values = new PartValues(parts, prices);
    scales = new double[parts.tables.length];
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
            balance(stage, index, group, action);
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
    Arrays.stream(velocity).forEach(each -> Arrays.fill(each, 0));
    boolean proceeds = true;
    for (int step = 0; step <= steps && proceeds; step++) {
      boolean isFirst = step == 0;
      values.solve(workers, (program, kind) -> slopes(program, kind, isFirst));
      if (values.total() < least) {
        least = values.total();
        copy(prices, best);
      }
      double share = (double) step / steps;
      proceeds = clock.proceed("Pricing the links", share);
      double length = shortening * FIRST_STEP * StrictMath.pow(LAST_STEP / FIRST_STEP, share);
      workers.forEach(prices.length, stage -> step(stage, length));
    }
    copy(best, prices);
    return proceeds;
  }

  private static void copy(double[][] from, double[][] to) {
    for (int stage = 0; stage < from.length; stage++) {
      System.arraycopy(from[stage], 0, to[stage], 0, from[stage].length);
    }
  }

  private void slopes(PartProgram program, int kind, boolean findsScale) {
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

  private void step(int stage, double length) {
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
  private void balance(int stage, int index, int group, int action) {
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
