package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.dualbound.engine.budget.Workers;

/**
 * Each part's value at given prices. At balanced prices alone, they and the budgets' worth sum to
 * the Lagrangian bound (Hawkins 2003; Adelman and Mersereau 2008; Topaloglu 2009). In a blend, a
 * part is offered the {@link MetPrices} instead with some probability, which is the blend's weight.
 */
final class PartValues {
  final Decomposition parts;

  /** The balanced prices, by period and place. */
  final double[][] prices;

  final MetPrices met;

  /** By kind, period and state, before the period's event. */
  final double[][][] byKind;

  /** By period: the mean of {@link #worth}. */
  final double[] meanWorth;

  private final double[] weights;
  private double total;
  private double rounding = Double.NaN;

  /** Makes room for the values at balanced prices. {@link #solve} finds them. */
  PartValues(Decomposition parts, double[][] prices) {
    this(parts, prices, MetPrices.NONE, new double[parts.periods]);
  }

  private PartValues(Decomposition parts, double[][] prices, MetPrices met, double[] weights) {
    this.parts = parts;
    this.prices = prices;
    this.met = met;
    this.weights = weights;
    byKind = new double[parts.tables.length][][];
    Arrays.setAll(byKind, kind -> new double[parts.periods + 1][parts.tables[kind].states]);
    meanWorth = new double[parts.periods];
  }

  /** Makes room for a blend, whose weight runs straight between those given at even steps. */
  PartValues blended(MetPrices others, double... knots) {
    double[] byPeriod = new double[parts.periods];
    for (int period = 0; period < byPeriod.length; period++) {
      double place = (knots.length - 1.0) * period / byPeriod.length;
      int knot = (int) place;
      byPeriod[period] =
          knots[knot]
              + (place - knot) * (knots[Math.min(knot + 1, knots.length - 1)] - knots[knot]);
    }
    return new PartValues(parts, prices, others, byPeriod);
  }

  /** Returns the number of a period's sets of prices. The first is the balanced one. */
  int sets(int period) {
    return weights[period] == 0 ? 1 : 1 + met.levels().length;
  }

  double[] prices(int period, int set) {
    return set == 0 ? prices[period] : met.levels()[set - 1][period];
  }

  double probability(int period, int set) {
    return set == 0 ? 1 - weights[period] : weights[period] / met.levels().length;
  }

  PartValues solve(Workers workers) {
    return solve(workers, (program, kind) -> {});
  }

  /** Solves every kind at the prices as they now stand, and lets the same thread go on with it. */
  PartValues solve(Workers workers, ObjIntConsumer<PartProgram> then) {
    workers.forEach(
        byKind.length,
        () -> new PartProgram(parts),
        (program, kind) -> {
          for (int period = parts.periods - 1; period >= 0; period--) {
            program.solve(this, kind, period);
          }
          then.accept(program, kind);
        });
    rounding = Double.NaN;
    total = 0;
    for (int period = parts.periods - 1; period >= 0; period--) {
      meanWorth[period] = 0;
      for (int index = 0; index < parts.probabilities[period].length; index++) {
        meanWorth[period] += parts.probabilities[period][index] * worth(period, index);
      }
      total = meanWorth[period] + parts.discount * total;
    }
    for (int kind = 0; kind < byKind.length; kind++) {
      total += parts.copies.count[kind] * byKind[kind][0][parts.tables[kind].initial];
    }
    return this;
  }

  /** Returns the value of the start. With no blend, it is the Lagrangian bound. */
  double total() {
    return total;
  }

  /**
   * Returns how far rounding may have moved a sum of the parts' values. A high cost can make prices
   * and values far larger than that sum, so it is carried at their scale.
   */
  synchronized double rounding() {
    if (Double.isNaN(rounding)) {
      double size = 0;
      for (int kind = 0; kind < byKind.length; kind++) {
        size +=
            parts.copies.count[kind]
                * Arrays.stream(byKind[kind]).mapToDouble(PartValues::largest).max().orElseThrow();
      }
      for (int period = 0; period < parts.periods; period++) {
        for (int index = 0; index < parts.probabilities[period].length; index++) {
          size += parts.probabilities[period][index] * Math.abs(worth(period, index));
        }
      }
      rounding =
          parts.precision()
              * (size
                  + parts.parts
                      * Arrays.stream(prices).mapToDouble(PartValues::largest).max().orElseThrow());
    }
    return rounding;
  }

  private static double largest(double[] numbers) {
    return Arrays.stream(numbers).map(Math::abs).max().orElse(0);
  }

  /** Returns what an event adds to the parts' values: its budgets' worth, less their overlap. */
  double worth(int period, int index) {
    Layout layout = parts.layouts[period];
    double worth = layout.couplings[index].worth(prices[period], layout.budgetsAt[index]);
    return weights[period] == 0 ? worth : worth - weights[period] * met.overlap()[period][index];
  }

  /** Returns a part's values from the period after this one. */
  double[] after(int period, int part) {
    return byKind[parts.copies.kindOf[part]][period + 1];
  }

  /** Returns an action's reward plus the part's mean value after it, with no price. */
  double ofAction(int period, int part, StepTable table, int state, int action) {
    return table.rewards()[action][state]
        + parts.discount * parts.of(part).mean(table.moves()[action], state, after(period, part));
  }

  /**
   * Returns a member's value once the event is seen: that of its best action with its price, as a
   * mean over the sets of prices.
   *
   * @param ofActions receives {@link #ofAction} for each action
   */
  double ofMember(int period, int index, int member, int state, double[] ofActions) {
    Layout layout = parts.layouts[period];
    int part = layout.couplings[index].parts[member];
    StepTable table = parts.table(period, index, member);
    for (int action = 0; action < table.actions(); action++) {
      ofActions[action] = ofAction(period, part, table, state, action);
    }
    double mean = 0;
    for (int set = 0; set < sets(period); set++) {
      double[] offered = prices(period, set);
      double best = ofActions[0];
      for (int action = 1; action < table.actions(); action++) {
        best =
            Math.max(best, ofActions[action] + offered[layout.priceAt[index][member] + action - 1]);
      }
      mean += probability(period, set) * best;
    }
    return mean;
  }
}
