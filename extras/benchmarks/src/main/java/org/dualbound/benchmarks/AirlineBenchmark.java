package org.dualbound.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Certificate;

/**
 * Default runs on Topaloglu's airline networks. The environment variable {@code AIRLINE_NETWORKS}
 * names the folder of his {@code rm_*.txt} files.
 */
final class AirlineBenchmark {
  private AirlineBenchmark() {}

  static void run() throws IOException {
    String folder = System.getenv("AIRLINE_NETWORKS");
    if (folder == null || !Files.isDirectory(Path.of(folder))) {
      System.out.println("Skipped. Set AIRLINE_NETWORKS to the folder of the rm_*.txt files.");
      return;
    }
    List<Path> files;
    try (Stream<Path> all = Files.walk(Path.of(folder))) {
      files = all.filter(file -> name(file).matches("rm_.*\\.txt")).sorted().toList();
    }
    if (files.isEmpty()) {
      System.out.println("Skipped. There is no rm_*.txt file in " + folder + ".");
      return;
    }
    Benchmarks.header(
        "Network",
        "`first-come`",
        "`bid-price`",
        "`priced`",
        "`lagrangian`",
        "`repriced`",
        "Optimum at most",
        "Gap",
        "At most",
        "Paths",
        "Seconds");
    Dualbound engine = Dualbound.create();
    double means = 0;
    double limits = 0;
    for (Path file : files) {
      Certificate result = engine.study(AirlineFile.read(file)).certify();
      BoundResult repriced = Objects.requireNonNull(result.bounds().get("repriced"));
      System.out.printf(
          "| %s | %,.0f | %,.0f | %,.0f | %,.0f | %,.0f | %,.0f | %.3f%% | %.3f%% | %,d | %.1f |%n",
          name(file).replace(".txt", ""),
          value(result, "first-come"),
          value(result, "bid-price"),
          value(result, "priced"),
          Objects.requireNonNull(result.bounds().get("lagrangian")).value().mean(),
          repriced.value().mean(),
          repriced.limit(),
          100 * result.gap().relative(),
          100 * result.gap().relativeUpper(),
          result.paths(),
          result.setupSeconds() + result.pathSeconds());
      means += Math.log(result.gap().relative()) / files.size();
      limits += Math.log(result.gap().relativeUpper()) / files.size();
    }
    System.out.printf(
        "%nGeometric means: gap %.3f%%, at most %.3f%%.%n",
        100 * Math.exp(means), 100 * Math.exp(limits));
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static double value(Certificate result, String policy) {
    return Objects.requireNonNull(result.policies().get(policy)).value().mean();
  }
}
