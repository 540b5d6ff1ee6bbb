package org.dualbound.engine.method.learning;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;
import org.dualbound.engine.method.learning.TrainingStates.Trail;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.RandomStream;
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
   * @param nestedSamples how many a run should take for each mean
   * @param paths how many paths a run can afford
   */
  record Learned(ValueTable table, int nestedSamples, long paths) implements Serializable {}

  private final ReadableModel<S, A> readable;
  private final Workers workers;
  private final RunClock clock;
  private final RandomStream stream;
  private final TrainingStates<S, A> states;
  private final boolean vectors;
  private final int fitSamples;

  Learner(ReadableModel<S, A> readable, Workers workers, RunClock clock, RandomGenerator training) {
    this.readable = readable;
    this.workers = workers;
    this.clock = clock;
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
    if (paths >= LEAST_WHOLE_PATHS) {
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
      int first = paths / 3;
      List<Trail<S>> trails = new ArrayList<>(trails(first, 0.05, path -> states.walk(path, null)));
      var guide =
          new LearnedPolicy<>(
              new ValueFunction<>(readable, fit(trails, 0.25)), fitSamples / 4, stream.child(2));
      trails.addAll(trails(paths - first, 0.45, path -> states.walk(first + path, guide)));
      table = fit(trails, 1);
    }
    Trail<S> inner = whole.orElse(walk);
    int samples = vectors ? RUN_VECTOR_SAMPLES : RUN_SAMPLES;
    double budget = RUN_WORK * allowance;
    // A costly inner problem starts from fewer samples, and gets more only where they pay.
    samples /= budget / work(inner, samples) < 1000 ? 2 : 1;
    while (samples > LEAST_SAMPLES && 100 * work(inner, samples) > MOST_RUN_WORK * allowance) {
      samples /= 2;
    }
    boolean sampled =
        IntStream.range(0, readable.sources.count())
            .anyMatch(source -> readable.sources.outcomes(source).isEmpty());
    double bias =
        sampled && !clock.isDue(1)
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
    return new Learned(table, samples, Math.max(100, Math.min(10_000, runPaths)));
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
    int outcomes =
        readable.sources.count() == 0
            ? 1
            : readable.sources.outcomes(0).map(Outcomes::size).orElse(samples);
    return 1 + 2.0 * trail.moves() + (double) trail.classes() * outcomes;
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
        .fit(trails, fitSamples, stream.child(1), deadline);
  }
}
