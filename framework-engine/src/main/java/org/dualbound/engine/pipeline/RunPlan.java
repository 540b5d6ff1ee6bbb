package org.dualbound.engine.pipeline;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualbound.engine.Settings;
import org.dualbound.engine.batch.Columns;
import org.dualbound.engine.batch.PathJob;
import org.dualbound.engine.lineup.DefaultPaths;
import org.dualbound.engine.lineup.Lineup;
import org.dualbound.engine.paths.EnumeratedPaths;
import org.dualbound.engine.paths.PathSet;
import org.dualbound.engine.result.Certificate.Sampling;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Which paths a run takes, and how many.
 *
 * @param tails what the search of the tails found
 */
record RunPlan(PathJob job, long paths, ProvenFigures proven, TailPilot tails) {
  private static final Logger LOG = LoggerFactory.getLogger(RunPlan.class);

  /**
   * With this many paths or fewer, and no sampling error to hide it, slack is worth more effort.
   */
  private static final int FEW_PATHS = 40;

  /** The effort that such a run may share out: about a second's worth of nodes or states. */
  private static final long SPARE_EFFORT = 4_000_000;

  /** Plans a run. One that asks for a precision is planned for its default paths at first. */
  static RunPlan of(Lineup<?, ?, ?> chosen) {
    PathJob job = new PathJob(enumeratedIfSmall(chosen), PathSet.REPORTED);
    Sampling sampling = job.paths().sampling();
    ProvenFigures proven = new ProvenFigures(job.lineup(), sampling);
    if (sampling != Sampling.RANDOM) {
      return new RunPlan(withSpareEffort(job), job.paths().size(), proven, new TailPilot());
    }
    Settings settings = chosen.settings();
    DefaultPaths usual = chosen.defaultPaths();
    if (settings.paths().isEmpty()
        && settings.precision().isEmpty()
        && usual.paths() < DefaultPaths.USUAL) {
      chosen
          .setup()
          .note(
              String.format(
                  Locale.ROOT,
                  "The costly bound '%s' cut the default to %,d paths. Use the setting 'paths' for more.",
                  usual.penalty(),
                  usual.paths()));
    }
    return random(job, settings.paths().orElse(usual.paths()), proven);
  }

  /** Plans a run of so many random paths. */
  static RunPlan random(PathJob job, long paths, ProvenFigures proven) {
    LOG.debug("Looking in the tails for a run of {} paths", paths);
    TailPilot tails = new TailPilot(job, proven, paths);
    return new RunPlan(job.drawn(PathSet.REPORTED, tails.mixture()), paths, proven, tails);
  }

  /** Visits every path if there are no more than a default run would draw. */
  private static Lineup<?, ?, ?> enumeratedIfSmall(Lineup<?, ?, ?> lineup) {
    Settings settings = lineup.settings();
    boolean free =
        settings.paths().isEmpty()
            && settings.precision().isEmpty()
            && settings.time().isEmpty()
            && settings.scenarios().isEmpty();
    long most = Math.min(DefaultPaths.USUAL, lineup.defaultPaths().paths());
    return free && EnumeratedPaths.count(lineup.loaded().sources()) <= most
        ? lineup.with(settings.toBuilder().enumerate(true).build())
        : lineup;
  }

  /** Gives a run of few paths more effort, if that narrows the gap on its first path. */
  private static PathJob withSpareEffort(PathJob job) {
    Settings settings = job.lineup().settings();
    if (job.paths().size() > FEW_PATHS || settings.effort().isPresent()) {
      return job;
    }
    Columns columns = job.columns();
    double[] row = job.probe(job.paths(), PathSet.REPORTED, 1).get(0);
    int sign = job.lineup().loaded().process().sense().sign();
    Comparator<Integer> tightness =
        Comparator.comparingDouble(penalty -> sign * row[columns.bound(penalty)]);
    Optional<Integer> tightest =
        IntStream.range(0, columns.penalties().size()).boxed().min(tightness);
    if (tightest.isEmpty() || row[columns.solved(tightest.get())] == 1) {
      return job;
    }
    Settings more = settings.toBuilder().effort(SPARE_EFFORT / job.paths().size()).build();
    PathJob harder = new PathJob(job.lineup().with(more), PathSet.REPORTED);
    double[] again = harder.probe(harder.paths(), PathSet.REPORTED, 1).get(0);
    double before = sign * row[columns.bound(tightest.get())];
    if (IntStream.range(0, columns.penalties().size())
        .noneMatch(penalty -> sign * again[columns.bound(penalty)] < before)) {
      return job;
    }
    LOG.debug("Few paths, so each inner solve gets an effort of {}", more.effort().orElseThrow());
    return harder;
  }
}
