package org.dualbound.api.noise;

import static org.apache.commons.math3.special.Gamma.logGamma;

import java.util.random.RandomGenerator;

/** The Weibull distribution. */
record Weibull(double shape, double scale) implements Distribution {
  @Override
  public double mean() {
    return scale * Math.exp(logGamma(1 + 1 / shape));
  }

  @Override
  public double variance() {
    double h = 1 / shape;
    // For a large shape the log gammas cancel. Their series has zeta(2), zeta(3) and zeta(4).
    double logRatio =
        h < 1e-4
            ? h * h * (1.6449340668482264 - h * (2 * 1.2020569031595942 - h * 3.5 * 1.082323233711))
            : logGamma(1 + 2 * h) - 2 * logGamma(1 + h);
    return mean() * Math.expm1(logRatio) * mean();
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? 0 : -Math.expm1(-Math.pow(x / scale, shape));
  }

  @Override
  public double quantile(double probability) {
    return scale * Math.pow(-Math.log1p(-Numbers.checked(probability)), 1 / shape);
  }

  @Override
  public double expectedExcess(double threshold) {
    if (threshold <= 0) {
      return mean() - threshold;
    }
    double x = Math.pow(threshold / scale, shape);
    if (x == Double.POSITIVE_INFINITY) {
      return 0;
    }
    return Math.max(0, mean() * IncompleteGamma.upper(1 + 1 / shape, x) - threshold * Math.exp(-x));
  }

  @Override
  public double sample(RandomGenerator random) {
    return scale * Math.pow(Exponential.standard(random), 1 / shape);
  }

  @Override
  public String toString() {
    return "weibull(shape=" + Numbers.text(shape) + ", scale=" + Numbers.text(scale) + ")";
  }
}
