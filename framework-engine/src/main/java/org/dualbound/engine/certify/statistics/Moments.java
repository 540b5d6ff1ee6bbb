package org.dualbound.engine.certify.statistics;

import java.util.Arrays;
import java.util.List;
import org.dualbound.engine.result.Estimate;

/**
 * The mean of a series whose paths have sampling weights, and what is known of its error.
 *
 * <p>A path's <em>influence</em> is its weight times its distance from the mean. The error's second
 * and third moments are sums of powers of the influences. Those sums are kept about the current
 * mean, so they never cancel.
 */
public final class Moments {
  private long count;
  private double weight;
  private double mean;

  /** What rounding took from the mean, to be given back (Kahan, 1965). */
  private double meanLost;

  /** The weighted sum of how far rounding may have moved each value. */
  private double roundings;

  /** The commonest value, and its lead over all others, by Boyer and Moore's majority vote. */
  private double commonest;

  private long lead;

  /** The sums of the weight squared, times the distance to the powers 0, 1 and 2. */
  private final double[] second = new double[3];

  /** The sums of the weight cubed, times the distance to the powers 0 to 3. */
  private final double[] third = new double[4];

  /** The value and weight of the path with the most influence downwards, and then upwards. */
  private final double[] extremes = new double[4];

  public void add(double value, double valueWeight) {
    add(value, 0, valueWeight);
  }

  /** Adds a value that rounding may have moved so far. */
  public void add(double value, double rounding, double valueWeight) {
    count++;
    if (valueWeight > 0) {
      double before = weight;
      weight += valueWeight;
      // The mean moves from whichever side weighs more, so that a huge rare value swamps nothing.
      double step = (value - mean - meanLost) * (valueWeight / weight) + meanLost;
      double moved =
          before > valueWeight ? mean + step : value + (mean - value) * (before / weight);
      meanLost = before > valueWeight ? mean - moved + step : 0;
      moveTo(moved);
      roundings += valueWeight * (rounding + 4 * Math.ulp(1.0) * Math.abs(value));
      vote(value, rounding);
      double influence = valueWeight * (value - mean);
      double square = valueWeight * valueWeight;
      second[0] += square;
      second[1] += valueWeight * influence;
      second[2] += influence * influence;
      third[0] += square * valueWeight;
      third[1] += square * influence;
      third[2] += valueWeight * influence * influence;
      third[3] += influence * influence * influence;
      consider(value, valueWeight);
    }
  }

  private void vote(double value, double rounding) {
    commonest = lead == 0 ? value : commonest;
    lead += Math.abs(value - commonest) <= 4 * rounding + 1e-12 * Math.abs(value) ? 1 : -1;
  }

  /** Returns about how many values differ from the commonest; at least half, if none is common. */
  public long departures() {
    return (count - lead) / 2;
  }

  /** Returns how far rounding may have moved the mean. */
  public double rounding() {
    return weight > 0 ? roundings / weight : 0;
  }

  private void moveTo(double newMean) {
    double shift = mean - newMean;
    second[2] += shift * (2 * second[1] + shift * second[0]);
    second[1] += shift * second[0];
    third[3] += shift * (3 * third[2] + shift * (3 * third[1] + shift * third[0]));
    third[2] += shift * (2 * third[1] + shift * third[0]);
    third[1] += shift * third[0];
    mean = newMean;
  }

  private void consider(double value, double valueWeight) {
    double influence = valueWeight * (value - mean);
    for (int side = 0; side < 4; side += 2) {
      if ((side - 1) * (influence - extremes[side + 1] * (extremes[side] - mean)) >= 0) {
        extremes[side] = value;
        extremes[side + 1] = valueWeight;
      }
    }
  }

  /** Returns the moments of both series together. */
  Moments plus(Moments other) {
    Moments sum = new Moments();
    sum.count = count + other.count;
    sum.weight = weight + other.weight;
    Moments heavy = weight >= other.weight ? this : other;
    Moments light = weight >= other.weight ? other : this;
    sum.mean =
        light.weight > 0
            ? heavy.mean + (light.mean - heavy.mean) * (light.weight / sum.weight)
            : heavy.mean;
    sum.roundings = roundings + other.roundings;
    sum.lead = lead + other.lead;
    for (Moments part : List.of(this, other)) {
      Moments moved = new Moments();
      moved.mean = part.mean;
      System.arraycopy(part.second, 0, moved.second, 0, second.length);
      System.arraycopy(part.third, 0, moved.third, 0, third.length);
      moved.moveTo(sum.mean);
      Arrays.setAll(sum.second, i -> sum.second[i] + moved.second[i]);
      Arrays.setAll(sum.third, i -> sum.third[i] + moved.third[i]);
      sum.consider(part.extremes[0], part.extremes[1]);
      sum.consider(part.extremes[2], part.extremes[3]);
    }
    return sum;
  }

  public long count() {
    return count;
  }

  public double mean() {
    return mean;
  }

  /** Returns the variance of one path's influence, which for equal weights is the usual one. */
  public double variance() {
    double meanWeight = weight / count;
    return count < 2 ? 0 : Math.max(0, second[2]) / (meanWeight * meanWeight) / (count - 1);
  }

  public Estimate estimate() {
    return new Estimate(mean, count == 0 ? 0 : Math.sqrt(variance() / count));
  }

  /**
   * Returns how far the true mean may lie beyond this one. For more paths than were added, it is a
   * forecast.
   *
   * @param direction 1 for above, and -1 for below
   * @param unseen an influence to allow for even if no path had so much
   */
  public double margin(Confidence confidence, int direction, double unseen) {
    double meanWeight = weight / count;
    int side = direction + 1;
    double largest = direction * extremes[side + 1] * (extremes[side] - mean) / meanWeight;
    double cubes = direction * third[3] / (meanWeight * meanWeight * meanWeight) / count;
    return confidence.margin(variance(), cubes, Math.max(largest, unseen)) + rounding();
  }
}
