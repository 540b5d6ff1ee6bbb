package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.BitSet;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;

/**
 * How often the parts expect to share a fixed cost. A price lets each part act whenever it likes
 * for its share, so it waits too long. Here each is solved as if the {@linkplain Coupling#setups
 * setups} were paid on a timetable. The policy that looks one step ahead of those values leaves the
 * timetable whenever that pays.
 *
 * @param every the stages from one payment to the next, or 0 if no timetable helped
 */
record SetupCycle(int every) {
  /** The search ends once so many longer cycles in a row are no better. */
  private static final int PATIENCE = 3;

  /** Returns the cycle whose policy does best on training paths, if it beats the given values'. */
  static SetupCycle fit(
      PartValues balanced, PartValues rival, Workers workers, TrainingPaths paths, RunClock clock) {
    double best = Double.NEGATIVE_INFINITY;
    int chosen = 0;
    for (int every = 1;
        every <= Math.min(balanced.prices.length, chosen + PATIENCE)
            && clock.proceed("Trying cycles of the fixed cost", 0);
        every++) {
      double value =
          paths.valueOfPolicy(
              new PricedPolicy(new SetupCycle(every).values(balanced, workers)), balanced);
      if (value > best) {
        best = value;
        chosen = every;
      }
    }
    return new SetupCycle(
        best > paths.valueOfPolicy(new PricedPolicy(rival), balanced) ? chosen : 0);
  }

  /** Returns the parts' values on the timetable. Links that no setup draws on keep their prices. */
  PartValues values(PartValues balanced, Workers workers) {
    Layout[] layouts = balanced.parts.layouts;
    double[][] prices = new double[layouts.length][];
    double[][] overlap = new double[layouts.length][];
    for (int stage = 0; stage < layouts.length; stage++) {
      prices[stage] = balanced.prices[stage].clone();
      overlap[stage] = new double[layouts[stage].events.length];
      for (int index = 0; index < overlap[stage].length; index++) {
        reprice(layouts[stage], index, stage % every == 0, prices[stage]);
      }
    }
    return balanced
        .blended(new MetPrices(new double[][][] {prices}, overlap, true), 1)
        .solve(workers);
  }

  /** Makes what draws on a setup's budgets free if the cost is paid, and bars it if not. */
  private static void reprice(Layout layout, int index, boolean isPaid, double[] prices) {
    Coupling coupling = layout.couplings[index];
    BitSet shared = new BitSet();
    for (int setup : coupling.setups) {
      Arrays.stream(coupling.usesOfGroup[setup]).forEach(use -> shared.set(use.budget()));
    }
    for (int group : layout.leaders[index]) {
      for (Coupling.Use use : coupling.usesOfGroup[group]) {
        for (int action = 1; shared.get(use.budget()) && action < use.amounts().length; action++) {
          double cost = use.amounts()[action] * prices[layout.budgetsAt[index] + use.budget()];
          boolean isBarred = !isPaid && use.amounts()[action] > 0;
          for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
            prices[layout.priceAt[index][i] + action - 1] +=
                isBarred ? Double.NEGATIVE_INFINITY : cost / coupling.size(group);
          }
        }
      }
    }
  }
}
