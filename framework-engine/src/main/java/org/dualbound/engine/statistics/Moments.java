package org.dualbound.engine.statistics;

import org.dualbound.engine.result.Estimate;

/** The weighted mean and variance of a series, updated without cancellation (West, 1979). */
public final class Moments {
  private long count;
  private double weight;
  private double mean;
  private double squares;

  public void add(double value, double valueWeight) {
    count++;
    weight += valueWeight;
    if (weight > 0) {
      double step = value - mean;
      mean += step * (valueWeight / weight);
      squares += valueWeight * step * (value - mean);
    }
  }

  /** Returns the moments of both series together. */
  Moments plus(Moments other) {
    Moments sum = new Moments();
    sum.count = count + other.count;
    sum.weight = weight + other.weight;
    if (sum.weight > 0) {
      double step = other.mean - mean;
      sum.mean = mean + step * (other.weight / sum.weight);
      sum.squares = squares + other.squares + step * step * (weight * other.weight / sum.weight);
    }
    return sum;
  }

  public long count() {
    return count;
  }

  public double mean() {
    return mean;
  }

  /** Returns the sample variance of equally weighted values; zero for fewer than two. */
  public double variance() {
    return count < 2 ? 0 : squares / weight * count / (count - 1);
  }

  public Estimate estimate() {
    return new Estimate(mean, count == 0 ? 0 : Math.sqrt(variance() / count));
  }
}
