package org.dualbound.api.noise;

import java.util.random.RandomGenerator;

/**
 * The Poisson distribution. Draws use inversion for a mean below 10, and otherwise the transformed
 * rejection method PTRS of Hoermann (1993).
 */
final class Poisson extends Count {
  private final double massAtZero;

  Poisson(double mean) {
    super("poisson", mean);
    massAtZero = Math.exp(-mean);
  }

  @Override
  public double variance() {
    return mean();
  }

  @Override
  double mass(double k) {
    return k == 0 ? massAtZero : Math.exp(IncompleteGamma.logKernel(k, mean())) / k;
  }

  @Override
  double atMost(double k) {
    return IncompleteGamma.upper(k + 1, mean());
  }

  @Override
  double above(double k) {
    return IncompleteGamma.lower(k + 1, mean());
  }

  @Override
  double excess(double k) {
    return Math.max(0, (mean() - k) * above(k) + mean() * mass(k));
  }

  @Override
  public double sample(RandomGenerator random) {
    return clamp(mean() < 10 ? byInversion(random) : byRejection(random));
  }

  private long byInversion(RandomGenerator random) {
    double left = Numbers.openUnit(random);
    double mass = massAtZero;
    int k = 0;
    while (left > mass && mass > 0) {
      left -= mass;
      k++;
      mass *= mean() / k;
    }
    return k;
  }

  private long byRejection(RandomGenerator random) {
    double b = 0.931 + 2.53 * Math.sqrt(mean());
    double a = -0.059 + 0.02483 * b;
    while (true) {
      double u = Numbers.openUnit(random) - 0.5;
      double v = Numbers.openUnit(random);
      double edge = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / edge + b) * u + mean() + 0.43);
      if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) {
        return (long) k;
      }
      if (k >= 0 && v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b) <= mass(k)) {
        return (long) k;
      }
    }
  }
}
