package org.dualbound.api.noise;

import java.util.random.RandomGenerator;

/** The gamma distribution. Draws use the squeeze method of Marsaglia and Tsang (2000). */
record Gamma(double shape, double scale) implements Distribution {
  @Override
  public double mean() {
    return shape * scale;
  }

  @Override
  public double variance() {
    return shape * scale * scale;
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? 0 : IncompleteGamma.lower(shape, x / scale);
  }

  @Override
  public double quantile(double probability) {
    if (Numbers.checked(probability) == 1) {
      return Double.POSITIVE_INFINITY;
    }
    return probability == 0 ? 0 : scale * IncompleteGamma.inverse(shape, probability);
  }

  @Override
  public double expectedExcess(double threshold) {
    if (threshold <= 0) {
      return mean() - threshold;
    }
    double x = threshold / scale;
    double tail = IncompleteGamma.upper(shape, x);
    double kernel = Math.exp(IncompleteGamma.logKernel(shape, x));
    return tail == 0 ? 0 : scale * Math.max(0, (shape - x) * tail + kernel);
  }

  @Override
  public double sample(RandomGenerator random) {
    if (shape >= 1) {
      return scale * standard(shape, random);
    }
    return scale * standard(shape + 1, random) * Math.exp(-Exponential.standard(random) / shape);
  }

  private static double standard(double shape, RandomGenerator random) {
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double z = StandardNormal.quantile(Numbers.openUnit(random));
      double root = 1 + c * z;
      if (root > 0) {
        double v = root * root * root;
        double u = Numbers.openUnit(random);
        double square = z * z;
        if (u < 1 - 0.0331 * square * square
            || Math.log(u) < square / 2 + d * (1 - v + Math.log(v))) {
          return d * v;
        }
      }
    }
  }

  @Override
  public String toString() {
    return "gamma(shape=" + Numbers.text(shape) + ", scale=" + Numbers.text(scale) + ")";
  }
}
