package org.dualbound.api.noise;

import static org.apache.commons.math3.special.Beta.logBeta;
import static org.apache.commons.math3.special.Beta.regularizedBeta;

import java.util.random.RandomGenerator;

/**
 * The PERT distribution: a beta law stretched from min to max, whose two shapes are at least one
 * and sum to six. Each tail is computed from its own end, so that both keep their digits.
 */
record Pert(double min, double mode, double max) implements Distribution {
  private static final double SHAPES = 6;

  private double width() {
    return max - min;
  }

  private double leftShape() {
    return 1 + 4 * ((mode - min) / width());
  }

  private double rightShape() {
    return 1 + 4 * ((max - mode) / width());
  }

  @Override
  public double mean() {
    return min + width() * (leftShape() / SHAPES);
  }

  @Override
  public double variance() {
    return width() * width() * (leftShape() * rightShape() / (SHAPES * SHAPES * (SHAPES + 1)));
  }

  @Override
  public double cdf(double x) {
    if (x <= min || x >= max) {
      return x <= min ? 0 : 1;
    }
    return regularizedBeta((x - min) / width(), leftShape(), rightShape());
  }

  @Override
  public double quantile(double probability) {
    return Numbers.checked(probability) <= 0.5
        ? min + width() * inverse(probability, leftShape(), rightShape())
        : max - width() * inverse(1 - probability, rightShape(), leftShape());
  }

  /**
   * Inverts the beta law's cdf. Its logarithm is concave in log x, and at most that of x^a / (a B),
   * so Newton's method starts below the root and climbs to it.
   */
  private static double inverse(double p, double a, double b) {
    double logBeta = logBeta(a, b);
    double x = Math.exp((Math.log(p) + Math.log(a) + logBeta) / a);
    // The error after a step is about the square of the miss before it.
    for (double miss = 1; miss > 1e-8 && x > 1e-17 && p >= Double.MIN_NORMAL; ) {
      double logCdf = Math.log(regularizedBeta(x, a, b));
      miss = Math.log(p) - logCdf;
      x *= Math.exp(miss / Math.exp(a * Math.log(x) + (b - 1) * Math.log1p(-x) - logBeta - logCdf));
    }
    return x;
  }

  /** With Y the share of the width that lies above X, this is the width times E max(y - Y, 0). */
  @Override
  public double expectedExcess(double threshold) {
    if (threshold <= min || threshold >= max) {
      return threshold <= min ? (min - threshold) + width() * (leftShape() / SHAPES) : 0;
    }
    double y = (max - threshold) / width();
    double a = leftShape();
    double b = rightShape();
    return width()
        * Math.max(0, y * regularizedBeta(y, b, a) - b / SHAPES * regularizedBeta(y, b + 1, a));
  }

  @Override
  public double sample(RandomGenerator random) {
    double left = new Gamma(leftShape(), 1).sample(random);
    double right = new Gamma(rightShape(), 1).sample(random);
    return Math.min(max, min + width() * (left / (left + right)));
  }

  @Override
  public String toString() {
    return "pert(min=%s, mode=%s, max=%s)"
        .formatted(Numbers.text(min), Numbers.text(mode), Numbers.text(max));
  }
}
