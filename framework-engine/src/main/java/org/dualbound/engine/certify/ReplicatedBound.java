package org.dualbound.engine.certify;

import java.util.List;
import java.util.Optional;
import org.dualbound.api.Penalty;
import org.dualbound.engine.certify.statistics.Confidence;
import org.dualbound.engine.certify.statistics.Moments;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.result.Estimate;

/**
 * A bound that was sampled apart from the paths.
 *
 * @param estimate the mean of its replications
 * @param margin how far beyond that its limit lies
 */
record ReplicatedBound(Estimate estimate, double margin) {
  /**
   * Reads a penalty's replications, if it has any, with a limit that holds among this many claims.
   */
  static Optional<ReplicatedBound> of(
      Plugin<? extends Penalty<?, ?>> penalty, double level, int claims) {
    return penalty.call(
        "being set up",
        () -> {
          List<Double> bounds = penalty.value().sampledBounds();
          if (bounds.size() == 1 || !bounds.stream().allMatch(Double::isFinite)) {
            throw new IllegalStateException(
                "Its sampled bounds are " + bounds + ". Give two or more finite ones.");
          }
          if (bounds.isEmpty()) {
            return Optional.empty();
          }
          Moments moments = new Moments();
          bounds.forEach(bound -> moments.add(bound, 1));
          Estimate mean = moments.estimate();
          return Optional.of(
              new ReplicatedBound(
                  mean, Confidence.of(level, claims, bounds.size()).student() * mean.stdError()));
        });
  }
}
