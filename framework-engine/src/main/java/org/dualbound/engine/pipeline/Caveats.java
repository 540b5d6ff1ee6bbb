package org.dualbound.engine.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.dualbound.engine.batch.PathJob;
import org.dualbound.engine.guess.GuessMethod;
import org.dualbound.engine.hindsight.HindsightMethod;
import org.dualbound.engine.lineup.Lineup;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.statistics.GapSeries;

/** Says what a run's figures do not show. */
final class Caveats {
  private static final int FEW = 30;

  /** Slack is worth a word only in a gap that is at least this share of the policy's value. */
  private static final double NOTABLE_GAP = 1e-3;

  private final PathJob job;
  private final Tally tally;
  private final Gap gap;
  private final Map<String, PolicyResult> policies;
  private final Map<String, BoundResult> bounds;
  private final int policy;
  private final int penalty;
  private final List<String> notes = new ArrayList<>();

  Caveats(
      PathJob job,
      Tally tally,
      Gap gap,
      Map<String, PolicyResult> policies,
      Map<String, BoundResult> bounds) {
    this.job = job;
    this.tally = tally;
    this.gap = gap;
    this.policies = policies;
    this.bounds = bounds;
    policy = job.columns().policies().indexOf(gap.policy());
    penalty = job.columns().penalties().indexOf(gap.bound());
  }

  /** Returns why a verdict that rests on random paths cannot be trusted. */
  List<String> doubts(TailPilot tails, boolean valueIsSampled) {
    List<String> doubts =
        new ArrayList<>(tails.doubt(policy, penalty, gap.upper() - gap.mean()).stream().toList());
    if (valueIsSampled && tally.policies[policy].disagrees()) {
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
      guess();
    }
    if (job.paths().sampling() == Sampling.SCENARIOS) {
      note(
          "These are means over the given scenarios. They bound the true optimum only if the scenarios are independent draws from the instance's distributions.");
    }
    if (job.mixture().isPresent()) {
      note(
          "Rare outcomes matter here, so they were drawn more often, and each path was weighted to match.");
    }
    if (job.paths().sampling() != Sampling.ENUMERATED && penalty >= 0) {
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
    double[] path = new double[lineup.loaded().sources().width()];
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

  private void guess() {
    BoundResult plain = bounds.get(HindsightMethod.ID);
    BoundResult penalized = bounds.get(GuessMethod.PENALTY);
    int sign = job.lineup().loaded().process().sense().sign();
    if (plain != null
        && penalized != null
        && sign * (penalized.value().mean() - plain.value().mean())
            > 2 * (penalized.value().stdError() + plain.value().stdError())
                + 1e-9 * Math.abs(plain.value().mean())) {
      note(
          "The model's guess does worse than no penalty: the bound 'continuation' is looser than 'none'. The tightest is '%s'.",
          gap.bound());
    }
    if (plain != null
        && penalized != null
        && plain.value().stdError() > 0
        && plain.limit() == penalized.limit()
        && Objects.requireNonNull(bounds.get(gap.bound())).limit() == plain.limit()) {
      note(
          "The bound 'continuation' equals 'none'. A penalty charges only for the part of Q that depends on the step's draw, so let the approximate value use that draw.");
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
