package org.dualbound.engine.run;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.certify.ProvenFigures;
import org.dualbound.engine.certify.TailPilot;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.plan.Lineup;
import org.dualbound.engine.plan.RunSize;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.run.batch.Columns;
import org.dualbound.engine.run.batch.PathJob;
import org.dualbound.engine.run.paths.EnumeratedPaths;
import org.dualbound.engine.run.paths.PathSet;
import org.dualbound.engine.text.Digits;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Which paths a run takes, and how many: none if every figure is proven.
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

  /** So many paths with no gap limit it to about a quarter of a percent. */
  private static final long STEADY_PATHS = 2000;

  private static final int PILOT_PATHS = 4;

  /** Plans a run. One that asks for a precision is planned for its default paths at first. */
  static RunPlan of(Lineup<?, ?, ?> lineup, boolean wantsPaths) {
    Settings settings = lineup.settings();
    boolean randomized =
        lineup.policies().stream().anyMatch(policy -> RunSetup.isRandomized(policy.value()));
    requireFitting(lineup, randomized);
    ProvenFigures proven = new ProvenFigures(lineup);
    boolean endless = lineup.sources().isEndless();
    boolean asked =
        wantsPaths
            || Budget.choosePaths(settings)
            || (settings.everyBound() && !Columns.of(lineup).guarantees().isEmpty());
    if (proven.isComplete() && (endless || !asked)) {
      return new RunPlan(
          new PathJob(lineup.with(random(settings)), PathSet.REPORTED), 0, proven, new TailPilot());
    }
    PathJob job = new PathJob(randomized ? lineup : enumeratedIfSmall(lineup), PathSet.REPORTED);
    if (job.paths().sampling() != Sampling.RANDOM) {
      return new RunPlan(withSpareEffort(job), job.paths().size(), proven, new TailPilot());
    }
    RunSize usual = lineup.size();
    long paths =
        Budget.choosePaths(settings) ? settings.paths().orElse(usual.paths()) : defaultPaths(job);
    if (!Budget.choosePaths(settings) && paths < RunSize.USUAL && !usual.cause().isEmpty()) {
      lineup
          .setup()
          .note(
              "The costly %s cut the default to %s. Use the setting 'paths' for more."
                  .formatted(usual.cause(), Digits.count(paths, "path")));
    }
    return random(job, paths, proven);
  }

  /**
   * A gap that never varies is limited by the allowance for rare paths alone, which only more paths
   * lower.
   */
  private static long defaultPaths(PathJob job) {
    RunSize size = job.lineup().size();
    if (size.most() == size.paths() || size.paths() >= STEADY_PATHS) {
      return size.paths();
    }
    PathJob pilot = job.drawn("pilot path", Optional.empty());
    Columns columns = job.columns();
    List<double[]> rows =
        pilot.probe(pilot.paths(), "pilot path", PILOT_PATHS, Double.POSITIVE_INFINITY);
    for (int pair = 0; pair < columns.policies().size() * columns.penalties().size(); pair++) {
      int penalty = pair % columns.penalties().size();
      int penalized = columns.penalized(pair / columns.penalties().size(), penalty);
      if (rows.stream()
          .allMatch(
              row ->
                  Math.abs(row[columns.bound(penalty)] - row[penalized])
                      <= 1e-9 * job.scale().magnitude())) {
        return Math.min(size.most(), STEADY_PATHS);
      }
    }
    return size.paths();
  }

  private static Settings random(Settings settings) {
    return settings.toBuilder().enumerate(false).build();
  }

  private static void requireFitting(Lineup<?, ?, ?> lineup, boolean randomized) {
    if (lineup.sources().isEndless() && !lineup.settings().scenarios().isEmpty()) {
      throw new InputException(
          "A model with no last period has no scenarios. Give it a number of periods.");
    }
    if (randomized && lineup.settings().enumerate()) {
      throw new LimitException(
          "A randomized policy's own draws cannot be enumerated. Leave out the setting 'enumerate'.");
    }
  }

  /** Plans a run of so many random paths. */
  static RunPlan random(PathJob job, long paths, ProvenFigures proven) {
    LOG.debug("Looking in the tails for a run of {} paths", paths);
    TailPilot tails = new TailPilot(job, proven, paths);
    return new RunPlan(job.drawn(PathSet.REPORTED, tails.mixture()), paths, proven, tails);
  }

  /** Visits every path if there is but one, or no more than a default run would draw. */
  private static Lineup<?, ?, ?> enumeratedIfSmall(Lineup<?, ?, ?> lineup) {
    Settings settings = lineup.settings();
    double most = settings.time().isPresent() ? 1 : Math.min(RunSize.USUAL, lineup.size().paths());
    return !Budget.choosePaths(settings) && EnumeratedPaths.count(lineup.sources()) <= most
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
    double[] row = job.probe(job.paths(), PathSet.REPORTED, 1, Double.POSITIVE_INFINITY).get(0);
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
    double[] again =
        harder.probe(harder.paths(), PathSet.REPORTED, 1, Double.POSITIVE_INFINITY).get(0);
    double before = sign * row[columns.bound(tightest.get())];
    if (IntStream.range(0, columns.penalties().size())
        .noneMatch(penalty -> sign * again[columns.bound(penalty)] < before)) {
      return job;
    }
    LOG.debug("Few paths, so each inner solve gets an effort of {}", more.effort().orElseThrow());
    return harder;
  }
}
