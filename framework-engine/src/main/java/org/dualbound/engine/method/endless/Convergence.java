package org.dualbound.engine.method.endless;

import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.Transitions;

/** When an iteration may stop, and what it says if it stops sooner. */
final class Convergence {
  private Convergence() {}

  /**
   * Returns how wide a bracket may stay. By default that is a share of its value, or of what the
   * choices can change if that is less, so that adding a constant to all rewards hides no loss.
   *
   * @param periods how many periods a steady gain counts for
   */
  static double width(
      Budget budget, double share, double value, Transitions table, double periods) {
    double asked = budget.settings().tolerance().orElse(0);
    return Math.max(
        asked * Math.abs(value), share * Math.min(Math.abs(value), periods * table.span()));
  }

  /** Counts a sweep, after which the bracket has this width as a share of its value. */
  static void spendSweep(Budget budget, long work, double width) {
    double done =
        Math.log(width) / Math.log(Math.max(1e-9, budget.settings().tolerance().orElse(0)));
    budget.spend(work, "Iterating", done > 0 ? done : 0);
  }

  /** Says why a solve that has spent its budget leaves a bracket open. */
  static String shortfall(Budget budget) {
    return budget.wasCut()
        ? "To close the bracket, the solver needs " + budget.lack() + "."
        : "The solver reached its limit on work before the bracket closed: the states mix slowly, or fall into several closed classes. Use a discount, or a smaller one, or raise the setting 'time', with which the work grows.";
  }
}
