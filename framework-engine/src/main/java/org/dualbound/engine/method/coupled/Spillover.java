package org.dualbound.engine.method.coupled;

import org.dualbound.engine.budget.RunClock;

/**
 * How far the policy corrects a part's price for what its {@link Neighbours} have left. A part's
 * <em>excess</em> is what acting costs it now, less what that usually costs at this time.
 *
 * @param own the share of a part's own excess that is added to its price
 * @param others the share of its neighbours' weighted excess that is taken off it
 * @param usual by stage and part: the mean cost in the stage's middle; empty if nothing is
 *     corrected
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Spillover(double own, double others, double[][] usual) {
  static final Spillover NONE = new Spillover(0, 0, new double[0][]);

  /** The usual costs are means over at least this many paths. */
  private static final int FEWEST_PATHS = 48;

  // Not tuned. The shares came to about 0.5 and 1.5 on a hotel, and to 0 and 0.5 on airlines.
  private static final int MOST_TRIALS = 10;
  private static final double STEP = 0.25;

  /** Finds the usual costs on training paths, and climbs to the shares that do best on others. */
  static Spillover fit(
      PartValues values,
      PartValues balanced,
      Neighbours near,
      TrainingPaths paths,
      RunClock clock) {
    double[][] usual = usual(values, paths);
    Spillover best = NONE;
    double most = paths.valueOfPolicy(new PricedPolicy(values), balanced);
    double[][] moves = {{0, STEP}, {STEP, STEP}, {STEP, 0}};
    for (int move = 0, trial = 0; move < moves.length && trial < MOST_TRIALS; move++, trial++) {
      Spillover next =
          new Spillover(best.own + moves[move][0], best.others + moves[move][1], usual);
      if (next.others > 0
          && clock.proceed("Weighing the neighbours", (double) trial / MOST_TRIALS)) {
        double value = paths.valueOfPolicy(new PricedPolicy(values, next, near), balanced);

        if (value > most) {
          most = value;
          best = next;
          move = -1;
        }
      }
    }
    return best;
  }

  private static double[][] usual(PartValues values, TrainingPaths paths) {
    Decomposition parts = values.parts;
    double[][] usual = new double[parts.stages.count()][parts.parts];
    int count = Math.max(FEWEST_PATHS, TrainingPaths.compared(parts));
    CoupledSimulator.Rule rule = new PricedPolicy(values).rule();
    CoupledSimulator watched =
        new CoupledSimulator(
            parts,
            (period, index, states, chosen) -> {
              int stage = parts.stages.of(period);
              for (int part = 0;
                  period == parts.stages.middle(stage) && part < parts.parts;
                  part++) {
                usual[stage][part] += cost(values, period, part, states[part]) / count;
              }
              rule.choose(period, index, states, chosen);
            });
    for (int path = 0; path < count; path++) {
      watched.penalized(paths.path(TrainingPaths.MOST_COMPARED + path));
    }
    return usual;
  }

  /**
   * Returns what acting costs a part later on. Where it cannot act, the next state up stands in.
   */
  private static double cost(PartValues values, int period, int part, int state) {
    StepTable table = values.parts.of(part).first;
    int able = table != null && !table.allows(state, 1) ? state + 1 : state;
    if (table == null || able == values.parts.of(part).states || !table.allows(able, 1)) {
      return 0;
    }
    return values.after(period, part, table.moves()[0], able)
        - values.after(period, part, table.moves()[1], able);
  }

  /**
   * Returns what is added to the summed prices of the parts that share a decision. One thread uses
   * it.
   */
  Correction correction(PartValues values, Neighbours near) {
    double[] shares = new double[values.parts.parts];
    return (period, members, states) -> {
      int stage = values.parts.stages.of(period);
      for (int part : members) {
        shares[part] += own;
        for (int i = 0; i < near.parts[stage][part].length; i++) {
          shares[near.parts[stage][part][i]] -= others * near.weights[stage][part][i];
        }
      }
      double sum = 0;
      for (int part : members) {
        for (int i = -1; i < near.parts[stage][part].length; i++) {
          int each = i < 0 ? part : near.parts[stage][part][i];
          if (shares[each] != 0) {
            sum +=
                shares[each]
                    * (cost(values, period, each, states[each])
                        - usualAt(values.parts.stages, period, each));
            shares[each] = 0;
          }
        }
      }
      return sum;
    };
  }

  /** Runs straight between the stages' middles, and on past the last, where prices fall fastest. */
  private double usualAt(Stages stages, int period, int part) {
    int stage = stages.of(period);
    int past = period - stages.middle(stage);
    int other = stage > 0 && (past < 0 || stage == usual.length - 1) ? stage - 1 : stage + 1;
    if (past == 0 || other == usual.length) {
      return usual[stage][part];
    }
    return usual[stage][part]
        + (usual[other][part] - usual[stage][part])
            * past
            / (stages.middle(other) - stages.middle(stage));
  }

  /** What {@link #correction} returns. */
  interface Correction {
    double of(int period, int[] members, int[] states);
  }
}
