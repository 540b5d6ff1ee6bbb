package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.dualbound.api.coupled.PartWorth;
import org.dualbound.engine.budget.Workers;

/**
 * Each part's value at given prices. At balanced prices alone, they and the budgets' worth sum to
 * the Lagrangian bound (Hawkins 2003; Adelman and Mersereau 2008; Topaloglu 2009). In a blend, a
 * part is offered the {@link MetPrices} instead with some probability, which is the blend's weight.
 */
final class PartValues implements PartWorth {
  final Decomposition parts;

  /** The balanced prices, by stage and place. */
  final double[][] prices;

  final MetPrices met;

  /** By kind, knot and state, before the event. */
  final double[][][] byKind;

  /**
   * By kind, span and state: the later values by which its periods decide. Each period adds the
   * mean gain of those decisions, so the values are exact sums whatever these are.
   */
  final double[][][] deciding;

  /** By stage: the mean of {@link #worth}. */
  final double[] meanWorth;

  private final double[] weights;
  private double ofLinks;
  private double total;
  private double rounding = Double.NaN;

  /** Makes room for the values at balanced prices. {@link #solve} finds them. */
  PartValues(Decomposition parts, double[][] prices) {
    this(parts, prices, MetPrices.NONE, new double[parts.stages.count()]);
  }

  private PartValues(Decomposition parts, double[][] prices, MetPrices met, double[] weights) {
    this.parts = parts;
    this.prices = prices;
    this.met = met;
    this.weights = weights;
    byKind = new double[parts.tables.length][][];
    Arrays.setAll(byKind, kind -> new double[parts.knots[kind].count()][parts.tables[kind].states]);
    deciding = new double[byKind.length][][];
    for (int kind = 0; kind < byKind.length; kind++) {
      Knots knots = parts.knots[kind];
      deciding[kind] = Arrays.copyOfRange(byKind[kind], 1, knots.count());
      for (int stage = 0; stage < weights.length; stage++) {
        for (int knot = knots.first(stage); knot < knots.first(stage + 1); knot++) {
          if (knots.length(stage, knot) > 1) {
            deciding[kind][knot] = new double[parts.tables[kind].states];
          }
        }
      }
    }
    meanWorth = new double[weights.length];
  }

  /** Makes room for a blend, whose weight runs straight between those given at even steps. */
  PartValues blended(MetPrices others, double... given) {
    double[] byStage = new double[weights.length];
    for (int stage = 0; stage < byStage.length; stage++) {
      double place = (given.length - 1.0) * parts.stages.middle(stage) / parts.periods;
      int step = (int) place;
      byStage[stage] =
          given[step]
              + (place - step) * (given[Math.min(step + 1, given.length - 1)] - given[step]);
    }
    return new PartValues(parts, prices, others, byStage);
  }

  /** Returns the number of a stage's sets of prices. The first is the balanced one. */
  int sets(int stage) {
    return weights[stage] == 0 ? 1 : 1 + met.levels().length;
  }

  double[] prices(int stage, int set) {
    return set == 0 ? prices[stage] : met.levels()[set - 1][stage];
  }

  double probability(int stage, int set) {
    return set == 0 ? 1 - weights[stage] : weights[stage] / met.levels().length;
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
          for (int stage = weights.length - 1; stage >= 0; stage--) {
            program.solve(this, kind, stage);
          }
          then.accept(program, kind);
        });
    rounding = Double.NaN;
    ofLinks = 0;
    for (int stage = weights.length - 1; stage >= 0; stage--) {
      meanWorth[stage] = 0;
      for (int index = 0; index < parts.probabilities[stage].length; index++) {
        meanWorth[stage] += parts.probabilities[stage][index] * worth(stage, index);
      }
      ofLinks = parts.stages.length(stage) * meanWorth[stage] + parts.discount * ofLinks;
    }
    total = ofLinks;
    for (int kind = 0; kind < byKind.length; kind++) {
      total += parts.copies.count[kind] * byKind[kind][0][parts.tables[kind].initial];
    }
    return this;
  }

  /** Returns the value of the start. */
  double total() {
    return total;
  }

  /** Returns the Lagrangian bound at balanced prices, with no span crossed in one step. */
  double bound(Workers workers) {
    if (parts.stages.arePeriods()) {
      return total + rounding();
    }
    double[] ofKinds = new double[byKind.length];
    workers.forEach(
        byKind.length,
        () -> new PartProgram(parts),
        (program, kind) ->
            ofKinds[kind] = parts.copies.count[kind] * program.exactValue(this, kind));
    return ofLinks + Arrays.stream(ofKinds).sum() + rounding();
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
      for (int stage = 0; stage < weights.length; stage++) {
        for (int index = 0; index < parts.probabilities[stage].length; index++) {
          size +=
              parts.stages.length(stage)
                  * parts.probabilities[stage][index]
                  * Math.abs(worth(stage, index));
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
  double worth(int stage, int index) {
    Layout layout = parts.layouts[stage];
    double worth = layout.couplings[index].worth(prices[stage], layout.budgetsAt[index]);
    return weights[stage] == 0 ? worth : worth - weights[stage] * met.overlap()[stage][index];
  }

  /** Returns a kind's values from the period after this one, which may be put in the scratch. */
  double[] after(int period, int kind, double[] scratch) {
    int knot = parts.knots[kind].after(period);
    double share = parts.knots[kind].before(period, knot);
    double[] end = byKind[kind][knot];
    for (int state = 0; share > 0 && state < end.length; state++) {
      scratch[state] = end[state] + share * (byKind[kind][knot - 1][state] - end[state]);
    }
    return share > 0 ? scratch : end;
  }

  @Override
  public double after(int period, int part, int state) {
    int kind = parts.copies.kindOf[part];
    int knot = parts.knots[kind].after(period);
    double share = parts.knots[kind].before(period, knot);
    double end = byKind[kind][knot][state];
    return share > 0 ? end + share * (byKind[kind][knot - 1][state] - end) : end;
  }

  /** Returns a part's discounted mean value after a move. */
  double after(int period, int part, Move move, int state) {
    int kind = parts.copies.kindOf[part];
    int knot = parts.knots[kind].after(period);
    double share = parts.knots[kind].before(period, knot);
    double end = move.mean(state, byKind[kind][knot]);
    return parts.discount
        * (share > 0 ? end + share * (move.mean(state, byKind[kind][knot - 1]) - end) : end);
  }

  /** Writes each action's reward plus the part's mean value after it, with no price. */
  void ofActions(int period, int part, StepTable table, int state, double[] ofActions) {
    for (int action = 0; action < table.actions(); action++) {
      ofActions[action] =
          table.rewards()[action][state] + after(period, part, table.moves()[action], state);
    }
  }

  /**
   * Returns a member's value once the event is seen: that of its best action with its price, as a
   * mean over the sets of prices.
   *
   * @param ofActions receives {@link #ofActions}
   */
  double ofMember(int period, int index, int member, int state, double[] ofActions) {
    int stage = parts.stages.of(period);
    Layout layout = parts.layouts[stage];
    int part = layout.couplings[index].parts[member];
    int kind = parts.copies.kindOf[part];
    StepTable table = parts.table(stage, index, member);
    double[] later = deciding[kind][parts.knots[kind].after(period) - 1];
    for (int action = 0; action < table.actions(); action++) {
      ofActions[action] =
          table.rewards()[action][state]
              + parts.discount * table.moves()[action].mean(state, later);
    }
    double mean = 0;
    for (int set = 0; set < sets(stage); set++) {
      double[] offered = prices(stage, set);
      double best = ofActions[0];
      for (int action = 1; action < table.actions(); action++) {
        best =
            Math.max(best, ofActions[action] + offered[layout.priceAt[index][member] + action - 1]);
      }
      mean += probability(stage, set) * best;
    }
    if (parts.stages.length(stage) == 1) {
      return mean;
    }
    ofActions(period, part, table, state, ofActions);
    return mean + (after(period, part, state) - later[state]);
  }
}
