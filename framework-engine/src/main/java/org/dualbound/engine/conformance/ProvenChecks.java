package org.dualbound.engine.conformance;

import static org.dualbound.engine.conformance.Findings.require;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.dualbound.api.Bracket;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.engine.Settings;
import org.dualbound.engine.certify.statistics.Moments;
import org.dualbound.engine.graph.Charger;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.graph.Gains;
import org.dualbound.engine.graph.InnerSearch;
import org.dualbound.engine.graph.StepSimulator;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.plan.Lineup;
import org.dualbound.engine.run.paths.EnumeratedPaths;
import org.dualbound.engine.run.paths.PathCursor;
import org.dualbound.engine.run.paths.PathSet;
import org.dualbound.engine.text.Digits;

/** Holds the figures that replace sampled ones to every path, or to a sample if they are many. */
final class ProvenChecks<S, V, A> {
  private static final int SIMULATED_PATHS = 2000;
  private static final int SOLVED_PATHS = 200;
  private static final double ROUNDING = 1e-8;

  /** A bound that is proven once holds on every path, so a few can show a fault. */
  private static final int PROVEN_PATHS = 10;

  private static final long MOST_CALLS = 2_000_000;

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
        true,
        cursor -> {
          var stepper = new StepSimulator<>(subject.process(), cursor, List.of());
          return () -> stepper.run(policy, none, none);
        });
  }

  /**
   * Holds an exact bound to the mean of the inner problems. The engine's own have no solver that
   * could repeat the claim, so they meet the generic search, which may find less than they prove.
   */
  String checkBound(Plugin<Penalty<S, A>> penalty, double claimed) {
    DerivedPenalty<S, A> derived = DerivedPenalty.of(penalty.value());
    Sense sense = subject.process().sense();
    Bracket allowed = Gains.around(claimed, 8 * derived.rounding());
    if (derived.isProven() && derived.excess().isEmpty()) {
      allowed =
          Gains.signed(
              sense, new Bracket(Double.NEGATIVE_INFINITY, sense.sign() * allowed.best(sense)));
    }
    return compare(
        "Its bound is said to be exactly " + claimed,
        "exactBound()",
        allowed,
        derived.isProven() ? PROVEN_PATHS : SOLVED_PATHS,
        !derived.isProven(),
        cursor -> {
          InnerSolver own = penalty.value().solver(Lineup.limits(settings)).orElse(null);
          if (own != null) {
            return () -> own.solve(cursor.values()).bound();
          }
          subject.structure().requireSearchable(penalty);
          var charger = new Charger<>(subject.process(), penalty, cursor, settings);
          var search = new InnerSearch<>(subject.process(), cursor, charger, settings.stateLimit());
          search.watch(
              calls -> {
                if (derived.isProven() && calls > MOST_CALLS) {
                  throw new LimitException(
                      "The inner problems are too large to search. Use a smaller instance.");
                }
              });
          return search::solve;
        });
  }

  private String compare(
      String claim,
      String method,
      Bracket claimed,
      int usualPaths,
      boolean inTheMean,
      Function<PathCursor, DoubleSupplier> measure) {
    double count = EnumeratedPaths.count(subject.sources());
    boolean all = inTheMean && count <= Inspection.MOST_ENUMERATED;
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
    double error =
        ROUNDING * largest + (all || !inTheMean ? 0 : BoundedMean.of(moments, largest).error());
    String covered = (all ? "all " : "") + Digits.count(paths, "path");
    require(
        claimed.lower() - error <= moments.mean() && moments.mean() <= claimed.upper() + error,
        () ->
            "%s, but the mean over %s is %s. Correct %s, or leave it out."
                .formatted(claim, covered, moments.mean(), method));
    return covered;
  }
}
