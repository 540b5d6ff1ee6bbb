package org.dualbound.engine.method.coupled;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * Balanced prices, which a cluster's workers are sent.
 *
 * @param byStage in the places that each stage's {@link Layout} gives
 * @param slack how far their Lagrangian bound can be from the best one; negative if nothing is
 *     priced
 * @param isEstimate whether the slack rests on the midpoint rule
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record LinkPrices(double[][] byStage, double slack, boolean isEstimate) {
  /** Returns the sentence that reports the slack. */
  Optional<String> note() {
    if (slack == 0) {
      return Optional.of(
          isEstimate
              ? "Better prices could hardly tighten 'lagrangian'."
              : "No better prices could tighten 'lagrangian'.");
    }
    return slack < 0
        ? Optional.empty()
        : Optional.of(
            "Better prices could tighten 'lagrangian' by %s %s."
                .formatted(
                    isEstimate ? "up to about" : "at most",
                    new BigDecimal(slack)
                        .round(new MathContext(2, RoundingMode.UP))
                        .stripTrailingZeros()
                        .toPlainString()));
  }
}
