package org.dualbound.app;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dualbound.engine.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that simulates paths and solves their inner problems. */
final class PathOptions {
  @Option(
      names = "--policy",
      paramLabel = "ID",
      split = ",",
      order = 10,
      description = "A policy to run. Repeatable; 'dualbound list' has the ids.")
  List<String> policies = new ArrayList<>();

  @Option(
      names = "--penalty",
      paramLabel = "ID",
      split = ",",
      order = 11,
      description = "A penalty whose bound to compute. Repeatable.")
  List<String> penalties = new ArrayList<>();

  @Option(
      names = "--paths",
      paramLabel = "N",
      order = 20,
      converter = Converters.LargeCount.class,
      description = "How many paths to draw.")
  @Nullable Long paths;

  @Option(
      names = "--seed",
      paramLabel = "S",
      order = 24,
      description = "The seed of the paths. The default is fixed.")
  @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "T",
      order = 25,
      converter = Converters.Count.class,
      description = "Threads to use; by default, all cores. They change no digit.")
  @Nullable Integer threads;

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      order = 30,
      converter = Converters.Share.class,
      description =
          "An inner solve may stop within this relative distance of its proven bound. 0 asks for the optimum.")
  @Nullable Double tolerance;

  @Option(
      names = "--effort",
      paramLabel = "N",
      order = 31,
      converter = Converters.LargeCount.class,
      description =
          "The work limit of one inner solve. Less gives a weaker bound, never a wrong one.")
  @Nullable Long effort;

  @Option(
      names = "--nested-samples",
      paramLabel = "N",
      order = 32,
      converter = Converters.Count.class,
      description = "Samples for each expectation that has no exact form.")
  @Nullable Integer nestedSamples;

  void applyTo(Settings.Builder settings) {
    settings.policies(policies.stream().distinct().toList());
    settings.penalties(penalties.stream().distinct().toList());
    Optional.ofNullable(paths).ifPresent(settings::paths);
    Optional.ofNullable(seed).ifPresent(settings::seed);
    Optional.ofNullable(threads).ifPresent(settings::threads);
    Optional.ofNullable(tolerance).ifPresent(settings::tolerance);
    Optional.ofNullable(effort).ifPresent(settings::effort);
    Optional.ofNullable(nestedSamples).ifPresent(settings::nestedSamples);
  }
}
