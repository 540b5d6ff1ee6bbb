package org.dualbound.engine.certify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.api.DecisionProcess;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.plan.Lineup;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Diagnostics;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.run.batch.Columns;
import org.dualbound.engine.run.batch.PathJob;
import org.dualbound.engine.use.FittedLineup;

/** Reads a certificate off a tally. */
public final class Summary {
  private static final Comparator<Gap> TIGHTEST = Comparator.comparingDouble(Summary::loss);

  private final PathJob job;
  private final Lineup<?, ?, ?> lineup;
  private final FittedLineup<?, ?, ?> fitted;
  private final Tally tally;
  private final ProvenFigures proven;
  private final TailPilot tails;
  private final Sampling sampling;
  private final Columns columns;
  private final Estimates limits;
  private final List<Gap> gaps = new ArrayList<>();

  /** Each policy's tightest gap. */
  private final List<Gap> best = new ArrayList<>();

  /** Summarises the tally as if it held this many paths, which for a pilot run is a forecast. */
  public Summary(PathJob job, Tally tally, ProvenFigures proven, TailPilot tails, long paths) {
    this.job = job;
    this.tails = tails;
    sampling = paths == 0 ? Sampling.ENUMERATED : job.paths().sampling();
    this.tally = tally;
    this.proven = proven;
    lineup = job.lineup();
    fitted = new FittedLineup<>(lineup);
    columns = job.columns();
    limits = new Estimates(job, tally, proven, tails, paths);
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

  /** Optimal policies tie, whatever rounding their limits carry. */
  private static double loss(Gap gap) {
    return gap.exact() && gap.mean() == 0 ? -1 : gap.upper();
  }

  public Gap tightest() {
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
            Comparator.<Integer>comparingDouble(policy -> loss(best.get(policy)))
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

  public Certificate certificate(boolean partial, double setup, double seconds) {
    int recommended = recommended();
    Gap gap = best.get(recommended);
    Map<String, PolicyResult> policies = policies(recommended);
    Map<String, BoundResult> bounds = bounds();
    Map<String, Estimate> guarantees = new LinkedHashMap<>();
    for (int i = 0; tally.paths() > 0 && i < columns.guarantees().size(); i++) {
      Estimate limit = limits.reported(tally.guarantees[i]);
      if (Double.isFinite(limit.mean())) {
        guarantees.put(columns.guarantees().get(i), limit);
      }
    }
    int penalty = columns.penalties().indexOf(gap.bound());
    Caveats caveats = new Caveats(job, sampling, tally, gap, policies, bounds);
    boolean sampled =
        !limits.isProven(recommended) || (penalty >= 0 && proven.bound(penalty).isEmpty());
    List<String> doubts =
        sampling == Sampling.RANDOM ? caveats.doubts(tails, limits::isProven, proven) : List.of();
    DecisionProcess<?, ?, ?> declared = lineup.setup().structure().declared();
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
        penalty < 0 || tally.paths() == 0
            ? new Diagnostics(List.of(), List.of())
            : tally.gaps[recommended][penalty].diagnostics(sampling != Sampling.ENUMERATED),
        Stream.of(doubts, lineup.notes(), caveats.notes(sampled), lineup.setup().notes())
            .flatMap(List::stream)
            .toList(),
        setup,
        seconds,
        doubts,
        lineup.plan(),
        !lineup.loaded().model().call("being set up", declared::listsEveryAction),
        Optional.of(fitted));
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
              fitted.explain(policy.id(), i == recommended),
              i == recommended
                  ? policy.call("drawing its timeline", policy.value()::timeline)
                  : Optional.empty(),
              i == recommended ? Optional.empty() : Optional.of(limits.saving(i, recommended)),
              limits.bracket(i)));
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
              tally.paths() == 0 ? 1 : Math.min(1, tally.solved[i].mean()),
              tally.slack[i].mean(),
              DerivedPenalty.of(lineup.penalties().get(i).value()).weights()));
    }
    return results;
  }
}
