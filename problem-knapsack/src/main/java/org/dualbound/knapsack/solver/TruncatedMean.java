package org.dualbound.knapsack.solver;

import org.dualbound.api.noise.Distribution;

/** The mean of a size that is cut off at a cap. */
public final class TruncatedMean {
  private static final double NODE_SPACING = 0.25;
  private static final int NODES_EACH_SIDE = 12;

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
    if (least >= cap * (1 - 1e-15)) {
      return least;
    }
    double truncated = mean > 1e6 * cap ? integral(size, cap) : mean - size.expectedExcess(cap);
    return Math.min(cap, Math.max(least, truncated));
  }

  /**
   * Integrates P(size > x) up to the cap by the tanh-sinh rule. A law that has mass below the cap
   * and its mean so far above is smooth in log x, for which the rule gives about ten digits.
   */
  private static double integral(Distribution size, double cap) {
    double start = size.quantile(0);
    double total = 0;
    double weights = 0;
    for (int node = -NODES_EACH_SIDE; node <= NODES_EACH_SIDE; node++) {
      double growth = StrictMath.exp(node * NODE_SPACING);
      double share = 1 / (1 + StrictMath.exp(Math.PI / 2 * (1 / growth - growth)));
      double weight = (growth + 1 / growth) * share * (1 - share);
      total += weight * (1 - size.cdf(start + share * (cap - start)));
      weights += weight;
    }
    return start + (cap - start) * (total / weights);
  }
}
