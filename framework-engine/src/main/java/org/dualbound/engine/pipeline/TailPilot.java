package org.dualbound.engine.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.engine.RunException;
import org.dualbound.engine.batch.Columns;
import org.dualbound.engine.batch.PathJob;
import org.dualbound.engine.lineup.Lineup;
import org.dualbound.engine.method.RunClock;
import org.dualbound.engine.paths.Sources;
import org.dualbound.engine.tails.Mixture;
import org.dualbound.engine.tails.TailSearch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has the tails of a job's figures searched, and says what that leaves in doubt. */
final class TailPilot {
  private static final Logger LOG = LoggerFactory.getLogger(TailPilot.class);

  /** With fewer paths than this, weights would add more noise than they remove. */
  private static final int LEAST_RUN = 100;

  private static final int LEAST_ROUND = 60;
  private static final int MOST_ROUND = 2000;

  /** Drawing by quantiles is slow, so a round draws at most about this many numbers. */
  private static final int MOST_NUMBERS = 300_000;

  /** The pilot's estimate of a tail is rough, so it must be this many times the limit's margin. */
  private static final double DOUBTFUL = 3;

  /**
   * A mean that the run reports. Where a policy or a penalty has no part in it, it is -1. A
   * penalized value is a gap, up to a constant, if its bound is exact.
   */
  private record Series(int policy, int penalty, boolean isGap, ToDoubleFunction<double[]> value) {}

  private final List<Series> series = new ArrayList<>();
  private TailSearch.Result result = new TailSearch.Result(Optional.empty(), List.of());
  private Optional<String> failure = Optional.empty();

  /** Creates the pilot of a run whose paths are not random. */
  TailPilot() {}

  TailPilot(PathJob job, ProvenFigures proven, long paths) {
    listSeries(job.columns(), proven);
    Lineup<?, ?, ?> lineup = job.lineup();
    Sources sources = lineup.loaded().sources();
    if (series.isEmpty()) {
      return;
    }
    if (paths < LEAST_RUN) {
      failure =
          Optional.of(
              "With fewer than "
                  + LEAST_RUN
                  + " paths, rare outcomes are not looked for. Run more of them.");
      return;
    }
    // A tenth of the run, but more for a short run of cheap paths.
    long round =
        Math.max(
            paths / 10,
            Math.min(lineup.defaultPaths().paths() / 10, 2 * Math.min(paths, MOST_ROUND)));
    round =
        Math.max(
            LEAST_ROUND,
            Math.min(round, Math.min(MOST_ROUND, MOST_NUMBERS / (1 + sources.width()))));
    RunClock clock = lineup.setup().clock();
    // Where paths are costly, the search as a whole takes no more of them than the run.
    long[] left = {Math.max(paths, lineup.defaultPaths().paths() / 2)};
    int size = (int) round;
    try {
      TailSearch.Probe probe =
          (set, purpose, count) -> {
            left[0] -= count;
            return job.probe(set, purpose, count).stream().map(this::values).toList();
          };
      result =
          new TailSearch(sources, lineup.settings().seed())
              .search(
                  probe, size, paths, job.magnitude(), () -> left[0] > 0 && clock.spent() < 0.7);
    } catch (RunException | InputException thrown) {
      // A model need not work on draws that a plain run would never meet. A real fault shows there.
      clock.requireNotStopped();
      LOG.debug("A pilot path failed", thrown);
      failure =
          Optional.of(
              "Rare outcomes could not be looked for, because an extreme path failed. "
                  + thrown.getMessage());
    }
  }

  /** Lists every mean that an estimate may be made from, apart from those that are proven. */
  private void listSeries(Columns columns, ProvenFigures proven) {
    for (int index = 0; index < columns.policies().size(); index++) {
      int policy = index;
      boolean sampled = !proven.policy(policy).isExact();
      if (sampled) {
        series.add(new Series(policy, -1, false, row -> row[columns.reward(policy)]));
      }
      for (int penalty = 0; penalty < columns.penalties().size(); penalty++) {
        int penalized = columns.penalized(policy, penalty);
        int bound = columns.bound(penalty);
        if (sampled) {
          series.add(
              new Series(
                  policy, penalty, proven.bound(penalty).isPresent(), row -> row[penalized]));
        }
        if (proven.bound(penalty).isEmpty()) {
          series.add(new Series(policy, penalty, true, row -> row[bound] - row[penalized]));
          if (policy == 0) {
            series.add(new Series(-1, penalty, false, row -> row[bound]));
          }
        }
      }
    }
  }

  private double[] values(double[] row) {
    double[] values = new double[series.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = series.get(i).value().applyAsDouble(row);
      if (Double.isNaN(values[i])) {
        throw new LimitException(
            "Its inner problem was too large. Raise the setting 'stateLimit'.");
      }
    }
    return values;
  }

  Optional<Mixture> mixture() {
    return result.mixture();
  }

  /** Returns why the gap between this policy and bound may be wrong, given its limit's margin. */
  Optional<String> doubt(int policy, int penalty, double margin) {
    for (int i = 0; i < result.tails().size(); i++) {
      Series each = series.get(i);
      if (each.isGap()
          && each.penalty() == penalty
          && each.policy() == policy
          && result.tails().get(i) > DOUBTFUL * margin) {
        return Optional.of(
            "A pilot run found rare outcomes that matter, and no way to draw them often enough. Run more paths.");
      }
    }
    return failure;
  }
}
