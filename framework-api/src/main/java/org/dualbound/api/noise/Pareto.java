package org.dualbound.api.noise;

import java.util.random.RandomGenerator;

/** The Pareto distribution of the first kind, with a shape above one. */
record Pareto(double shape, double scale) implements Distribution {
  @Override
  public double mean() {
    return scale * (shape / (shape - 1));
  }

  @Override
  public double variance() {
    double spread = scale / (shape - 1);
    return shape <= 2 ? Double.POSITIVE_INFINITY : spread * spread * (shape / (shape - 2));
  }

  @Override
  public double cdf(double x) {
    return x <= scale ? 0 : -Math.expm1(-shape * Math.log1p((x - scale) / scale));
  }

  @Override
  public double quantile(double probability) {
    return scale * Math.exp(-Math.log1p(-Numbers.checked(probability)) / shape);
  }

  @Override
  public double expectedExcess(double threshold) {
    double spread = scale / (shape - 1);
    return threshold <= scale
        ? (scale - threshold) + spread
        : spread * Math.pow(scale / threshold, shape - 1);
  }

  @Override
  public double sample(RandomGenerator random) {
    return scale * Math.exp(Exponential.standard(random) / shape);
  }

  @Override
  public String toString() {
    return "pareto(shape=" + Numbers.text(shape) + ", scale=" + Numbers.text(scale) + ")";
  }
}
