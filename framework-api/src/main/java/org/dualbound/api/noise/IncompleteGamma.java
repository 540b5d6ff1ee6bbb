package org.dualbound.api.noise;

import static org.apache.commons.math3.special.Gamma.logGamma;

/**
 * The regularized incomplete gamma functions P(a, x) and Q(a, x) = 1 - P(a, x), and their inverse.
 *
 * <p>Commons Math's versions lose a digit for each digit of a, and give no logarithms, which the
 * inverse needs. These sum the same series and continued fraction (DLMF 8.7.1 and 8.9.2), in about
 * sqrt(a) steps.
 */
final class IncompleteGamma {
  private IncompleteGamma() {}

  /** Returns P(a, x). */
  static double lower(double a, double x) {
    return Math.exp(logLower(a, x));
  }

  /** Returns Q(a, x). */
  static double upper(double a, double x) {
    return Math.exp(logUpper(a, x));
  }

  /** Returns the logarithm of x^a exp(-x) / Gamma(a). */
  static double logKernel(double a, double x) {
    if (x == Double.POSITIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    if (a < 30) {
      return a * Math.log(x) - x - logGamma(a);
    }
    // Stirling's series lets the large terms cancel on paper.
    double s = 1 / (a * a);
    double stirling = (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s / 1680))) / a;
    double logRatio = x < a / 2 ? Math.log(x / a) : Math.log1p((x - a) / a);
    return a * logRatio - (x - a) + Math.log(a / (2 * Math.PI)) / 2 - stirling;
  }

  private static double logLower(double a, double x) {
    if (x >= a + 1) {
      return Math.log1p(-upper(a, x));
    }
    double term = 1;
    double sum = 1;
    for (int n = 1; term > sum * 1e-17; n++) {
      term *= x / (a + n);
      sum += term;
    }
    return Math.min(0, logKernel(a, x) + Math.log(sum) - Math.log(a));
  }

  private static double logUpper(double a, double x) {
    if (x < a + 1) {
      return Math.log(-Math.expm1(logLower(a, x)));
    }
    if (x > 1e300) {
      return -x;
    }
    // Lentz's method. With x >= a + 1 no denominator comes near zero.
    double b = x - a + 1;
    double c = Double.POSITIVE_INFINITY;
    double d = 1 / b;
    double fraction = d;
    double change = 0;
    for (int n = 1; Math.abs(change - 1) > 1e-15; n++) {
      double numerator = n * (a - n);
      b += 2;
      d = 1 / (b + numerator * d);
      c = b + numerator / c;
      change = c * d;
      fraction *= change;
    }
    return logKernel(a, x) + Math.log(fraction);
  }

  /** Returns the x with P(a, x) = p, for p strictly between 0 and 1. */
  static double inverse(double a, double p) {
    // P(a, x) <= x^a / Gamma(a + 1), with near equality for small x.
    double floor = Math.exp((Math.log(p) + logGamma(a + 1)) / a);
    if (floor < 1e-17) {
      return floor;
    }
    double cubeRoot = 1 - 1 / (9 * a) + StandardNormal.quantile(p) / (3 * Math.sqrt(a));
    double x = Math.max(floor, a * cubeRoot * cubeRoot * cubeRoot);
    boolean left = p < 0.5;
    double target = left ? Math.log(p) : Math.log1p(-p);
    // Both log tails are concave in log x, so Newton's method converges from any start.
    for (int i = 0; i < 100; i++) {
      double logTail = left ? logLower(a, x) : logUpper(a, x);
      double miss = left ? target - logTail : logTail - target;
      double step = Math.min(1, miss * Math.exp(logTail - logKernel(a, x)));
      x = Math.max(floor, x * Math.exp(step));
      if (Math.abs(miss) < 1e-9 || Math.abs(step) < 1e-15) {
        break;
      }
    }
    return x;
  }
}
