package org.dualbound.engine.certify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.engine.RunException;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.plan.Lineup;
import org.dualbound.engine.plan.RunSize;
import org.dualbound.engine.run.batch.Columns;
import org.dualbound.engine.run.batch.PathJob;
import org.dualbound.engine.run.paths.Sources;
import org.dualbound.engine.run.paths.Truncation;
import org.dualbound.engine.run.tails.Mixture;
import org.dualbound.engine.run.tails.TailSearch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has the tails of a job's figures searched, and says what the paths that ran leave in doubt. */
public final class TailPilot {
  private static final Logger LOG = LoggerFactory.getLogger(TailPilot.class);

  private static final int LEAST_ROUND = 60;
  private static final int MOST_ROUND = 2000;

  /** Drawing by quantiles is slow, so a round draws at most about this many numbers. */
  private static final int MOST_NUMBERS = 300_000;

  /** The pilot's estimate of a tail is rough, so it must be this many times the limit's margin. */
  private static final double DOUBTFUL = 3;

  /** The share of the time after which no round starts, and that at which one is given up. */
  private static final double LAST_ROUND = 0.5;

  private static final double GIVEN_UP = 0.72;

  private enum Kind {
    VALUE,
    GAP,
    SAVING
  }

  /**
   * A mean that the run reports. A penalized value is a gap, up to a constant, if its bound is
   * exact.
   *
   * @param policy -1 for a bound
   * @param other the earlier policy of a saving, and else the penalty or -1
   */
  private record Series(Kind kind, int policy, int other, ToDoubleFunction<double[]> value) {}

  private final List<Series> series = new ArrayList<>();
  private Optional<Mixture> mixture = Optional.empty();
  private LongFunction<List<Double>> tails = paths -> List.of();
  private Optional<String> failure = Optional.empty();
  private long planned;

  /** Creates the pilot of a run whose paths are not random. */
  public TailPilot() {}

  public TailPilot(PathJob job, ProvenFigures proven, long paths) {
    Lineup<?, ?, ?> lineup = job.lineup();
    Sources sources = lineup.sources();
    listSeries(job.columns(), proven);
    // The clock may cut a timed run to any length, so it is made safe for a short one.
    planned = lineup.settings().time().isPresent() ? Math.min(paths, lineup.size().paths()) : paths;
    if (series.isEmpty()
        || paths < RunSize.LEAST
        || sources.width() == 0
        || sources.truncation().filter(Truncation::isAverage).isPresent()) {
      return;
    }
    // A tenth of the run, but more for a short run of cheap paths.
    long round =
        Math.max(
            planned / 10, Math.min(lineup.size().paths() / 10, 2 * Math.min(planned, MOST_ROUND)));
    round =
        Math.max(
            LEAST_ROUND,
            Math.min(round, Math.min(MOST_ROUND, MOST_NUMBERS / (1 + sources.width()))));
    RunClock clock = lineup.setup().clock();
    // Where paths are costly, the search as a whole takes no more of them than the run.
    long[] left = {Math.max(planned, lineup.size().paths() / 2)};
    TailSearch.Probe probe =
        (set, purpose, count) -> {
          left[0] -= count;
          return job.probe(set, purpose, count, GIVEN_UP).stream().map(this::values).toList();
        };
    double size = job.scale().magnitude();
    try {
      TailSearch search = new TailSearch(sources, lineup.settings().seed());
      mixture =
          search.search(
              probe, (int) round, planned, size, () -> left[0] > 0 && clock.spent() < LAST_ROUND);
      Map<Long, List<Double>> known = new HashMap<>();
      tails = ran -> known.computeIfAbsent(ran, unused -> search.tails(mixture, ran, size));
    } catch (RunException | InputException thrown) {
      // A model need not work on draws that a plain run would never meet. A real fault shows there.
      clock.requireNotStopped();
      LOG.debug("A pilot path failed", thrown);
      failure =
          Optional.of(
              clock.spent() > GIVEN_UP
                  ? "There was no time to look for rare outcomes. Raise the setting 'time'."
                  : "Rare outcomes could not be looked for, because an extreme path failed. "
                      + thrown.getMessage());
    }
  }

  /** Lists every mean that an estimate may be made from, apart from those that are proven. */
  private void listSeries(Columns columns, ProvenFigures proven) {
    for (int policy = 0; policy < columns.policies().size(); policy++) {
      int reward = columns.reward(policy);
      boolean sampled = proven.followsPaths(policy);
      if (sampled) {
        series.add(new Series(Kind.VALUE, policy, -1, row -> row[reward]));
      }
      for (int other = 0; other < policy; other++) {
        int earlier = columns.reward(other);
        if (sampled || proven.followsPaths(other)) {
          series.add(new Series(Kind.SAVING, policy, other, row -> row[reward] - row[earlier]));
        }
      }
      for (int penalty = 0; penalty < columns.penalties().size(); penalty++) {
        int penalized = columns.penalized(policy, penalty);
        int bound = columns.bound(penalty);
        boolean exact = proven.bound(penalty).isPresent();
        if (sampled) {
          series.add(
              new Series(exact ? Kind.GAP : Kind.VALUE, policy, penalty, row -> row[penalized]));
        }
        if (!exact) {
          series.add(new Series(Kind.GAP, policy, penalty, row -> row[bound] - row[penalized]));
          if (policy == 0) {
            series.add(new Series(Kind.VALUE, -1, penalty, row -> row[bound]));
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

  public Optional<Mixture> mixture() {
    return mixture;
  }

  private double tail(Kind kind, int policy, int other, long paths) {
    List<Double> all = tails.apply(paths);
    return IntStream.range(0, all.size())
        .filter(
            i ->
                series.get(i).kind() == kind
                    && series.get(i).policy() == policy
                    && series.get(i).other() == other)
        .mapToDouble(all::get)
        .sum();
  }

  /** Returns how much of the difference between two policies so many paths may have missed. */
  double missedSaving(int one, int other, long paths) {
    return tail(Kind.SAVING, Math.max(one, other), Math.min(one, other), paths);
  }

  /**
   * Returns whether so many paths may have missed far more of a figure than its margin.
   *
   * @param penalty -1 for the policy's value, and else the bound of its gap
   */
  boolean misses(int policy, int penalty, double margin, long paths) {
    return tail(penalty < 0 ? Kind.VALUE : Kind.GAP, policy, penalty, paths)
        > (paths < planned ? 1 : DOUBTFUL) * margin;
  }

  /** Returns why the tails were not searched for a run of so many paths, if they needed to be. */
  Optional<String> failure(long paths) {
    return paths < RunSize.LEAST && !series.isEmpty()
        ? Optional.of(
            "With fewer than "
                + RunSize.LEAST
                + " paths, rare outcomes are not allowed for. Run more of them.")
        : failure;
  }
}
