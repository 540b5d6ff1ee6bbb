package org.dualbound.engine.coupled;

import java.util.Arrays;
import org.dualbound.engine.method.RunClock;
import org.dualbound.engine.method.Workers;

/**
 * Finds the {@link MetPrices}. A balanced price is one number, but what a part is really offered
 * varies with the other parts' states. So this simulates the policy, and goes back through the
 * periods, solving each part against the spread of offers that the simulated states make. The new
 * values give a new policy, and the better one on training paths is kept.
 */
final class MeanField {
  // Chosen on three airline networks and the maintenance model. More levels, more draws or a third
  // round changed a policy's value by less than 0.02%.
  private static final int LEVELS = 6;
  private static final int MOST_DRAWS_A_LEVEL = 8;
  private static final int ROUNDS = 2;

  /** The budget for a round, in parts at events times draws: about two seconds on one core. */
  private static final double WORK = 6e7;

  /** Past this many parts at events, even two draws a level would take a minute and 500 MB. */
  private static final double MOST_MEMBERS = 1e7;

  /** The budget for comparing policies, in the units of {@link Decomposition#workOnPath}. */
  private static final double COMPARING_WORK = 1e8;

  private static final int MOST_COMPARED_PATHS = 400;

  private final PartValues balanced;
  private final Decomposition parts;
  private final Workers workers;
  private final TrainingPaths paths;

  private MeanField(PartValues balanced, Workers workers, TrainingPaths paths) {
    this.balanced = balanced;
    parts = balanced.parts;
    this.workers = workers;
    this.paths = paths;
  }

  static MetPrices fit(PartValues balanced, Workers workers, TrainingPaths paths, RunClock clock) {
    return new MeanField(balanced, workers, paths).run(clock);
  }

  private MetPrices run(RunClock clock) {
    double members = 0;
    for (Layout layout : parts.layouts) {
      members += Math.max(parts.parts, layout.members() * Math.max(1, parts.mostActions - 1.0));
    }
    if (members > MOST_MEMBERS || !parts.isLinked()) {
      return MetPrices.NONE;
    }
    int affordable = (int) (WORK / members / LEVELS);
    int draws = LEVELS * Math.max(2, Math.min(MOST_DRAWS_A_LEVEL, affordable));
    MetPrices kept = MetPrices.NONE;
    double best = valueOfPolicy(balanced);
    PartValues values = balanced;
    for (int round = 0; round < (affordable < 2 ? 1 : ROUNDS); round++) {
      if (!clock.proceed("Refining the parts' values", (double) round / ROUNDS)) {
        break;
      }
      values = against(visited(values, draws));
      double value = valueOfPolicy(values);
      if (value > best || !kept.guidePolicy()) {
        kept = new MetPrices(values.met.levels(), values.met.overlap(), value > best);
        best = Math.max(best, value);
      }
    }
    return kept;
  }

  /** Returns the mean of the policy's penalized value, which varies less than its reward. */
  private double valueOfPolicy(PartValues values) {
    int count = (int) Math.max(8, Math.min(MOST_COMPARED_PATHS, COMPARING_WORK / parts.workOnPath));
    return paths.mean(
        count,
        () -> new CoupledSimulator(parts, new PricedPolicy(values).rule(), balanced)::penalized);
  }

  /** Returns the states that the policy visits, by period, draw and part. */
  private int[][][] visited(PartValues values, int draws) {
    int[][][] visited = new int[parts.periods][draws][];
    workers.forEach(
        draws,
        draw -> {
          CoupledSimulator.Rule rule = new PricedPolicy(values).rule();
          CoupledSimulator.Rule watched =
              (period, index, states, chosen) -> {
                visited[period][draw] = states.clone();
                rule.choose(period, index, states, chosen);
              };
          new CoupledSimulator(parts, watched).penalized(paths.path(MOST_COMPARED_PATHS + draw));
        });
    return visited;
  }

  private PartValues against(int[][][] visited) {
    double[][][] levels = new double[LEVELS][][];
    Arrays.setAll(levels, level -> parts.zeroPrices());
    double[][] overlap = new double[parts.periods][];
    Arrays.setAll(overlap, period -> new double[parts.layouts[period].events.length]);
    PartValues values = balanced.blended(new MetPrices(levels, overlap, true), 1);
    for (int step = parts.periods - 1; step >= 0; step--) {
      int period = step;
      workers.forEach(
          overlap[period].length,
          () -> new PriceSampler(values, period, visited[period]),
          PriceSampler::sample);
      workers.forEach(
          parts.tables.length,
          () -> new PartProgram(parts),
          (program, kind) -> program.solve(values, kind, period));
    }
    return values;
  }
}
