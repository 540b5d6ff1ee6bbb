package org.dualbound.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.plugin.Training;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.linear.Amounts;
import org.dualbound.linear.LinearPolicies;
import org.dualbound.linear.models.Backorders;

/** Linear models: how a fit grows, and whether short lists cover. */
final class LinearBenchmark {
  private static final int SEEDS = 200;
  private static final int ROUNDS = 30;

  /** One thread, and a fit that is stopped after some rounds or some work. */
  private static final class Limited implements Training {
    private final RandomGenerator random;
    private final double work;
    private int rounds;

    Limited(long seed, double work, int rounds) {
      random = new SplittableRandom(seed);
      this.work = work;
      this.rounds = rounds;
    }

    @Override
    public long nextLong() {
      return random.nextLong();
    }

    @Override
    public <T> T shared(Class<T> type, Function<RandomGenerator, T> fit) {
      return fit.apply(this);
    }

    @Override
    public double work() {
      return work;
    }

    @Override
    public boolean proceed(String stage, double share) {
      return rounds-- > 0;
    }
  }

  private LinearBenchmark() {}

  static void growth() {
    Benchmarks.header("Periods", "Outcomes", "States", "ms a round", "µs a period and outcome");
    var unused = secondsOfRounds(new Reservoirs(12, 80, 4));
    for (Reservoirs model :
        List.of(
            new Reservoirs(12, 80, 4),
            new Reservoirs(120, 80, 4),
            new Reservoirs(12, 800, 4),
            new Reservoirs(12, 80, 16))) {
      double milliseconds = 1e3 * secondsOfRounds(model) / ROUNDS;
      System.out.printf(
          "| %d | %d | %d | %.1f | %.1f |%n",
          model.periods(),
          model.years(),
          model.regions(),
          milliseconds,
          1e3 * milliseconds / model.periods() / model.years());
    }
  }

  private static double secondsOfRounds(Reservoirs model) {
    var unused = model.start();
    long start = System.nanoTime();
    LinearPolicies.cuts(model, new Limited(1, Double.MAX_VALUE, ROUNDS));
    return (System.nanoTime() - start) / 1e9;
  }

  /** The fits get little work, so that their lists are short and vary much. */
  static void coverage() {
    Dualbound engine = Dualbound.create();
    Benchmarks.header("Inventory", "Optimum", "Mean limit", "Bound covers, of " + SEEDS);
    for (Backorders each : List.of(new Backorders(2, 1), new Backorders(5, 3))) {
      double[] limits =
          IntStream.range(0, SEEDS)
              .parallel()
              .mapToDouble(
                  seed ->
                      engine
                          .study(each)
                          .withPenalty(
                              "short",
                              LinearPolicies.bound(
                                  each,
                                  new Limited(
                                      seed,
                                      1e7 * each.leadTime() * each.leadTime(),
                                      Integer.MAX_VALUE)))
                          .withPolicy("ample", at -> Amounts.of("due in " + each.leadTime(), 100))
                          .certify(
                              Settings.builder()
                                  .policies(List.of("ample"))
                                  .penalties(List.of("short"))
                                  .paths(2)
                                  .threads(1)
                                  .build())
                          .bounds()
                          .values()
                          .iterator()
                          .next()
                          .limit())
              .toArray();
      System.out.printf(
          "| Lead time %d | %.2f | %.2f | %d |%n",
          each.leadTime(),
          each.optimum(),
          Arrays.stream(limits).average().orElseThrow(),
          Arrays.stream(limits).filter(limit -> limit <= each.optimum()).count());
    }
  }

  static void inventory() {
    Backorders model = new Backorders(20, 3);
    long start = System.nanoTime();
    Certificate result = Dualbound.create().study(model).certify();
    System.out.printf(
        "The optimum is %.2f. After %.0f s: %s%n",
        model.optimum(),
        (System.nanoTime() - start) / 1e9,
        Dualbound.text(result).lines().findFirst().orElseThrow());
  }
}
