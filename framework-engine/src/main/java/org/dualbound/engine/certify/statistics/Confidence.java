package org.dualbound.engine.certify.statistics;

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
   * Returns how far the true mean may lie above the estimate. It follows the gamma interval of Fay
   * and Feuer (1997): add one more path with the largest influence, and take the quantile of a
   * gamma law that is skewed as a count of such paths would be. For a symmetric series it is close
   * to the usual limit, for rare events it is the exact Poisson one, and with none it is the rule
   * of three.
   *
   * @param variance the variance of one path's influence
   * @param cubes its third moment
   */
  double margin(double variance, double cubes, double largest) {
    double added = largest / paths;
    double spread = Math.sqrt(variance / paths + added * added);
    if (spread == 0) {
      return 0;
    }
    double skew = cubes / paths / paths / spread / spread / spread + Math.pow(added / spread, 3);
    double shape = skew > 0 ? Math.max(1, 1 / (skew * skew)) : Double.POSITIVE_INFINITY;
    // Past this shape, the first term of the Cornish-Fisher expansion is right to three places.
    double deviations =
        shape > 200
            ? normal + (normal * normal - 1) / (3 * Math.sqrt(shape))
            : (Distributions.gamma(shape, 1).quantile(level) - shape) / Math.sqrt(shape);
    return Math.max(0, added + spread * (deviations + student - normal));
  }
}
