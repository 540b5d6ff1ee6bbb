package org.dualbound.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dualbound.app.input.InstanceFile;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Study;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.result.Saving;
import org.dualbound.engine.run.tails.families.Lottery;
import org.example.gallery.put.Put;

/** Counts the seeds on which a 95% limit reaches the truth. */
final class CoverageBenchmark {
  private static final Dualbound ENGINE = Dualbound.create();
  private static final int SEEDS = 200;
  private static final int PATHS = 2000;
  private static final int TIMED_MILLISECONDS = 500;

  /**
   * An instance in {@code extras/benchmarks/limits}, a policy and a bound that have to be sampled
   * there, and the true values, which are from closed forms and independent dynamic programs.
   */
  private record Case(String name, String policy, String penalty, double value, double optimum) {}

  private static final List<Case> CASES =
      List.of(
          new Case("covering-gamma", "greedy", "linear", 27.225, 19.217),
          new Case("covering-duds", "greedy", "linear", 17.42354, 15.03042),
          new Case("covering-outage", "greedy", "linear", 572.35, 572.06),
          new Case("covering-outage-discrete", "greedy", "linear", 696.6897, 696.1293),
          new Case("two-jobs", "listed", "start-time", 71.946, 47.964),
          new Case("two-jobs-1-percent", "listed", "start-time", 35.82, 23.88),
          new Case("ten-jobs", "listed", "start-time", 671.664, 439.78),
          new Case("search-wildcat", "reservation", "reservation", 441.6, 441.6),
          new Case("search-lottery", "reservation", "reservation", 85.09619, 85.09619),
          new Case("search-pareto", "reservation", "lagrangian", 177.2083, 177.2083));

  /** One seed's result, with the truth that it should cover. */
  private record Trial(Certificate result, double loss, double optimum) {
    boolean coversLoss() {
      return result.gap().upper() >= loss - rounding();
    }

    boolean coversOptimum() {
      double limit = result.bounds().values().iterator().next().limit();
      return result.sense().sign() * (limit - optimum) >= -rounding();
    }

    /** The true values have about six digits. */
    private double rounding() {
      return 1e-6 * Math.abs(optimum);
    }
  }

  private CoverageBenchmark() {}

  static void run() {
    Benchmarks.header(
        "Instance or family", "Gap covers", "Bound covers", "In doubt", "Default run certifies");
    for (Case each : CASES) {
      Study<?, ?, ?> study =
          InstanceFile.read(Path.of("extras/benchmarks/limits", each.name() + ".yaml"), ENGINE)
              .study(1);
      Gap usual = study.certify().gap();
      row(
          each.name(),
          "%.2g%%%s".formatted(100 * usual.relativeUpper(), usual.exact() ? ", exact" : ""),
          seed ->
              new Trial(
                  study.certify(settings(each.policy(), each.penalty(), seed)),
                  Math.abs(each.value() - each.optimum()),
                  each.optimum()));
    }
    for (Lottery.Kind kind : Lottery.Kind.values()) {
      row(
          kind.name().toLowerCase(Locale.ROOT).replace('_', ' '),
          "",
          seed -> {
            Lottery lottery = kind.of(seed);
            Certificate result =
                ENGINE
                    .study(lottery)
                    .withPolicy("never", at -> false)
                    .certify(settings("never", "none", seed));
            return new Trial(result, lottery.loss(), lottery.optimum());
          });
    }
    Put put = new Put(36, 40, 0.06, 0.2, 1, 3);
    GridPut grid = new GridPut(put);
    row(
        "a learned put",
        "",
        seed -> {
          var study =
              ENGINE
                  .study(put)
                  .withPolicy(
                      "last",
                      at -> at.period() == put.dates() ? Put.Choice.EXERCISE : Put.Choice.HOLD);
          return new Trial(
              study.certify(settings("last", "learned", seed)),
              grid.american() - grid.european(),
              grid.american());
        });
  }

  /** The same for a learned bound with no last period. */
  static void endless() {
    Benchmarks.header("Model", "Gap covers", "Bound covers", "In doubt", "");
    double[] search = StepModels.JobSearch.values(0.8, 20);
    row(
        "a learned job search with no last period",
        "",
        seed ->
            new Trial(
                ENGINE
                    .study(new StepModels.JobSearch(0.8))
                    .certify(settings("threshold", "learned", seed).toBuilder().paths(400).build()),
                search[0] - search[1],
                search[0]));
  }

  /** Takes the families in turn, and holds each claim about 'never' to its true loss. */
  static void savingsAndTimedRuns() {
    Benchmarks.header("Claim", "Runs", "Holds", "In doubt");
    claim(
        "Loses at least",
        (lottery, seed) -> {
          var study =
              ENGINE
                  .study(lottery)
                  .withPolicy("never", at -> false)
                  .withPolicy("always", at -> true);
          return study.simulate(
              settings("never", "none", seed).toBuilder()
                  .policies(List.of("never", "always"))
                  .build());
        },
        (lottery, result) ->
            policy(result).saving().map(Saving::atLeast).orElse(0.0)
                <= lottery.loss() * (1 + 1e-6));
    claim(
        "Loses at most, in a run that the clock ends",
        (lottery, seed) ->
            ENGINE
                .study(lottery)
                .withPolicy("never", at -> false)
                .certify(
                    settings("never", "none", seed).toBuilder()
                        .paths(1_000_000_000)
                        .time(Duration.ofMillis(TIMED_MILLISECONDS))
                        .build()),
        (lottery, result) -> policy(result).gap().upper() >= lottery.loss() * (1 - 1e-6));
  }

  private static PolicyResult policy(Certificate result) {
    return Objects.requireNonNull(result.policies().get("never"));
  }

  private static void claim(
      String name,
      BiFunction<Lottery, Integer, Certificate> run,
      BiPredicate<Lottery, Certificate> holds) {
    Lottery.Kind[] kinds = Lottery.Kind.values();
    AtomicInteger held = new AtomicInteger();
    AtomicInteger doubted = new AtomicInteger();
    IntStream.range(0, SEEDS)
        .parallel()
        .forEach(
            seed -> {
              Lottery lottery = kinds[seed % kinds.length].of(seed);
              Certificate result = run.apply(lottery, seed);
              held.addAndGet(holds.test(lottery, result) ? 1 : 0);
              doubted.addAndGet(result.doubts().isEmpty() ? 0 : 1);
            });
    System.out.printf("| %s | %d | %d | %d |%n", name, SEEDS, held.get(), doubted.get());
  }

  private static Settings settings(String policy, String penalty, int seed) {
    return Settings.builder()
        .policies(List.of(policy))
        .penalties(List.of(penalty))
        .paths(PATHS)
        .seed(seed)
        .threads(1)
        .build();
  }

  private static void row(String name, String usual, IntFunction<Trial> trial) {
    List<Trial> trials = IntStream.range(0, SEEDS).parallel().mapToObj(trial).toList();
    System.out.printf(
        "| %s | %d | %d | %d | %s |%n",
        name,
        trials.stream().filter(Trial::coversLoss).count(),
        trials.stream().filter(Trial::coversOptimum).count(),
        trials.stream().filter(each -> !each.result().doubts().isEmpty()).count(),
        usual);
  }
}
