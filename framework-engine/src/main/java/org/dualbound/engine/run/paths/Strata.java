package org.dualbound.engine.run.paths;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;

/**
 * Stratified probabilities for one number. Each stratum gets a random point and its mirror image,
 * which cancels the error of a straight line. Towards an endless tail the strata hold less
 * probability, since that is where a function varies most within one.
 */
final class Strata {
  private static final Distribution NORMAL = Distributions.normal(0, 1);

  /** By their number, the edges of strata whose normal scores are stretched by the root of two. */
  private static final Map<Integer, double[]> STRETCHED = new ConcurrentHashMap<>();

  private Strata() {}

  /** Returns as many points as there are weights, and writes the weights. */
  static double[] draw(Distribution law, double[] weights, RandomGenerator random) {
    int strata = (weights.length + 1) / 2;
    double[] stretched = STRETCHED.computeIfAbsent(strata, Strata::stretched);
    boolean lowTail = Double.isInfinite(law.quantile(0));
    boolean highTail = Double.isInfinite(law.quantile(1));
    double[] points = new double[weights.length];
    double from = 0;
    for (int stratum = 0; stratum < strata; stratum++) {
      double even = (stratum + 1.0) / strata;
      double to = (even < 0.5 ? lowTail : highTail) ? stretched[stratum + 1] : even;
      double offset = random.nextDouble() * (to - from);
      int size = Math.min(2, weights.length - 2 * stratum);
      for (int i = 0; i < size; i++) {
        points[2 * stratum + i] = i == 0 ? from + offset : to - offset;
        weights[2 * stratum + i] = (to - from) / size;
      }
      from = to;
    }
    // With two tails, the halves mirror each other too, which for a normal law cancels a line
    // exactly.
    for (int i = 0; lowTail && highTail && weights.length % 2 == 0 && i < strata / 2 * 2; i++) {
      points[points.length - 1 - i] = 1 - points[i];
    }
    return points;
  }

  private static double[] stretched(int strata) {
    double[] edges = new double[strata + 1];
    Arrays.setAll(edges, i -> NORMAL.cdf(Math.sqrt(2) * NORMAL.quantile((double) i / strata)));
    return edges;
  }
}
