package org.dualbound.engine.method.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.dualbound.api.Policy;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;
import org.dualbound.engine.graph.Branching;
import org.dualbound.engine.graph.PolicyCalls;
import org.dualbound.engine.graph.StateReader;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.method.learning.TrainingStates.Trail;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.RandomStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sizes a fit by the work that it counts on one training path, and makes it.
 *
 * <p>If a path reaches few states, all of them are training states, and they share nested means as
 * the inner problem does. Otherwise a first fit follows random actions, and a second also follows
 * the policy of the first.
 */
final class Learner<S, A> {
  private static final Logger LOG = LoggerFactory.getLogger(Learner.class);

  /** The most of a run's budget that a fit takes, with a wide state on few whole paths. */
  static final double SHARE = 0.15;

  // The calls of the model that a fit and the paths ask for, if its state is a number or two.
  private static final double FIT_WORK = Budget.RUN * SHARE / 12 / Budget.CALL;
  private static final double RUN_WORK = Budget.RUN * 0.02 / Budget.CALL;

  /** A wide state earns more work, up to this factor, since its steps cost more. */
  private static final double MOST_EXTRA_WORK = 4;

  private static final int MOST_STATES = 600_000;

  /** The training states of a model with no last period, which are fitted many times over. */
  private static final int MOST_RECURRING_STATES = 20_000;

  private static final int RECURRING_STATES = 4000;

  private static final int MOST_MOVES_A_STEP = 50_000;

  /** With fewer paths than this, single walks show more of the noise than whole paths do. */
  private static final int LEAST_WHOLE_PATHS = 40;

  /** Up to this many, paths are worth three times the usual work. */
  private static final int ENOUGH_WHOLE_PATHS = 120;

  /** These paths, times the cube of the state's width, left gaps under 0.01% in one dimension. */
  private static final int PATHS_FOR_ONE_NUMBER = 400;

  private static final int MOST_PATHS = 12_000;
  private static final int LEAST_PATHS = 16;

  /** Nested samples of one number, and of several, in a fit and in a run. */
  private static final int FIT_SAMPLES = 24;

  private static final int FIT_VECTOR_SAMPLES = 64;
  private static final int RUN_SAMPLES = 32;
  private static final int RUN_VECTOR_SAMPLES = 512;

  private static final int MOST_SAMPLES = 2048;
  private static final int LEAST_SAMPLES = 8;

  /** The most that the least number of paths may ask for. */
  private static final double MOST_RUN_WORK = 8 * RUN_WORK;

  /** Samples are doubled, which about halves their bias, until it is below this share. */
  private static final double LITTLE_BIAS = 3e-4;

  /**
   * A finished fit, which a cluster's workers are sent.
   *
   * @param policyTable the values that the policy follows, if another policy's serve it better
   * @param nestedSamples how many a run should take for each mean
   * @param paths how many paths a run can afford
   */
  record Learned(
      ValueTable table, @Nullable ValueTable policyTable, int nestedSamples, long paths) {}

  private final ReadableModel<S, A> readable;
  private final RunSetup<S, S, A> setup;
  private final List<Plugin<Policy<S, A>>> guides;
  private final Workers workers;
  private final RunClock clock;
  private final RandomStream stream;
  private final TrainingStates<S, A> states;
  private final boolean vectors;
  private final int fitSamples;

  /**
   * Prepares a fit.
   *
   * @param guides the user's policies, whose states it trains on too
   */
  Learner(
      ReadableModel<S, A> readable,
      RunSetup<S, S, A> setup,
      List<Plugin<Policy<S, A>>> guides,
      RandomGenerator training) {
    this.readable = readable;
    this.setup = setup;
    this.guides = guides;
    workers = setup.workers();
    clock = setup.clock();
    stream = new RandomStream(training.nextLong());
    states = new TrainingStates<>(readable, stream.child(0));
    vectors = readable.sources.width() > readable.sources.count();
    fitSamples = vectors ? FIT_VECTOR_SAMPLES : FIT_SAMPLES;
  }

  Learned learn() {
    Optional<Trail<S>> whole = states.allReachable(0, MOST_MOVES_A_STEP);
    Trail<S> walk = states.walk(0, null);
    int numbers = walk.visits().stream().mapToInt(visit -> visit.numbers().length).max().orElse(0);
    double stepWork = Math.max(1, numbers / 2.0);
    double allowance = Math.min(stepWork, MOST_EXTRA_WORK) / stepWork;
    int wanted =
        Math.min(MOST_PATHS, (int) (PATHS_FOR_ONE_NUMBER * Math.pow(width(walk, numbers), 3)));
    int paths =
        whole
            .map(
                trail ->
                    Math.max(
                        affordable(trail, allowance, wanted),
                        affordable(trail, 3 * allowance, ENOUGH_WHOLE_PATHS)))
            .orElse(0);
    ValueTable table;
    if (readable.sources.isEndless()) {
      table = fitRecurring(walk, allowance, null);
    } else if (paths >= LEAST_WHOLE_PATHS) {
      LOG.debug("Fitting on all the states of {} paths", paths);
      table =
          fit(
              trails(
                  paths,
                  0.3,
                  path ->
                      states
                          .allReachable(path, MOST_MOVES_A_STEP)
                          .orElseGet(() -> states.walk(path, null))),
              1);
    } else {
      paths = Math.max(LEAST_PATHS, affordable(walk, allowance / 2, MOST_PATHS));
      LOG.debug("Fitting twice, on {} walks", paths);

      table = fitTwice(paths);
    }
    Trail<S> inner = whole.orElse(walk);
    double longer =
        readable.sources.isEndless() ? readable.sources.forSearch().length() / states.length : 1;
    int samples = vectors ? RUN_VECTOR_SAMPLES : RUN_SAMPLES;
    double budget = RUN_WORK * allowance / longer;
    // A costly inner problem starts from fewer samples, and gets more only where they pay.
    samples /= budget / work(inner, samples) < 1000 ? 2 : 1;
    while (samples > LEAST_SAMPLES
        && 100 * work(inner, samples) > MOST_RUN_WORK * allowance / longer) {
      samples /= 2;
    }
    boolean sampled = readable.sources.unlistable().isPresent();
    double bias =
        sampled && readable.branching.filter(Branching::isFinite).isEmpty() && !clock.isDue(1)
            ? SamplingBias.of(new ValueFunction<>(readable, table), samples, stream.child(3))
            : 0;
    for (;
        bias > LITTLE_BIAS
            && samples < MOST_SAMPLES
            && 100 * work(inner, 2 * samples) <= 1.5 * budget;
        bias /= 2) {
      samples *= 2;
    }
    long runPaths = (long) (budget / work(inner, samples)) / 100 * 100;
    return new Learned(
        table,
        improvement(table, samples, walk, allowance),
        samples,
        Math.max(100, Math.min(10_000, runPaths)));
  }

  private ValueTable fitTwice(int paths) {
    int first = paths / 3;
    List<Trail<S>> trails =
        new ArrayList<>(trails(first, 0.05, path -> states.walk(path, guideOf(path))));
    var policy =
        new LearnedPolicy<>(
            new ValueFunction<>(readable, fit(trails, 0.25)), fitSamples / 4, stream.child(2));
    trails.addAll(trails(paths - first, 0.45, path -> states.walk(first + path, policy::decide)));
    return fit(trails, 1);
  }

  /** Two walks in three follow the user's policies, if there are any. */
  private @Nullable Function<S, A> guideOf(int path) {
    return guides.isEmpty() || path % 3 == 0
        ? null
        : choiceOf(guides.get(path / 3 % guides.size()));
  }

  /** A randomized policy is taken to draw alike whenever it meets a state. */
  private Function<S, A> choiceOf(Plugin<Policy<S, A>> policy) {
    return state ->
        PolicyCalls.decide(
            readable.model, policy, state, new SplittableRandom(StateReader.hash(state)));
  }

  /** Fits one table for all periods: on every state if they are few, and else on walks. */
  private ValueTable fitRecurring(
      Trail<S> walk, double allowance, @Nullable Function<S, A> followed) {
    double work = FIT_WORK * allowance;
    Backups<S, A> backups = new Backups<>(readable, followed, stream.child(1));
    Optional<List<Trail<S>>> all = states.closure(backups, MOST_RECURRING_STATES, work / 100);
    if (all.isPresent()) {
      return iterate(all.get(), backups, work / 5, 1);
    }
    double each = (double) walk.moves() / walk.visits().size() * outcomes(fitSamples);
    int paths =
        (int)
            Math.max(
                LEAST_PATHS,
                Math.min(RECURRING_STATES, work / 10 / each) / 2 / walk.visits().size());
    List<Trail<S>> trails =
        new ArrayList<>(
            trails(
                paths,
                0.1,
                path -> states.walk(path, followed == null ? guideOf(path) : followed)));
    Function<S, A> guide =
        followed != null
            ? followed
            : new LearnedPolicy<>(
                    new ValueFunction<>(readable, iterate(trails, backups, work / 40, 0.3)),
                    fitSamples / 4,
                    stream.child(2))
                ::decide;
    trails.addAll(trails(paths, 0.45, path -> states.walk(paths + path, guide)));
    return iterate(trails, backups, work / 20, 1);
  }

  /** Takes as many nested samples as so many calls allow. */
  private ValueTable iterate(
      List<Trail<S>> trails, Backups<S, A> backups, double calls, double deadline) {
    long classes = 1 + trails.stream().mapToLong(Trail::classes).sum();
    int samples =
        Integer.highestOneBit(
            (int) Math.max(LEAST_SAMPLES, Math.min(MOST_SAMPLES, calls / classes)));
    return new FittedIteration<>(readable, workers, clock, trails, backups, samples)
        .fit(deadline * Budget.RUN * SHARE / 2, clock, deadline);
  }

  /**
   * If one of the user's policies beats the fit, values that policy too, so that a step ahead of it
   * can be tried.
   */
  private @Nullable ValueTable improvement(
      ValueTable table, int samples, Trail<S> walk, double allowance) {
    if (guides.isEmpty() || clock.isDue(0.7)) {
      return null;
    }
    PolicyContest<S, A> contest = new PolicyContest<>(setup, policyOf(table, samples));
    Optional<Plugin<Policy<S, A>>> rival = contest.bestOf(guides);
    if (rival.isEmpty()) {
      return null;
    }
    LOG.debug("Valuing the {}, to improve on it", rival.get());
    Function<S, A> followed = choiceOf(rival.get());
    ValueTable values;
    if (readable.sources.isEndless()) {
      values = fitRecurring(walk, allowance, followed);
    } else {
      Trail<S> own =
          new Trail<>(walk.visits(), walk.ends(), walk.moves() / 2, walk.visits().size());
      List<Trail<S>> trails =
          trails(
              Math.max(LEAST_PATHS, affordable(own, allowance / 2, MOST_PATHS)),
              0.9,
              path -> states.walk(path, followed));
      values =
          new BackwardRegression<>(readable, workers, clock)
              .fit(trails, new Backups<>(readable, followed, stream.child(1)), fitSamples, 1);
    }
    return contest.bestOf(List.of(policyOf(values, samples))).isPresent() ? values : null;
  }

  private Plugin<Policy<S, A>> policyOf(ValueTable table, int samples) {
    return new Plugin<>(
        "policy",
        "learned",
        MethodProvider.ORIGIN,
        new LearnedPolicy<>(new ValueFunction<>(readable, table), samples, stream.child(4)));
  }

  /** Counts the numbers that are not whole, or if all are, all but the period. */
  private static int width(Trail<?> walk, int numbers) {
    long fractions =
        walk.visits().stream()
            .mapToLong(
                visit -> Arrays.stream(visit.numbers()).filter(x -> x != Math.rint(x)).count())
            .max()
            .orElse(0);
    return Math.max(1, fractions > 0 ? (int) fractions : numbers - 1);
  }

  private int affordable(Trail<S> trail, double allowance, int wanted) {
    return (int)
        Math.min(
            Math.min(wanted, MOST_STATES / (1 + trail.visits().size())),
            FIT_WORK * allowance / work(trail, fitSamples));
  }

  /** Each move is taken once to reach its state and once to tell its class. */
  private double work(Trail<S> trail, int samples) {
    return 1 + 2.0 * trail.moves() + (double) trail.classes() * outcomes(samples);
  }

  private int outcomes(int samples) {
    if (readable.branches > 0) {
      return readable.branches;
    }
    return readable.sources.count() == 0
        ? 1
        : readable.sources.outcomes(0).map(Outcomes::size).orElse(samples);
  }

  /** Makes paths until they are enough, or that share of the time for fits is spent. */
  private List<Trail<S>> trails(int count, double deadline, IntFunction<Trail<S>> make) {
    List<Optional<Trail<S>>> trails = new ArrayList<>(Collections.nCopies(count, Optional.empty()));
    workers.forEach(
        count,
        path -> {
          clock.report("Making training states", (double) path / count);
          clock.requireNotStopped();
          if (path < LEAST_PATHS || !clock.isDue(deadline)) {
            trails.set(path, Optional.of(make.apply(path)));
          }
        });
    return trails.stream().flatMap(Optional::stream).toList();
  }

  private ValueTable fit(List<Trail<S>> trails, double deadline) {
    return new BackwardRegression<>(readable, workers, clock)
        .fit(trails, new Backups<>(readable, null, stream.child(1)), fitSamples, deadline);
  }
}
