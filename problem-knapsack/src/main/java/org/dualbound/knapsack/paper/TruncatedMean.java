package org.dualbound.knapsack.paper;

import org.dualbound.api.noise.Distribution;

/** The mean of a size that is cut off at a cap. */
public final class TruncatedMean {
  private TruncatedMean() {}

  /** Returns E min(size, cap). */
  public static double of(Distribution size, double cap) {
    double mean = size.mean();
    if (mean > 1e3 * cap && size.support().isPresent()) {
      // The difference below would lose its digits.
      return size.support().get().stream()
          .mapToDouble(atom -> atom.probability() * Math.min(atom.value(), cap))
          .sum();
    }
    double least = cap * (1 - size.cdf(cap));
    return Math.min(cap, Math.max(least, mean - size.expectedExcess(cap)));
  }
}
