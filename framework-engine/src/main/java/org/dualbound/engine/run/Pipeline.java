package org.dualbound.engine.run;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.engine.RunException;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.certify.Summary;
import org.dualbound.engine.certify.TailPilot;
import org.dualbound.engine.certify.Tally;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.plan.Candidates;
import org.dualbound.engine.plan.Chooser;
import org.dualbound.engine.plan.Lineup;
import org.dualbound.engine.plan.Planner;
import org.dualbound.engine.plan.RunSize;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.result.Plan;
import org.dualbound.engine.run.batch.BatchRunner;
import org.dualbound.engine.run.batch.BatchRunners;
import org.dualbound.engine.run.batch.Dispatcher;
import org.dualbound.engine.run.batch.PathJob;
import org.dualbound.engine.text.Digits;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes a certificate: has the lineup made, plans the paths, runs them, and sums up. */
public final class Pipeline {
  private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
  private static final long MOST_PATHS = 2_000_000_000;

  /** The pilot's own estimate is noisy, so it aims this far inside the wanted margin. */
  private static final double SAFETY = 0.85;

  /** The share of a time budget at which paths end. The rest is for summing up and printing. */
  private static final double LAST_PATH = 0.95;

  /**
   * Three stages may each take this long after a stop, which leaves time to print within two
   * seconds.
   */
  private static final Duration GRACE = Duration.ofMillis(450);

  private final BatchRunners runners;

  public Pipeline(BatchRunners runners) {
    this.runners = runners;
  }

  /**
   * Runs what the setup's settings ask for. If that is stopped or runs out of time before its first
   * path, the policies that were made by then are simulated briefly.
   *
   * @param bounded false for policies alone
   */
  public <S, V, A> Certificate answer(
      RunSetup<S, V, A> setup, boolean bounded, RunListener listener) {
    RunClock clock = setup.clock();
    Candidates<S, V, A> candidates = new Candidates<>(setup);
    Plan plan = new Planner(candidates, setup.settings(), bounded).plan();
    try {
      return certify(
          clock, () -> Chooser.choose(candidates, setup.settings(), bounded), listener, false);
    } catch (RunException | LimitException failure) {
      if (!clock.isStopped()
          || setup.settings().enumerate()
          || !setup.settings().scenarios().isEmpty()) {
        throw failure;
      }
      LOG.debug("Falling back on the policies alone", failure);
      return fallBack(setup, plan, listener);
    }
  }

  private <S, V, A> Certificate fallBack(RunSetup<S, V, A> setup, Plan plan, RunListener listener) {
    boolean late = setup.clock().isOverdue();
    RunListener follower =
        new RunListener() {
          @Override
          public boolean shouldStop() {
            return late && listener.shouldStop();
          }
        };
    double seconds = Math.max(GRACE.toMillis() / 1e3, late ? setup.clock().secondsLeft() / 2 : 0);
    RunClock clock = setup.clock().extended(seconds, follower);
    var proven =
        setup.penalties().stream()
            .filter(
                penalty ->
                    DerivedPenalty.of(penalty.value()).isProven() && setup.sources().isEndless())
            .toList();
    LoadedModel<S, V, A> made =
        setup.policies().isEmpty() ? setup.loaded() : setup.loaded().with(setup.policies(), proven);
    Settings settings =
        Settings.builder()
            .policies(
                setup.policies().isEmpty()
                    ? setup.settings().policies()
                    : setup.policies().stream().map(Plugin::id).toList())
            .penalties(proven.stream().map(Plugin::id).toList())
            .seed(setup.settings().seed())
            .threads(setup.settings().threads())
            .confidence(setup.settings().confidence())
            .time(Duration.ofMillis((long) (1000 * seconds)))
            .build();
    RunSetup<S, V, A> brief = new RunSetup<>(made, settings, List.of(), clock, Map.of());
    brief.note(
        (late ? setup.clock().limit() + " ran out" : "The run was stopped")
            + " before its first path, so the policies were only simulated briefly"
            + (late ? "; raise the setting 'time'." : "."));
    try {
      return certify(
          clock,
          () -> Chooser.choose(new Candidates<>(brief), settings, !proven.isEmpty()).with(plan),
          follower,
          !late);
    } catch (RunException | InputException failure) {
      LOG.debug("The policies could not be simulated either", failure);
      throw setup.clock().noResult();
    }
  }

  /**
   * Runs a lineup.
   *
   * @param stopped whether the result is partial, however many paths it has
   */
  public Certificate certify(
      RunClock clock, Supplier<Lineup<?, ?, ?>> chooser, RunListener listener, boolean stopped) {
    boolean wantsPaths = listener.wantsPaths();
    RunPlan plan = clock.await(GRACE, () -> withPrecision(RunPlan.of(chooser.get(), wantsPaths)));
    PathJob job = plan.job();
    RunSetup<?, ?, ?> setup = job.lineup().setup();
    LOG.debug(
        "Running {} and {} on {} paths",
        job.lineup().policyIds(),
        job.lineup().penaltyIds(),
        plan.paths());
    Tally tally = new Tally(job, plan.proven());
    double ready = plan.paths() == 0 ? clock.seconds() : run(plan, tally, listener);
    double seconds = clock.seconds() - ready;
    boolean partial = stopped || clock.isStopped();
    if (plan.paths() == 0) {
      listener.started(0, job.columns().names());
    } else if (tally.paths() < plan.paths() && !partial) {
      setup.note(
          "%s ran out after %s of %s."
              .formatted(
                  clock.limit(), Digits.count(tally.paths()), Digits.count(plan.paths(), "path")));
    } else {
      partial = stopped || tally.paths() < plan.paths();
    }
    if (clock.hasDefaultActed()) {
      setup.note(
          "The default limit of two minutes cut some work short, so the digits depend on this machine. Raise the setting 'time'.");
    }
    LOG.debug("Summing up {} paths", tally.paths());
    return new Summary(job, tally, plan.proven(), plan.tails(), tally.paths())
        .certificate(partial, ready, seconds);
  }

  /** Runs the reported paths, and returns when they began. */
  private double run(RunPlan plan, Tally tally, RunListener listener) {
    PathJob job = plan.job();
    RunClock clock = job.lineup().setup().clock();
    Sampling sampling = job.paths().sampling();
    BooleanSupplier late =
        () ->
            clock.spent() > LAST_PATH
                && (sampling == Sampling.RANDOM
                    ? tally.paths() > 1 || clock.isPastPatience()
                    : clock.isDefault());
    double ready;
    try (BatchRunner runner = runners.start(job)) {
      List<String> names = job.columns().names();
      double[] shown = new double[names.size()];
      listener.started(plan.paths(), names);
      ready = clock.seconds();
      Dispatcher.run(
          runner,
          job.columns().width(),
          plan.paths(),
          () -> clock.poll() || late.getAsBoolean(),
          row -> {
            tally.add(row);
            System.arraycopy(row, 0, shown, 0, shown.length);
            listener.finished(tally.paths(), shown);
          });
    }
    if (tally.paths() < plan.paths() && (tally.paths() == 0 || sampling == Sampling.ENUMERATED)) {
      clock.giveUp();
      throw job.lineup().settings().enumerate() && tally.paths() > 0
          ? new RunException(
              "The run was stopped. Some of the enumerated paths are no fair sample, so there is no"
                  + " result. Set a number in the setting 'paths' to be able to stop early.")
          : clock.noResult();
    }
    return ready;
  }

  /** Plans for the least number of paths whose forecast margin is small enough. */
  private RunPlan withPrecision(RunPlan usual) {
    OptionalDouble margin = usual.job().lineup().settings().precision();
    if (margin.isEmpty() || usual.paths() == 0) {
      return usual;
    }
    PathJob job = usual.job().drawn("pilot path", usual.tails().mixture());
    RunSetup<?, ?, ?> setup = job.lineup().setup();
    long pilotPaths = Math.max(RunSize.LEAST, usual.paths() / 5);
    LOG.debug("Running {} pilot paths for the precision", pilotPaths);
    Tally tally = new Tally(job, usual.proven());
    try (BatchRunner runner = runners.start(job)) {
      BooleanSupplier stop =
          () ->
              !setup
                      .clock()
                      .proceed("Choosing the number of paths", (double) tally.paths() / pilotPaths)
                  && (tally.paths() > 1 || setup.clock().isStopped());
      Dispatcher.run(runner, job.columns().width(), pilotPaths, stop, tally::add);
    }
    setup.clock().requireNotStopped();
    for (long paths = RunSize.LEAST; paths <= MOST_PATHS; paths += paths / 10) {
      Gap gap = new Summary(job, tally, usual.proven(), new TailPilot(), paths).tightest();
      if (gap.bound().isEmpty()
          || gap.relativeUpper() - gap.relative() <= SAFETY * margin.getAsDouble()) {
        long count = gap.bound().isEmpty() ? usual.paths() : paths;
        setup.note(
            "A pilot run on %s chose %s."
                .formatted(Digits.count(tally.paths(), "other path"), Digits.count(count, "path")));
        // A shorter run would miss more of the tails, so it needs a search of its own.
        return count < usual.paths()
            ? RunPlan.random(usual.job(), count, usual.proven())
            : new RunPlan(usual.job(), count, usual.proven(), usual.tails());
      }
    }
    throw new LimitException(
        "A precision of %s needs more than the limit of %s, or the policy's value is zero. Ask for less, or use the setting 'paths'."
            .formatted(margin.getAsDouble(), Digits.count(MOST_PATHS, "path")));
  }
}
