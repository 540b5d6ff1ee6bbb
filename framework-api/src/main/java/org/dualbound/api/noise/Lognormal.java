package org.dualbound.api.noise;

/** The distribution of exp(mu + sigma Z), for a standard normal Z. */
record Lognormal(double mu, double sigma) implements Distribution {
  @Override
  public double mean() {
    return Math.exp(mu + sigma * sigma / 2);
  }

  @Override
  public double variance() {
    return mean() * Math.expm1(sigma * sigma) * mean();
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? 0 : StandardNormal.cdf((Math.log(x) - mu) / sigma);
  }

  @Override
  public double quantile(double probability) {
    return Math.exp(mu + sigma * StandardNormal.quantile(Numbers.checked(probability)));
  }

  @Override
  public double expectedExcess(double threshold) {
    if (threshold <= 0) {
      return mean() - threshold;
    }
    if (threshold == Double.POSITIVE_INFINITY) {
      return 0;
    }
    double z = (mu - Math.log(threshold)) / sigma;
    return Math.max(0, mean() * StandardNormal.cdf(z + sigma) - threshold * StandardNormal.cdf(z));
  }

  @Override
  public String toString() {
    return "lognormal(mu=" + Numbers.text(mu) + ", sigma=" + Numbers.text(sigma) + ")";
  }
}
