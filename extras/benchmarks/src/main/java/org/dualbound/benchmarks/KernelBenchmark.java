package org.dualbound.benchmarks;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.dualbound.api.Simulator;
import org.dualbound.engine.batch.Batch;
import org.dualbound.engine.batch.Job;
import org.dualbound.engine.result.Certificate;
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

  @Param({"KNAPSACK", "SCHEDULING", "SEARCH"})
  String family;

  private Rig<?, ?, ?> rig;
  private Simulator simulator;
  private Job job;
  private long path;

  @Setup
  public void prepare() {
    rig = Rig.of(Families.valueOf(family), SIZE);
    simulator = rig.simulator();
    job = rig.job();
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
    Map<String, Double> times = new HashMap<>();
    var options =
        new OptionsBuilder()
            .include(KernelBenchmark.class.getName())
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    for (RunResult result : new Runner(options.build()).run()) {
      String key = result.getParams().getParam("family") + result.getPrimaryResult().getLabel();
      times.put(key, result.getPrimaryResult().getScore());
    }
    Benchmarks.header("Bound", "Floor, µs", "With the bound, µs", "Ratio", "Slack / gap");
    for (Families each : Families.values()) {
      double floor = Objects.requireNonNull(times.get(each + "floor"));
      double bound = Objects.requireNonNull(times.get(each + "bound"));
      Certificate result = Rig.of(each, SIZE).certify(10_000, 1);
      double slack = Objects.requireNonNull(result.bounds().get(each.penalty)).slack();
      System.out.printf(
          "| %s `%s` | %.1f | %.1f | %.1f | %.1f%% |%n",
          result.problem(),
          each.penalty,
          floor,
          bound,
          bound / floor,
          100 * slack / result.gap().mean());
    }
  }
}
