package org.dualbound.engine.statistics;

import org.apache.commons.math3.distribution.TDistribution;
import org.dualbound.api.noise.Distributions;

/**
 * One-sided confidence limits at one level, for the mean of so many paths.
 *
 * @param normal the normal quantile of the level
 * @param student Student's quantile of the level
 */
public record Confidence(double level, long paths, double normal, double student) {
  /**
   * Returns limits that hold for several claims at once (Bonferroni), and so for the best of them.
   */
  public static Confidence of(double level, int claims, long paths) {
    double each = 1 - (1 - level) / claims;
    double normal = Distributions.normal(0, 1).quantile(each);
    // Past 1,000 paths, the first term of the Cornish-Fisher expansion is right to four places.
    double student =
        paths > 1000
            ? normal * (1 + (normal * normal + 1) / (4.0 * (paths - 1)))
            : new TDistribution(null, (double) Math.max(1, paths - 1))
                .inverseCumulativeProbability(each);
    return new Confidence(each, paths, normal, student);
  }

  /**
   * Returns an upper limit on the mean of values that are never negative and may be mostly zero. It
   * is the gamma interval of Fay and Feuer (1997): add one more value of the largest size, and take
   * the quantile of the gamma law with that mean and variance. With many values above zero it is
   * the usual limit; with none it is the "rule of three".
   */
  double upperLimit(double mean, double stdError, double largest) {
    double unseen = largest / paths;
    double centre = mean + unseen;
    double spread = Math.hypot(normal > 0 ? stdError * student / normal : stdError, unseen);
    if (centre <= 0 || spread == 0) {
      return mean;
    }
    double shape = (centre / spread) * (centre / spread);
    // Wilson and Hilferty's cube is right to four places at such shapes.
    double ratio =
        shape > 200
            ? Math.pow(1 - 1 / (9 * shape) + normal / (3 * Math.sqrt(shape)), 3)
            : Distributions.gamma(shape, 1 / shape).quantile(level);
    return Math.max(mean, centre * ratio);
  }
}
