package org.dualbound.api.noise;

import java.util.random.RandomGenerator;

/** The geometric distribution on 0, 1, 2 and so on: the whole part of an exponential. */
final class Geometric extends Count {
  private final double rate;

  Geometric(double mean) {
    super("geometric", mean);
    rate = mean < 1 ? Math.log1p(mean) - Math.log(mean) : Math.log1p(1 / mean);
  }

  @Override
  public double variance() {
    return mean() * (1 + mean());
  }

  @Override
  double mass(double k) {
    return Math.exp(-rate * k) / (1 + mean());
  }

  @Override
  double atMost(double k) {
    return -Math.expm1(-rate * (k + 1));
  }

  @Override
  double above(double k) {
    return Math.exp(-rate * (k + 1));
  }

  @Override
  double excess(double k) {
    return mean() * Math.exp(-rate * k);
  }

  @Override
  public double sample(RandomGenerator random) {
    return clamp((long) (Exponential.standard(random) / rate));
  }
}
