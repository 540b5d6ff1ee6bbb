package org.dualbound.api.noise;

/** The triangular distribution, with min below max. The mode may be at either end. */
record Triangular(double min, double mode, double max) implements Distribution {
  @Override
  public double mean() {
    return min + (mode - min) / 3 + (max - min) / 3;
  }

  @Override
  public double variance() {
    double rise = mode - min;
    double fall = max - mode;
    return (rise * rise + rise * fall + fall * fall) / 18;
  }

  @Override
  public double cdf(double x) {
    if (x <= min || x >= max) {
      return x <= min ? 0 : 1;
    }
    return x <= mode ? (x - min) / (max - min) * ((x - min) / (mode - min)) : 1 - upperTail(x);
  }

  private double upperTail(double x) {
    return (max - x) / (max - min) * ((max - x) / (max - mode));
  }

  @Override
  public double quantile(double probability) {
    if (Numbers.checked(probability) == 0 || probability == 1) {
      return probability == 0 ? min : max;
    }
    double width = max - min;
    double left = (mode - min) / width;
    return probability <= left
        ? min + width * Math.sqrt(probability * left)
        : Math.max(mode, max - width * Math.sqrt((1 - probability) * ((max - mode) / width)));
  }

  @Override
  public double expectedExcess(double threshold) {
    if (threshold >= max) {
      return 0;
    }
    if (threshold >= mode) {
      return upperTail(threshold) * (max - threshold) / 3;
    }
    double shortfall = threshold <= min ? 0 : cdf(threshold) * (threshold - min) / 3;
    return Math.max(0, (min - threshold) + (mode - min) / 3 + (max - min) / 3 + shortfall);
  }

  @Override
  public String toString() {
    return "triangular(min=%s, mode=%s, max=%s)"
        .formatted(Numbers.text(min), Numbers.text(mode), Numbers.text(max));
  }
}
