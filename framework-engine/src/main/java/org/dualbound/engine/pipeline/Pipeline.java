package org.dualbound.engine.pipeline;

import static java.lang.String.format;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.ObjLongConsumer;
import org.dualbound.api.LimitException;
import org.dualbound.engine.RunException;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.batch.BatchRunner;
import org.dualbound.engine.batch.BatchRunners;
import org.dualbound.engine.batch.Dispatcher;
import org.dualbound.engine.batch.PathJob;
import org.dualbound.engine.lineup.DefaultPaths;
import org.dualbound.engine.lineup.Lineup;
import org.dualbound.engine.paths.PathSet;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Gap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes a certificate: chooses the lineup and the number of paths, runs them, and sums up. */
public final class Pipeline {
  private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
  private static final long USUAL_PATHS = 10_000;
  private static final long LEAST_PATHS = 100;
  private static final long MOST_PATHS = 2_000_000_000;

  /** The pilot's own estimate is noisy, so it aims this far inside the wanted margin. */
  private static final double SAFETY = 0.85;

  private final BatchRunners runners;

  @Inject
  Pipeline(BatchRunners runners) {
    this.runners = runners;
  }

  public Certificate certify(Lineup<?, ?, ?> lineup, RunListener listener) {
    long start = System.nanoTime() - (long) (1e9 * lineup.setup().clock().seconds());
    List<String> notes = new ArrayList<>(lineup.notes());
    notes.addAll(lineup.setup().notes());
    PathJob job = new PathJob(lineup, PathSet.REPORTED);
    long paths = pathCount(job, listener, notes);
    LOG.debug("Running {} and {} on {} paths", lineup.policyIds(), lineup.penaltyIds(), paths);

    Tally tally;
    long ready;
    try (BatchRunner runner = runners.start(job)) {
      listener.started(paths, job.columns().names());
      ready = System.nanoTime();
      tally =
          run(
              job,
              runner,
              paths,
              listener::shouldStop,
              (row, path) -> listener.finished(path, row));
    }
    long end = System.nanoTime();
    boolean partial = tally.paths() < paths;
    if (partial && job.paths().sampling() == Sampling.ENUMERATED) {
      throw new RunException(
          "The run was stopped. Some of the enumerated paths are no fair sample, so there is no"
              + " result. Leave out the setting 'enumerate' to be able to stop early.");
    }
    return new Summary(job, tally, tally.paths())
        .certificate(notes, partial, (ready - start) / 1e9, (end - ready) / 1e9);
  }

  private long pathCount(PathJob job, RunListener listener, List<String> notes) {
    Settings settings = job.lineup().settings();
    if (job.paths().sampling() != Sampling.RANDOM) {
      return job.paths().size();
    }
    if (settings.paths().isPresent()) {
      return settings.paths().getAsLong();
    }
    DefaultPaths usual = DefaultPaths.of(job.lineup());
    if (settings.precision().isPresent()) {
      long pilotPaths = Math.max(LEAST_PATHS, usual.paths() / 5);
      long paths = pilot(job.lineup(), pilotPaths, settings.precision().getAsDouble(), listener);
      notes.add(
          format(
              Locale.ROOT, "A pilot run on %,d other paths chose %,d paths.", pilotPaths, paths));
      return paths;
    }
    if (usual.paths() < USUAL_PATHS) {
      notes.add(
          format(
              Locale.ROOT,
              "The costly bound '%s' cut the default to %,d paths. Use the setting 'paths' for more.",
              usual.penalty(),
              usual.paths()));
    }
    return usual.paths();
  }

  /** Returns the least number of paths whose forecast margin is small enough. */
  private long pilot(Lineup<?, ?, ?> lineup, long pilotPaths, double margin, RunListener listener) {
    PathJob job = new PathJob(lineup, "pilot path");
    Tally tally;
    try (BatchRunner runner = runners.start(job)) {
      tally = run(job, runner, pilotPaths, listener::shouldStop, (row, path) -> {});
    }
    for (long paths = LEAST_PATHS; paths <= MOST_PATHS; paths += paths / 10) {
      Gap gap = new Summary(job, tally, paths).tightest();
      if (gap.relativeUpper() - gap.relative() <= SAFETY * margin) {
        return paths;
      }
    }
    throw new LimitException(
        format(
            Locale.ROOT,
            "A precision of %s needs more than the limit of %,d paths, or the policy's value is"
                + " zero. Ask for less, or use the setting 'paths'.",
            margin,
            MOST_PATHS));
  }

  private static Tally run(
      PathJob job,
      BatchRunner runner,
      long paths,
      BooleanSupplier stop,
      ObjLongConsumer<double[]> observer) {
    Tally tally = new Tally(job);
    Dispatcher.run(
        runner,
        job.columns().width(),
        paths,
        stop,
        row -> {
          tally.add(row);
          observer.accept(row, tally.paths());
        });
    if (tally.paths() == 0) {
      throw new RunException("The run was stopped before its first path, so there is no result.");
    }
    return tally;
  }
}
