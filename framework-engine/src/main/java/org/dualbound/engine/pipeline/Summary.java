package org.dualbound.engine.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dualbound.engine.batch.Columns;
import org.dualbound.engine.batch.PathJob;
import org.dualbound.engine.lineup.Lineup;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.statistics.Confidence;
import org.dualbound.engine.statistics.CrossFittedMean;
import org.dualbound.engine.statistics.GapSeries;
import org.dualbound.engine.tuning.MixedPenalty;

/** Reads a certificate off a tally. */
final class Summary {
  private static final Comparator<Gap> TIGHTEST = Comparator.comparingDouble(Gap::upper);

  private final Lineup<?, ?, ?> lineup;
  private final Tally tally;
  private final Columns columns;
  private final Sampling sampling;
  private final boolean exact;
  private final Confidence confidence;

  /** What paths that were not drawn are known to add to some mean. Every limit allows for it. */
  private final double unseen;

  private final List<Gap> gaps = new ArrayList<>();

  /** Summarises the tally as if it held this many paths, which for a pilot run is a forecast. */
  Summary(PathJob job, Tally tally, long paths) {
    this.tally = tally;
    lineup = job.lineup();
    columns = job.columns();
    sampling = job.paths().sampling();
    exact = sampling == Sampling.ENUMERATED;
    int pairs = columns.policies().size() * columns.penalties().size();
    confidence = Confidence.of(lineup.settings().confidence(), pairs, paths);
    unseen =
        Arrays.stream(tally.policies).mapToDouble(CrossFittedMean::unexplained).max().orElseThrow()
            * tally.paths()
            / paths;
    for (int policy = 0; policy < columns.policies().size(); policy++) {
      for (int penalty = 0; penalty < columns.penalties().size(); penalty++) {
        gaps.add(gap(policy, penalty));
      }
    }
  }

  Gap tightest() {
    return Collections.min(gaps, TIGHTEST);
  }

  Certificate certificate(
      List<String> earlierNotes, boolean partial, double setup, double seconds) {
    Gap gap = tightest();
    Map<String, PolicyResult> policies = policies();
    Map<String, BoundResult> bounds = bounds();
    Map<String, Estimate> guarantees = new LinkedHashMap<>();
    for (int i = 0; i < columns.guarantees().size(); i++) {
      Estimate limit = reported(tally.guarantees[i].estimate());
      if (Double.isFinite(limit.mean())) {
        guarantees.put(columns.guarantees().get(i), limit);
      }
    }
    int sign = lineup.loaded().process().sense().sign();
    List<String> notes = new ArrayList<>(earlierNotes);
    if (unseen > 0) {
      notes.add(Caveats.unseen(unseen));
    }
    notes.addAll(Caveats.of(sampling, tally.paths(), sign, series(gap), policies, bounds));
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
        series(gap).diagnostics(!exact),
        List.copyOf(notes),
        setup,
        seconds);
  }

  private Gap gap(int policy, int penalty) {
    GapSeries series = tally.gaps[policy][penalty];
    Estimate estimate = reported(series.estimate());
    double mean = Math.max(0, estimate.mean());
    double upper = exact ? mean : Math.max(mean, series.upperLimit(confidence)) + unseen;
    double size = Math.abs(tally.policies[policy].estimate().mean());
    return new Gap(
        columns.policies().get(policy),
        columns.penalties().get(penalty),
        mean,
        estimate.stdError(),
        upper,
        mean == 0 ? 0 : mean / size,
        upper == 0 ? 0 : upper / size);
  }

  private Map<String, PolicyResult> policies() {
    Map<String, PolicyResult> results = new LinkedHashMap<>();
    for (int i = 0; i < columns.policies().size(); i++) {
      var policy = lineup.policies().get(i);
      Estimate value = reported(tally.policies[i].estimate());
      results.put(
          policy.id(),
          new PolicyResult(
              new Estimate(value.mean(), value.stdError() + tally.policies[i].unexplained()),
              gaps.stream()
                  .filter(gap -> gap.policy().equals(policy.id()))
                  .min(TIGHTEST)
                  .orElseThrow(),
              policy.call("explaining itself", policy.value()::explain),
              policy.id().equals(tightest().policy())
                  ? policy.call("drawing its timeline", policy.value()::timeline)
                  : Optional.empty()));
    }
    return results;
  }

  private Map<String, BoundResult> bounds() {
    Map<String, BoundResult> results = new LinkedHashMap<>();
    for (int i = 0; i < columns.penalties().size(); i++) {
      String id = columns.penalties().get(i);
      Estimate value = reported(tally.bounds[i].estimate());
      Gap gap = gaps.stream().filter(each -> each.bound().equals(id)).min(TIGHTEST).orElseThrow();
      // A bound shares its gap's allowance for rare paths.
      double rare = Math.max(0, gap.upper() - gap.mean() - confidence.student() * gap.stdError());
      double margin = confidence.student() * value.stdError() + rare;
      results.put(
          id,
          new BoundResult(
              value,
              value.mean() + lineup.loaded().process().sense().sign() * margin,
              Math.min(1, tally.solved[i].mean()),
              tally.slack[i].mean(),
              lineup.penalties().get(i).value() instanceof MixedPenalty<?, ?> mix
                  ? mix.weights()
                  : Map.of()));
    }
    return results;
  }

  private GapSeries series(Gap gap) {
    return tally
        .gaps[columns.policies().indexOf(gap.policy())][columns.penalties().indexOf(gap.bound())];
  }

  private Estimate reported(Estimate estimate) {
    return exact ? new Estimate(estimate.mean(), 0) : estimate;
  }
}
