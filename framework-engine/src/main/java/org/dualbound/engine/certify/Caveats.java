package org.dualbound.engine.certify;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.dualbound.api.Sense;
import org.dualbound.engine.certify.statistics.GapSeries;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.plan.Lineup;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.run.batch.PathJob;
import org.dualbound.engine.run.paths.Truncation;

/** Says what a run's figures do not show. */
final class Caveats {
  private static final int FEW = 30;

  /** Slack is worth a word only in a gap that is at least this share of the policy's value. */
  private static final double NOTABLE_GAP = 1e-3;

  private final PathJob job;
  private final Sampling sampling;
  private final Tally tally;
  private final Gap gap;
  private final Map<String, PolicyResult> policies;
  private final Map<String, BoundResult> bounds;
  private final int policy;
  private final int penalty;
  private final List<String> notes = new ArrayList<>();

  Caveats(
      PathJob job,
      Sampling sampling,
      Tally tally,
      Gap gap,
      Map<String, PolicyResult> policies,
      Map<String, BoundResult> bounds) {
    this.job = job;
    this.sampling = sampling;
    this.tally = tally;
    this.gap = gap;
    this.policies = policies;
    this.bounds = bounds;
    policy = job.columns().policies().indexOf(gap.policy());
    penalty = job.columns().penalties().indexOf(gap.bound());
  }

  /** Returns why figures that rest on random paths cannot be trusted. */
  List<String> doubts(TailPilot tails, IntPredicate isProven, ProvenFigures proven) {
    List<String> doubts = new ArrayList<>();
    List<String> missed = new ArrayList<>();
    boolean sampled = false;
    for (int each = 0; each < policies.size(); each++) {
      String id = job.columns().policies().get(each);
      PolicyResult result = Objects.requireNonNull(policies.get(id));
      int bound = job.columns().penalties().indexOf(result.gap().bound());
      if (!isProven.test(each) || (bound >= 0 && proven.bound(bound).isEmpty())) {
        sampled = true;
        double margin =
            bound < 0 ? 2 * result.value().stdError() : result.gap().upper() - result.gap().mean();
        if (tails.misses(each, bound, margin, tally.paths())) {
          missed.add(id);
        }
      }
    }
    if (!missed.isEmpty()) {
      doubts.add(
          "A pilot run found rare outcomes that matter to '%s', and they were not drawn often enough. Run more paths."
              .formatted(String.join("' and '", missed)));
    }
    if (sampled) {
      tails.failure(tally.paths()).ifPresent(doubts::add);
      doubts.addAll(job.lineup().size().doubts());
    }
    if (!isProven.test(policy) && tally.policies[policy].disagrees()) {
      doubts.add(
          "The means of '%s' with and without charges should agree, but differ by more than chance explains. Rare outcomes that matter were not drawn, or a penalty is biased. Run more paths, or run 'check'."
              .formatted(gap.policy()));
    }
    return doubts;
  }

  /** Returns the remarks. Those on sampling are for a verdict that rests on it. */
  List<String> notes(boolean sampled) {
    for (int i = 0; i < tally.refusedAt.length; i++) {
      if (tally.refusedAt[i] > 0) {
        note(
            "The bound '%s' was dropped: the inner problem of path %,d was too large, and leaving that path out would bias the bound. Raise the setting 'stateLimit', now %,d.",
            job.columns().penalties().get(i),
            tally.refusedAt[i],
            job.lineup().settings().stateLimit());
      }
    }
    if (penalty >= 0) {
      slack();
    }
    Sense sense = job.lineup().loaded().process().sense();
    job.lineup()
        .setup()
        .methods()
        .forEach(method -> notes.addAll(method.remarks(sense, policies, bounds, gap.bound())));
    if (job.lineup().sources().truncation().filter(Truncation::isAverage).isPresent()) {
      notes.add(Structure.AVERAGES);
    }
    if (sampling == Sampling.SCENARIOS) {
      note(
          "These are means over the given scenarios. They bound the true optimum only if the scenarios are independent draws from the instance's distributions.");
    }
    if (job.mixture().isPresent()) {
      note(
          "Rare outcomes matter here, so they were drawn more often, and each path was weighted to match.");
    }
    if (sampling != Sampling.ENUMERATED && penalty >= 0) {
      if (sampled) {
        fewGaps(tally.gaps[policy][penalty]);
      }
      bounds.forEach(this::crossing);
    }
    return notes;
  }

  private void slack() {
    BoundResult bound = Objects.requireNonNull(bounds.get(gap.bound()));
    if (gap.relative() >= NOTABLE_GAP && bound.slack() > gap.mean() / 2 && searches()) {
      note(
          "Most of the gap may be slack, where the solver of '%s' stopped early. To narrow it, %s.",
          gap.bound(),
          bound.solvedShare() < 1 ? "raise the setting 'effort'" : "lower the setting 'tolerance'");
    }
  }

  /** A relaxation seeks no solution, and more effort would not help it. */
  private boolean searches() {
    Lineup<?, ?, ?> lineup = job.lineup();
    var plugin = lineup.penalties().get(penalty);
    double[] path = new double[lineup.sources().width()];
    job.paths().fill(0, path);
    return plugin.call(
        "solving an inner problem",
        () ->
            plugin
                .value()
                .solver(Lineup.limits(lineup.settings()))
                .filter(solver -> !Double.isNaN(solver.solve(path).best()))
                .isPresent());
  }

  private void fewGaps(GapSeries series) {
    if (series.pathsAboveLeast() == 0 && gap.mean() == 0) {
      note(
          "No gap was seen on %,d paths. That does not prove the policy optimal: the upper limit allows for rare paths that were not drawn.",
          tally.paths());
    } else if (tally.paths() < FEW) {
      note("With so few paths the confidence limit is rough. Run more of them.");
    } else if (series.pathsAboveLeast() < FEW && job.mixture().isEmpty()) {
      note(
          "The gap rose above its least value on only %.0f of the paths, so its upper limit is cautious. More paths would tighten it.",
          series.pathsAboveLeast());
    }
  }

  private void crossing(String id, BoundResult bound) {
    int sign = job.lineup().loaded().process().sense().sign();
    double value = bound.value().mean();
    List<String> ahead =
        policies.entrySet().stream()
            .filter(
                each -> sign * (each.getValue().value().mean() - value) > 1e-8 * Math.abs(value))
            .map(Map.Entry::getKey)
            .toList();
    if (!ahead.isEmpty()) {
      note(
          "The estimate of '%s' passes that of the bound '%s'. This is sampling noise; the gap is measured path by path.",
          String.join("' and of '", ahead), id);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void note(String format, Object... values) {
    notes.add(String.format(Locale.ROOT, format, values));
  }
}
