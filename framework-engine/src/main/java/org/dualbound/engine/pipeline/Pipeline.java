package org.dualbound.engine.pipeline;

import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.ObjLongConsumer;
import org.dualbound.api.LimitException;
import org.dualbound.engine.RunException;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.batch.BatchRunner;
import org.dualbound.engine.batch.BatchRunners;
import org.dualbound.engine.batch.Dispatcher;
import org.dualbound.engine.batch.PathJob;
import org.dualbound.engine.lineup.Lineup;
import org.dualbound.engine.method.RunClock;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Gap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes a certificate of a lineup: plans the paths, runs them, and sums up. */
public final class Pipeline {
  private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);

  private static final long LEAST_PATHS = 100;
  private static final long MOST_PATHS = 2_000_000_000;

  /** The pilot's own estimate is noisy, so it aims this far inside the wanted margin. */
  private static final double SAFETY = 0.85;

  /** The share of a time budget at which paths end. The rest is for summing up and printing. */
  private static final double LAST_PATH = 0.95;

  private final BatchRunners runners;

  public Pipeline(BatchRunners runners) {
    this.runners = runners;
  }

  public Certificate certify(Lineup<?, ?, ?> lineup, RunListener listener) {
    RunClock clock = lineup.setup().clock();
    RunPlan plan = RunPlan.of(lineup);
    PathJob first = plan.job();
    if (first.paths().sampling() == Sampling.RANDOM && lineup.settings().precision().isPresent()) {
      plan = withPrecision(plan, lineup.settings().precision().getAsDouble(), listener);
    }
    PathJob job = plan.job();
    LOG.debug(
        "Running {} and {} on {} paths", lineup.policyIds(), lineup.penaltyIds(), plan.paths());
    Tally tally = new Tally(job, plan.proven());
    double ready;
    boolean timed = job.paths().sampling() == Sampling.RANDOM;
    try (BatchRunner runner = runners.start(job)) {
      listener.started(plan.paths(), job.columns().names());
      ready = clock.seconds();
      BooleanSupplier stop =
          () -> listener.shouldStop() || (timed && tally.paths() > 1 && clock.spent() > LAST_PATH);
      run(job, runner, tally, plan.paths(), stop, (row, path) -> listener.finished(path, row));
    }
    double seconds = clock.seconds() - ready;
    boolean partial = tally.paths() < plan.paths();
    if (partial && job.paths().sampling() == Sampling.ENUMERATED) {
      throw new RunException(
          "The run was stopped. Some of the enumerated paths are no fair sample, so there is no"
              + " result. Set a number in the setting 'paths' to be able to stop early.");
    }
    if (partial && timed && clock.spent() > LAST_PATH) {
      partial = false;
      lineup
          .setup()
          .note(
              String.format(
                  Locale.ROOT,
                  "The time ran out after %,d of %,d paths.",
                  tally.paths(),
                  plan.paths()));
    }
    LOG.debug("Summing up {} paths", tally.paths());
    return new Summary(job, tally, plan.proven(), tally.paths())
        .certificate(plan, partial, ready, seconds);
  }

  /** Plans for the least number of paths whose forecast margin is small enough. */
  private RunPlan withPrecision(RunPlan usual, double margin, RunListener listener) {
    PathJob job = usual.job().drawn("pilot path", usual.tails().mixture());
    long pilotPaths = Math.max(LEAST_PATHS, usual.paths() / 5);
    LOG.debug("Running {} pilot paths for the precision", pilotPaths);
    Tally tally = new Tally(job, usual.proven());
    try (BatchRunner runner = runners.start(job)) {
      run(job, runner, tally, pilotPaths, listener::shouldStop, (row, path) -> {});
    }
    for (long paths = LEAST_PATHS; paths <= MOST_PATHS; paths += paths / 10) {
      Gap gap = new Summary(job, tally, usual.proven(), paths).tightest();
      if (gap.bound().isEmpty() || gap.relativeUpper() - gap.relative() <= SAFETY * margin) {
        long count = gap.bound().isEmpty() ? usual.paths() : paths;
        job.lineup()
            .setup()
            .note(
                String.format(
                    Locale.ROOT,
                    "A pilot run on %,d other paths chose %,d paths.",
                    pilotPaths,
                    count));
        // A shorter run would miss more of the tails, so it needs a search of its own.
        return count < usual.paths()
            ? RunPlan.random(usual.job(), count, usual.proven())
            : new RunPlan(usual.job(), count, usual.proven(), usual.tails());
      }
    }
    throw new LimitException(
        String.format(
            Locale.ROOT,
            "A precision of %s needs more than the limit of %,d paths, or the policy's value is"
                + " zero. Ask for less, or use the setting 'paths'.",
            margin,
            MOST_PATHS));
  }

  private static void run(
      PathJob job,
      BatchRunner runner,
      Tally tally,
      long paths,
      BooleanSupplier stop,
      ObjLongConsumer<double[]> observer) {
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
  }
}
