package org.dualbound.engine.conformance;

import static org.dualbound.engine.conformance.Findings.require;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.dualbound.api.Bracket;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.engine.Settings;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.generic.Charger;
import org.dualbound.engine.generic.InnerSearch;
import org.dualbound.engine.generic.StepSimulator;
import org.dualbound.engine.lineup.Lineup;
import org.dualbound.engine.model.LoadedModel;
import org.dualbound.engine.paths.EnumeratedPaths;
import org.dualbound.engine.paths.PathCursor;
import org.dualbound.engine.paths.PathSet;
import org.dualbound.engine.statistics.Moments;
import org.dualbound.engine.text.Digits;

/** Holds the figures that replace sampled ones to every path, or to a sample if they are many. */
final class ProvenChecks<S, V, A> {
  private static final int SIMULATED_PATHS = 2000;
  private static final int SOLVED_PATHS = 200;
  private static final double ROUNDING = 1e-8;

  private final LoadedModel<S, V, A> subject;
  private final Settings settings;
  private final Walks<S, V, A> walks;

  ProvenChecks(LoadedModel<S, V, A> subject, Settings settings, Walks<S, V, A> walks) {
    this.subject = subject;
    this.settings = settings;
    this.walks = walks;
  }

  String checkValue(Plugin<Policy<V, A>> policy, Bracket claimed) {
    double[] none = {};
    return compare(
        "Its value is said to be from %s to %s".formatted(claimed.lower(), claimed.upper()),
        "value()",
        claimed,
        SIMULATED_PATHS,
        cursor -> {
          var stepper = new StepSimulator<>(subject.process(), cursor, List.of());
          return () -> stepper.run(policy, none, none);
        });
  }

  String checkBound(Plugin<Penalty<S, A>> penalty, double claimed) {
    return compare(
        "Its bound is said to be exactly " + claimed,
        "exactBound()",
        Bracket.exactly(claimed),
        SOLVED_PATHS,
        cursor -> {
          InnerSolver own = penalty.value().solver(Lineup.limits(settings)).orElse(null);
          if (own != null) {
            return () -> own.solve(cursor.values()).bound();
          }
          subject.requireSearchable(penalty);
          var charger = new Charger<>(subject.process(), penalty, cursor, settings);
          return new InnerSearch<>(subject.process(), cursor, charger, settings.stateLimit())
              ::solve;
        });
  }

  private String compare(
      String claim,
      String method,
      Bracket claimed,
      int usualPaths,
      Function<PathCursor, DoubleSupplier> measure) {
    double count = EnumeratedPaths.count(subject.sources());
    boolean all = count <= Inspection.MOST_ENUMERATED;
    PathCursor cursor =
        all
            ? new PathCursor(
                subject.sources(), Settings.builder().enumerate(true).build(), PathSet.REPORTED)
            : walks.cursor();
    int paths = all ? (int) count : walks.paths(usualPaths);
    DoubleSupplier figure = measure.apply(cursor);
    Moments moments = new Moments();
    double largest = 0;
    for (int path = 0; path < paths; path++) {
      double weight = cursor.moveTo(path);
      double value = figure.getAsDouble();
      moments.add(value, weight);
      largest = Math.max(largest, Math.abs(value));
    }
    double error = ROUNDING * largest + (all ? 0 : BoundedMean.of(moments, largest).error());
    String covered = (all ? "all " : "") + Digits.count(paths, "path");
    require(
        claimed.lower() - error <= moments.mean() && moments.mean() <= claimed.upper() + error,
        () ->
            "%s, but the mean over %s is %s. Correct %s, or leave it out."
                .formatted(claim, covered, moments.mean(), method));
    return covered;
  }
}
