package org.dualbound.engine.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.engine.batch.Columns;
import org.dualbound.engine.batch.PathJob;
import org.dualbound.engine.lineup.Lineup;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Diagnostics;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.tuning.MixedPenalty;

/** Reads a certificate off a tally. */
final class Summary {
  private static final Comparator<Gap> TIGHTEST = Comparator.comparingDouble(Gap::upper);

  private final PathJob job;
  private final Lineup<?, ?, ?> lineup;
  private final Tally tally;
  private final ProvenFigures proven;
  private final Columns columns;
  private final Limits limits;
  private final List<Gap> gaps = new ArrayList<>();

  /** Each policy's tightest gap. */
  private final List<Gap> best = new ArrayList<>();

  /** Summarises the tally as if it held this many paths, which for a pilot run is a forecast. */
  Summary(PathJob job, Tally tally, ProvenFigures proven, long paths) {
    this.job = job;
    this.tally = tally;
    this.proven = proven;
    lineup = job.lineup();
    columns = job.columns();
    limits = new Limits(job, tally, proven, paths);
    double endless = Double.POSITIVE_INFINITY;
    for (int policy = 0; policy < columns.policies().size(); policy++) {
      int index = policy;
      List<Gap> own =
          limits.penalties().stream().map(penalty -> limits.gap(index, penalty)).toList();
      gaps.addAll(own);
      best.add(
          own.stream()
              .min(TIGHTEST)
              .orElse(
                  new Gap(
                      columns.policies().get(policy), "", endless, 0, endless, endless, endless)));
    }
  }

  Gap tightest() {
    return best.get(recommended());
  }

  /**
   * Returns the policy with the tightest gap, or with no bound the best mean. One that ties with it
   * within the gap's own error takes its place if its value is known at least twice as well.
   */
  private int recommended() {
    int sign = lineup.loaded().process().sense().sign();
    List<Integer> all = IntStream.range(0, best.size()).boxed().toList();
    int first =
        Collections.min(
            all,
            Comparator.<Integer>comparingDouble(policy -> best.get(policy).upper())
                .thenComparingDouble(
                    policy -> gaps.isEmpty() ? -sign * limits.value(policy).mean() : 0));
    double tie =
        best.get(first).upper()
            + best.get(first).stdError()
            + 1e-9 * Math.abs(limits.value(first).mean());
    return all.stream()
        .filter(policy -> !gaps.isEmpty() && best.get(policy).upper() <= tie)
        .filter(policy -> limits.value(policy).stdError() < limits.value(first).stdError() / 2)
        .min(Comparator.comparingDouble(policy -> limits.value(policy).stdError()))
        .orElse(first);
  }

  Certificate certificate(RunPlan plan, boolean partial, double setup, double seconds) {
    int recommended = recommended();
    Gap gap = best.get(recommended);
    Map<String, PolicyResult> policies = policies(recommended);
    Map<String, BoundResult> bounds = bounds();
    Map<String, Estimate> guarantees = new LinkedHashMap<>();
    for (int i = 0; i < columns.guarantees().size(); i++) {
      Estimate limit = limits.reported(tally.guarantees[i]);
      if (Double.isFinite(limit.mean())) {
        guarantees.put(columns.guarantees().get(i), limit);
      }
    }
    int penalty = columns.penalties().indexOf(gap.bound());
    Sampling sampling = job.paths().sampling();
    Caveats caveats = new Caveats(job, tally, gap, policies, bounds);
    boolean sampled =
        !limits.isProven(recommended) || (penalty >= 0 && proven.bound(penalty).isEmpty());
    List<String> doubts =
        sampled && sampling == Sampling.RANDOM
            ? caveats.doubts(plan.tails(), !limits.isProven(recommended))
            : List.of();
    return new Certificate(
        lineup.loaded().model().id(),
        lineup.loaded().process().sense(),
        sampling,
        tally.paths(),
        partial,
        lineup.settings().seed(),
        lineup.settings().confidence(),
        Collections.unmodifiableMap(policies),
        Collections.unmodifiableMap(bounds),
        Collections.unmodifiableMap(guarantees),
        gap,
        List.copyOf(gaps),
        penalty < 0
            ? new Diagnostics(List.of(), List.of())
            : tally.gaps[recommended][penalty].diagnostics(sampling != Sampling.ENUMERATED),
        Stream.of(doubts, lineup.notes(), lineup.setup().notes(), caveats.notes(sampled))
            .flatMap(List::stream)
            .toList(),
        setup,
        seconds,
        doubts);
  }

  private Map<String, PolicyResult> policies(int recommended) {
    Map<String, PolicyResult> results = new LinkedHashMap<>();
    for (int i = 0; i < columns.policies().size(); i++) {
      var policy = lineup.policies().get(i);
      results.put(
          policy.id(),
          new PolicyResult(
              limits.value(i),
              best.get(i),
              policy.call("explaining itself", policy.value()::explain),
              i == recommended
                  ? policy.call("drawing its timeline", policy.value()::timeline)
                  : Optional.empty(),
              i == recommended ? Optional.empty() : Optional.of(limits.saving(i, recommended)),
              proven.policy(i)));
    }
    return results;
  }

  private Map<String, BoundResult> bounds() {
    Map<String, BoundResult> results = new LinkedHashMap<>();
    for (int i : limits.penalties()) {
      results.put(
          columns.penalties().get(i),
          new BoundResult(
              limits.bound(i),
              limits.limit(i),
              Math.min(1, tally.solved[i].mean()),
              tally.slack[i].mean(),
              lineup.penalties().get(i).value() instanceof MixedPenalty<?, ?> mix
                  ? mix.weights()
                  : Map.of()));
    }
    return results;
  }
}
