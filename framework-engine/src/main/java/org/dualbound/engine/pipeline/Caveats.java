package org.dualbound.engine.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dualbound.engine.guess.GuessMethod;
import org.dualbound.engine.hindsight.HindsightMethod;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.statistics.GapSeries;

/** Says what a run's figures do not show. */
final class Caveats {
  private static final int FEW = 30;

  private Caveats() {}

  static String unseen(double amount) {
    return String.format(
        Locale.ROOT,
        "A policy's means with and without charges should agree, but differ by %.3g more than"
            + " chance explains, and the limits were widened by that. Rare outcomes that matter were"
            + " not drawn, or a penalty is biased. Use more paths or --enumerate, or run 'check'.",
        amount);
  }

  static List<String> of(
      Sampling sampling,
      long paths,
      int sign,
      GapSeries gap,
      Map<String, PolicyResult> policies,
      Map<String, BoundResult> bounds) {
    List<String> notes = new ArrayList<>();
    if (sampling == Sampling.ENUMERATED) {
      return notes;
    }
    if (sampling == Sampling.SCENARIOS) {
      notes.add(
          "These are means over the given scenarios. They bound the true optimum only if the"
              + " scenarios are independent draws from the instance's distributions.");
    }
    if (gap.pathsAboveLeast() == 0 && gap.estimate().mean() == 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "No gap was seen on %,d paths. That does not prove the policy optimal: the upper"
                  + " limit allows for rare paths that were not drawn.",
              paths));
    } else if (paths < FEW) {
      notes.add("With so few paths the confidence limit is rough. Run more of them.");
    } else if (gap.pathsAboveLeast() < FEW) {
      notes.add(
          "The gap rose above its least value on only %d of the paths, so its upper limit is cautious. More paths would tighten it."
              .formatted(gap.pathsAboveLeast()));
    }
    BoundResult plain = bounds.get(HindsightMethod.ID);
    BoundResult penalized = bounds.get(GuessMethod.PENALTY);
    if (plain != null
        && penalized != null
        && plain.value().stdError() > 0
        && plain.limit() == penalized.limit()) {
      notes.add(
          "The bound 'continuation' equals 'none'. A penalty charges only for the part of Q that"
              + " depends on the step's draw, so let the approximate value use that draw.");
    }
    bounds.forEach(
        (boundId, bound) -> {
          double value = bound.value().mean();
          List<String> ahead =
              policies.entrySet().stream()
                  .filter(
                      policy ->
                          sign * (policy.getValue().value().mean() - value)
                              > 1e-9 * Math.abs(value))
                  .map(Map.Entry::getKey)
                  .toList();
          if (!ahead.isEmpty()) {
            notes.add(
                "The estimate of '%s' passes that of the bound '%s'. This is sampling noise; the gap is measured path by path."
                    .formatted(String.join("' and of '", ahead), boundId));
          }
        });
    return notes;
  }
}
