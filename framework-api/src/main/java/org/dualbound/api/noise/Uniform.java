package org.dualbound.api.noise;

import java.util.random.RandomGenerator;

/** The uniform distribution, with min below max. */
record Uniform(double min, double max) implements Distribution {
  @Override
  public double mean() {
    return min + (max - min) / 2;
  }

  @Override
  public double variance() {
    return (max - min) * (max - min) / 12;
  }

  @Override
  public double cdf(double x) {
    return x <= min ? 0 : x >= max ? 1 : (x - min) / (max - min);
  }

  @Override
  public double quantile(double probability) {
    return Numbers.checked(probability) == 1 ? max : min + probability * (max - min);
  }

  @Override
  public double expectedExcess(double threshold) {
    if (threshold <= min) {
      return (min - threshold) + (max - min) / 2;
    }
    return threshold >= max ? 0 : (max - threshold) / (max - min) * (max - threshold) / 2;
  }

  @Override
  public double sample(RandomGenerator random) {
    return min + Numbers.openUnit(random) * (max - min);
  }

  @Override
  public String toString() {
    return "uniform(min=" + Numbers.text(min) + ", max=" + Numbers.text(max) + ")";
  }
}
