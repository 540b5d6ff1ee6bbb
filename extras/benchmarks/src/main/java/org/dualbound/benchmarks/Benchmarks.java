package org.dualbound.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs the sections that are named, from the root of a checkout. */
public final class Benchmarks {
  private interface Section {
    void run() throws Exception;
  }

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Locale.setDefault(Locale.ROOT);
    Map<String, Section> sections = new LinkedHashMap<>();
    sections.put("gaps", CommandBenchmarks::gaps);
    sections.put("paper", CommandBenchmarks::paper);
    sections.put("mip", MipComparison::run);
    sections.put("floor", KernelBenchmark::run);
    sections.put("generic", GenericComparison::run);
    sections.put("growth", EngineBenchmarks::growth);
    sections.put("hard", EngineBenchmarks::hard);
    sections.put("threads", EngineBenchmarks::threads);
    sections.put("coverage", CoverageBenchmark::run);
    sections.put("claims", CoverageBenchmark::savingsAndTimedRuns);
    sections.put("endless-coverage", CoverageBenchmark::endless);
    sections.put("learned", LearningBenchmark::gaps);
    sections.put("steps", LearningBenchmark::steps);
    sections.put("interfaces", LearningBenchmark::interfaces);
    sections.put("stores", LearningBenchmark::stores);
    sections.put("store-growth", LearningBenchmark::storeGrowth);
    sections.put("finmath", LearningBenchmark::finmath);
    sections.put("by-hand", LearningBenchmark::byHand);
    sections.put("stage", StageComparison::run);
    sections.put("cut-growth", LinearBenchmark::growth);
    sections.put("short-lists", LinearBenchmark::coverage);
    sections.put("backorders", LinearBenchmark::inventory);
    sections.put("parts", CoupledBenchmark::run);
    sections.put("hotels", HotelBenchmark::run);
    sections.put("stationary", StationaryBenchmark::run);
    sections.put("projects", ProjectBenchmark::run);
    sections.put("reading", ReadingBenchmark::run);
    sections.put("command", CommandBenchmarks::startAndMemory);
    List<String> usual = List.copyOf(sections.keySet());
    sections.put("airlines", AirlineBenchmark::run);
    sections.put("spark", CommandBenchmarks::spark);
    for (String name : arguments.length == 0 ? usual : List.of(arguments)) {
      Section section = sections.get(name);
      if (section == null) {
        System.err.println("There is no section '" + name + "'. Use one of " + sections.keySet());
        System.exit(2);
        return;
      }
      System.out.printf("%n## %s%n%n", name);
      section.run();
    }
  }

  static void header(String... columns) {
    System.out.println("| " + String.join(" | ", columns) + " |");
    System.out.println("|---" + "|--:".repeat(columns.length - 1) + "|");
  }

  /** Stops the benchmarks if two methods that should agree do not. */
  static void requireEqual(double ours, double theirs, double tolerance, String what) {
    if (!(Math.abs(ours - theirs) <= tolerance * Math.abs(ours))) {
      throw new IllegalStateException(what + " gives " + theirs + ", but Dualbound gives " + ours);
    }
  }
}
