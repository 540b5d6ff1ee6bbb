package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;

/**
 * Finds the {@link MetPrices}. A balanced price is one number, but what a part is really offered
 * varies with the other parts' states. So this simulates the policy, and goes back through the
 * periods, solving each part against the spread of offers that the simulated states make. The new
 * values give a new policy, and the better one on training paths is kept.
 */
final class MeanField {
  // Chosen on three airline networks and the maintenance model. More levels or more draws changed a
  // policy's value by less than 0.05%.
  private static final int LEVELS = 6;
  private static final int MOST_DRAWS_A_LEVEL = 8;

  /**
   * Rounds that renew all the draws, unless the first did harm. On the airline networks, a third
   * gained nothing.
   */
  private static final int FULL_ROUNDS = 2;

  /**
   * Parts that answer each other in full can swing between two bad policies, as on a network of two
   * resources. Later rounds renew only a half, a third and so on of the draws, which settles that.
   */
  private static final int MOST_ROUNDS = 8;

  /** The share of the budget that later rounds get if no round has made the policy worse. */
  private static final double SHARE_IF_STEADY = 0.015;

  /** The draws that a round asks for, summed over the parts at events. Each costs about a call. */
  private static final double WORK = 0.03 * Budget.RUN / Budget.CALL;

  /** Past this many parts at events, even two draws a level would take a minute and 500 MB. */
  private static final double MOST_MEMBERS = 1e7;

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
    double best = paths.valueOfPolicy(new PricedPolicy(balanced), balanced);
    PartValues values = balanced;
    int[][][] visited = new int[parts.stages.count()][draws][];
    // A round also solves the parts at every level. On a hotel, that took four passes each.
    double extraRounds = WORK / (members * draws + 4 * LEVELS * parts.work / Budget.CALL);
    boolean swings = false;
    int rounds = affordable < 2 ? 1 : rounds(SHARE_IF_STEADY * extraRounds);
    for (int round = 0; round < rounds; round++) {
      if (!clock.proceed("Refining the parts' values", (double) round / rounds)) {
        break;
      }
      visit(values, round, swings ? round + 1 : Math.max(1, round), visited);
      values = against(visited);
      double value = paths.valueOfPolicy(new PricedPolicy(values), balanced);
      swings |= value < best;
      rounds = swings && rounds > 1 ? rounds(extraRounds) : rounds;
      if (value > best || !kept.guidePolicy()) {
        kept = new MetPrices(values.met.levels(), values.met.overlap(), value > best);
        best = Math.max(best, value);
      }
    }
    return kept;
  }

  private static int rounds(double extra) {
    return (int) Math.min(MOST_ROUNDS, FULL_ROUNDS + extra);
  }

  /** Renews one in so many draws of the states that the policy visits, by stage, draw and part. */
  private void visit(PartValues values, int round, int every, int[][][] visited) {
    int[] draws =
        IntStream.range(0, visited[0].length).filter(d -> (d + round / 2) % every == 0).toArray();
    workers.forEach(
        draws.length,
        task -> {
          int draw = draws[task];
          CoupledSimulator.Rule rule = new PricedPolicy(values).rule();
          CoupledSimulator.Rule watched =
              (period, index, states, chosen) -> {
                int stage = parts.stages.of(period);
                if (period == parts.stages.middle(stage)) {
                  visited[stage][draw] = states.clone();
                }
                rule.choose(period, index, states, chosen);
              };
          new CoupledSimulator(parts, watched)
              .penalized(paths.path(TrainingPaths.MOST_COMPARED + draw));
        });
  }

  private PartValues against(int[][][] visited) {
    double[][][] levels = new double[LEVELS][][];
    Arrays.setAll(
        levels,
        level -> Arrays.stream(balanced.prices).map(double[]::clone).toArray(double[][]::new));
    double[][] overlap = new double[visited.length][];
    Arrays.setAll(overlap, stage -> new double[parts.layouts[stage].events.length]);
    PartValues values = balanced.blended(new MetPrices(levels, overlap, true), 1);
    for (int step = visited.length - 1; step >= 0; step--) {
      int stage = step;
      if (parts.stages.length(stage) > 1) {
        // The values in its middle are first guessed from the balanced prices.
        solve(values, stage);
      }
      workers.forEach(
          overlap[stage].length,
          () -> new PriceSampler(values, stage, visited[stage]),
          PriceSampler::sample);
      solve(values, stage);
    }
    return values;
  }

  private void solve(PartValues values, int stage) {
    workers.forEach(
        parts.tables.length,
        () -> new PartProgram(parts),
        (program, kind) -> program.solve(values, kind, stage));
  }
}
