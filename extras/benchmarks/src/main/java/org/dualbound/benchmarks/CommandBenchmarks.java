package org.dualbound.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the launcher as a user would, so times include start-up, reading and fitting. */
final class CommandBenchmarks {
  private static final String SUITE = "extras/benchmarks/suite/";
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Map<String, String> PAPER_OPTIONS =
      Map.of(
          "knapsack",
          "--policy greedy,effective-greedy --penalty none,linear,effective",
          "scheduling",
          "--policy wsept,listed --penalty none,single-machine,start-time",
          "search",
          "--policy reservation,lagrangian --penalty none,reservation,reservation-in-order,lagrangian");

  private record Run(JsonNode result, double seconds) {
    double at(String pointer) {
      return result.requiredAt(pointer).asDouble();
    }
  }

  private CommandBenchmarks() {}

  static void gaps() throws IOException, InterruptedException {
    warmUp("");
    Benchmarks.header("Instance", "Paper", "Dualbound", "Ratio", "Policy", "Bound", "Seconds");
    Map<String, List<Double>> logRatios = new LinkedHashMap<>();
    for (var entry : paperGaps().properties()) {
      Run run = run("", SUITE + entry.getKey() + ".json");
      double paper = entry.getValue().asDouble();
      double ours = run.at("/gap/relativeUpper");
      logRatios
          .computeIfAbsent(run.result().get("problem").asText(), key -> new ArrayList<>())
          .add(Math.log(paper / ours));
      System.out.printf(
          "| %s | %.3g%% | %.3g%% | %.1f | `%s` | `%s` | %.1f |%n",
          entry.getKey(),
          100 * paper,
          100 * ours,
          paper / ours,
          run.result().at("/gap/policy").asText(),
          run.result().at("/gap/bound").asText(),
          run.seconds());
    }
    logRatios.forEach(
        (problem, logs) ->
            System.out.printf(
                "| **%s, geometric mean** | | | **%.1f** | | | |%n",
                problem, Math.exp(logs.stream().mapToDouble(x -> x).average().orElseThrow())));
  }

  static void paper() throws IOException, InterruptedException {
    warmUp("");
    Benchmarks.header("Instance", "Mean gap / paper's", "Seconds");
    for (var entry : paperGaps().properties()) {
      String options = PAPER_OPTIONS.get(entry.getKey().replaceAll("-.*", ""));
      Run run = run("", SUITE + entry.getKey() + ".json --paths 10000 " + options);
      System.out.printf(
          "| %s | %.2f | %.1f |%n",
          entry.getKey(), run.at("/gap/relative") / entry.getValue().asDouble(), run.seconds());
    }
  }

  static void startAndMemory() throws IOException, InterruptedException {
    warmUp("");
    Benchmarks.header("Command", "Seconds");
    String linear = SUITE + "knapsack-100-exponential.json --policy greedy --penalty linear";
    for (String arguments :
        List.of("examples/paper-knapsack.yaml", "examples/knapsack.yaml", linear)) {
      System.out.printf("| `./dualbound run %s` | %.2f |%n", arguments, medianSeconds(arguments));
    }
    System.out.printf(
        "| The last with `--paths 10000000` and `JAVA_OPTS=-Xmx128m` | %.1f |%n",
        run("-Xmx128m", linear + " --paths 10000000").seconds());
  }

  static void spark() throws IOException, InterruptedException {
    warmUp(" --spark local[2]");
    Benchmarks.header("Paths", "Two threads, s", "`local[2]`, s", "Overhead, s");
    for (long paths : new long[] {10, 1_000_000, 6_000_000}) {
      String arguments =
          SUITE
              + "knapsack-1000-exponential.json --policy greedy --penalty linear --paths "
              + paths;
      Run threads = run("", arguments + " --threads 2");
      Run spark = run("", arguments + " --spark local[2]");
      Benchmarks.requireEqual(threads.at("/gap/upper"), spark.at("/gap/upper"), 0, "Spark");
      System.out.printf(
          "| %,d | %.1f | %.1f | %.1f |%n",
          paths, threads.seconds(), spark.seconds(), spark.seconds() - threads.seconds());
    }
  }

  private static JsonNode paperGaps() throws IOException {
    return JSON.readTree(new File(SUITE + "paper-gaps.json"));
  }

  /** Lets the launcher build what it needs. */
  private static void warmUp(String options) throws IOException, InterruptedException {
    run("", "examples/paper-knapsack.yaml --paths 10" + options);
  }

  private static double medianSeconds(String arguments) throws IOException, InterruptedException {
    double[] seconds = new double[5];
    for (int i = 0; i < seconds.length; i++) {
      seconds[i] = run("", arguments).seconds();
    }
    Arrays.sort(seconds);
    return seconds[seconds.length / 2];
  }

  private static Run run(String javaOptions, String arguments)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(("./dualbound run --format json " + arguments).split(" ", -1))
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("JAVA_OPTS", javaOptions);
    long start = System.nanoTime();
    Process process = builder.start();
    byte[] output = process.getInputStream().readAllBytes();
    if (process.waitFor() != 0) {
      throw new IllegalStateException("This failed: " + String.join(" ", builder.command()));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Run(JSON.readTree(output), seconds);
  }
}
