package org.dualbound.benchmarks;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.dualbound.api.Simulator;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.run.batch.Batch;
import org.dualbound.engine.run.batch.PathJob;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The cost of a path with the paper's main bound, against sampling and simulating alone. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class KernelBenchmark {
  private static final int SIZE = 1000;
  private static final double[] NONE = {};

  @Param({"knapsack exponential", "knapsack uniform", "knapsack Bernoulli", "scheduling", "search"})
  String instance;

  private Rig<?, ?, ?> rig;
  private Simulator simulator;
  private PathJob job;
  private long path;

  @Setup
  public void prepare() {
    rig = rigOf(instance);
    simulator = rig.simulator();
    job = rig.job();
  }

  private static Rig<?, ?, ?> rigOf(String instance) {
    String[] words = instance.split(" ", -1);
    Families family = Families.valueOf(words[0].toUpperCase(Locale.ROOT));
    return words.length == 1
        ? Rig.of(family, SIZE)
        : new Rig<>(
            Families.knapsack(SIZE, words[1]), family.policy, family.penalty, Settings.builder());
  }

  @Benchmark
  public double floor() {
    return simulator.run(rig.path(path++), NONE, NONE);
  }

  @Benchmark
  public Batch bound() {
    return job.run(path++, 1);
  }

  static void run() throws RunnerException {
    Map<String, Map<String, Double>> times = new TreeMap<>();
    var options =
        new OptionsBuilder()
            .include(KernelBenchmark.class.getName())
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    for (RunResult result : new Runner(options.build()).run()) {
      times
          .computeIfAbsent(result.getParams().getParam("instance"), key -> new HashMap<>())
          .put(result.getPrimaryResult().getLabel(), result.getPrimaryResult().getScore());
    }
    Benchmarks.header(
        "Instance", "Bound", "Floor, µs", "With the bound, µs", "Ratio", "Slack / gap");
    for (var entry : times.entrySet()) {
      double floor = Objects.requireNonNull(entry.getValue().get("floor"));
      double bound = Objects.requireNonNull(entry.getValue().get("bound"));
      Certificate result = rigOf(entry.getKey()).certify(10_000, 1);
      double slack = Objects.requireNonNull(result.bounds().get(result.gap().bound())).slack();
      System.out.printf(
          "| %s | `%s` | %.1f | %.1f | %.1f | %.1f%% |%n",
          entry.getKey(),
          result.gap().bound(),
          floor,
          bound,
          bound / floor,
          100 * slack / result.gap().mean());
    }
  }
}
