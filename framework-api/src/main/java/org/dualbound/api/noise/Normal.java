package org.dualbound.api.noise;

import static org.dualbound.api.noise.Numbers.text;
import static org.dualbound.api.noise.StandardNormal.density;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A normal distribution conditioned to lie between min and max, which may be infinite.
 *
 * <p>The closed forms are differences, which cancel on an interval that is narrow next to the
 * standard deviation. There the density's power series is integrated instead.
 */
final class Normal implements Distribution {
  /** How many standard deviations from the center the interval may start. */
  static final double FARTHEST_CUT = 10;

  private final double center;
  private final double sd;
  private final double min;
  private final double max;

  /** The probability below, within and above the interval, before truncation. */
  private final double below;

  private final double within;
  private final double above;

  private final boolean narrow;
  private final double mean;
  private final double variance;

  Normal(double center, double sd, double min, double max) {
    this.center = center;
    this.sd = sd;
    this.min = min;
    this.max = max;
    if (min == Double.NEGATIVE_INFINITY && max == Double.POSITIVE_INFINITY) {
      // A step model may make one in every step.
      below = 0;
      above = 0;
      within = 1;
      narrow = false;
      mean = center;
      variance = sd * sd;
      return;
    }
    double a = score(min);
    double b = score(max);
    below = StandardNormal.cdf(a);
    above = StandardNormal.cdf(-b);
    within = mass(min, max);
    narrow = isNarrow(min, max);
    double first = (narrow ? series(min, max, 1) : density(a) - density(b)) / within;
    double second = narrow ? series(min, max, 2) / within : 1 + (edge(a) - edge(b)) / within;
    mean = (narrow ? min : center) + sd * first;
    variance = sd * (second - first * first) * sd;
  }

  private double score(double x) {
    return (x - center) / sd;
  }

  private static double edge(double z) {
    return Double.isInfinite(z) ? 0 : z * density(z);
  }

  private boolean isNarrow(double from, double to) {
    return (to - from) / sd * Math.max(1, Math.abs(score(from))) <= 1;
  }

  /** Integrates (z - a)^power times the standard density over a narrow interval from a. */
  private double series(double from, double to, int power) {
    double a = score(from);
    double width = (to - from) / sd;
    double previous = 0;
    double term = 1;
    double sum = 0;
    for (int n = 0; n < 36; n++) {
      sum += term / (n + power + 1);
      double next = -width * (a * term + width * previous) / (n + 1);
      previous = term;
      term = next;
    }
    return density(a) * Math.pow(width, power + 1) * sum;
  }

  private double mass(double from, double to) {
    if (isNarrow(from, to)) {
      return series(from, to, 0);
    }
    return from > center
        ? StandardNormal.cdf(-score(from)) - StandardNormal.cdf(-score(to))
        : StandardNormal.cdf(score(to)) - StandardNormal.cdf(score(from));
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return variance;
  }

  @Override
  public double cdf(double x) {
    return x <= min ? 0 : x >= max ? 1 : Math.min(1, mass(min, x) / within);
  }

  @Override
  public double quantile(double probability) {
    if (Numbers.checked(probability) == 0 || probability == 1) {
      return probability == 0 ? min : max;
    }
    double left = below + probability * within;
    double right = above + (1 - probability) * within;
    double z = Math.copySign(StandardNormal.quantile(Math.min(left, right)), left - right);
    double x = clamp(center + sd * z);
    if (narrow) {
      // The density is almost flat over the error in x, so one Newton step removes it.
      x = clamp(x + sd * (probability * within - mass(min, x)) / density(score(x)));
    }
    return x;
  }

  private double clamp(double x) {
    return x < min ? min : x > max ? max : x;
  }

  @Override
  public double expectedExcess(double threshold) {
    double z = score(threshold);
    if (threshold <= min || z < -40) {
      return mean - threshold;
    }
    if (threshold >= max || z > 40) {
      return 0;
    }
    double integral =
        isNarrow(threshold, max)
            ? series(threshold, max, 1)
            : density(z) - density(score(max)) - z * mass(threshold, max);
    return sd * Math.max(0, integral / within);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Normal normal
        && Double.compare(center, normal.center) == 0
        && Double.compare(sd, normal.sd) == 0
        && Double.compare(min, normal.min) == 0
        && Double.compare(max, normal.max) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(center, sd, min, max);
  }

  @Override
  public String toString() {
    return "normal(mean=%s, sd=%s%s%s)"
        .formatted(
            text(center),
            text(sd),
            Double.isFinite(min) ? ", min=" + text(min) : "",
            Double.isFinite(max) ? ", max=" + text(max) : "");
  }
}
