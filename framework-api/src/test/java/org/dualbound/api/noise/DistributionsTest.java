package org.dualbound.api.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.dualbound.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DistributionsTest {
  static List<Distribution> laws() {
    return List.of(
        Distributions.constant(4),
        Distributions.bernoulli(0.3, 5),
        Distributions.bernoulli(0.3, -5),
        Distributions.discrete(new double[] {1, 2, 3, 4}, new double[] {0.001, 0.7, 0.25, 0.049}),
        Distributions.empirical(
            new SplittableRandom(1).doubles(300).map(x -> Math.rint(40 * x * x)).toArray()),
        Distributions.uniform(2, 3),
        Distributions.exponential(3),
        Distributions.gamma(0.3, 2),
        Distributions.gamma(1, 2),
        Distributions.gamma(50, 2),
        Distributions.lognormal(1, 0.7),
        Distributions.normal(1, 2),
        Distributions.normal(1, 2, 0, 4),
        Distributions.weibull(1.7, 3),
        Distributions.triangular(0, 1, 4),
        Distributions.pert(2, 4, 9),
        Distributions.pareto(3, 2),
        Distributions.poisson(3),
        Distributions.poisson(10),
        Distributions.poisson(5000),
        Distributions.geometric(2.5));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void drawsFollowTheCdf(Distribution law) {
    int n = 200_000;
    RandomGenerator random = onlyLongs(7);
    double[] draws = DoubleStream.generate(() -> law.sample(random)).limit(n).sorted().toArray();
    for (int i = 0; i < n; i += n / 400) {
      int end = i;
      while (end < n && draws[end] == draws[i]) {
        end++;
      }
      double p = law.cdf(draws[i]);
      assertThat(end / (double) n).isCloseTo(p, within(4.5 * Math.sqrt(p * (1 - p) / n) + 1e-4));
    }
    assertThat(draws[0]).isGreaterThanOrEqualTo(law.quantile(0));
    assertThat(draws[n - 1]).isLessThanOrEqualTo(law.quantile(1));
    assertThat(Arrays.stream(draws).sum() / n)
        .isCloseTo(law.mean(), within(4.5 * Math.sqrt(law.variance() / n)));
  }

  /** The JDK may change how it derives other draws, so a seed must not depend on those. */
  private static RandomGenerator onlyLongs(long seed) {
    SplittableRandom source = new SplittableRandom(seed);
    return new RandomGenerator() {
      @Override
      public long nextLong() {
        return source.nextLong();
      }

      @Override
      public double nextGaussian() {
        throw new AssertionError("nextGaussian");
      }

      @Override
      public double nextExponential() {
        throw new AssertionError("nextExponential");
      }
    };
  }

  @Test
  void theZigguratIsRightInItsTopLayerAndItsTail() {
    int n = 10_000_000;
    double[] thresholds = {0.03, 0.1, 1, 5, 7.7, 10};
    int[] above = new int[thresholds.length];
    Distribution law = Distributions.exponential(1);
    RandomGenerator random = new SplittableRandom(3);
    for (int i = 0; i < n; i++) {
      double x = law.sample(random);
      for (int j = 0; j < thresholds.length; j++) {
        above[j] += x > thresholds[j] ? 1 : 0;
      }
    }
    for (int j = 0; j < thresholds.length; j++) {
      double p = Math.exp(-thresholds[j]);
      assertThat(above[j] / (double) n).isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / n)));
    }
  }

  @Test
  void lawsCompareByValue() {
    assertThat(laws()).isEqualTo(laws()).hasSameHashCodeAs(laws()).doesNotHaveDuplicates();
    assertThat(Distributions.empirical(3, 0, 3, -0.0)).isEqualTo(Distributions.bernoulli(0.5, 3));
    assertThat(Distributions.poisson(2)).isNotEqualTo(Distributions.geometric(2));
    assertThat(Distributions.bernoulli(0.25, 3))
        .hasToString("discrete(values=[0, 3], probabilities=[0.75, 0.25])");
  }

  @Test
  void degenerateParametersGiveAConstant() {
    assertThat(
            List.of(
                Distributions.uniform(1, 1),
                Distributions.normal(1, 0),
                Distributions.normal(0, 2, 1, 1),
                Distributions.lognormal(0, 0),
                Distributions.triangular(1, 1, 1),
                Distributions.pert(1, 1, 1),
                Distributions.bernoulli(1, 1),
                Distributions.empirical(1, 1)))
        .containsOnly(Distributions.constant(1));
    assertThat(List.of(Distributions.exponential(0), Distributions.poisson(0)))
        .containsOnly(Distributions.constant(0));
  }

  @Test
  void badParametersAreNamed() {
    refused(
        () -> Distributions.discrete(new double[] {1, 2}, new double[] {0.5, 0.4}), "sum to 0.9");
    refused(() -> Distributions.discrete(new double[] {1, 2}, new double[] {1.5, -0.5}), "is 1.5");
    refused(() -> Distributions.discrete(new double[] {1, 2}, new double[] {1}), "2 values but 1");
    refused(() -> Distributions.pareto(1, 2), "mean is infinite");
    refused(() -> Distributions.uniform(3, 2), "min is 3");
    refused(() -> Distributions.exponential(Double.NaN), "mean is NaN");
    refused(() -> Distributions.lognormal(0, 50), "too large");
    refused(() -> Distributions.weibull(0.001, 1), "too large");
    refused(() -> Distributions.normal(0, 1, 50, 60), "next to no probability");
    refused(() -> Distributions.triangular(0, 3, 2), "mode is 3");
    refused(() -> Distributions.pert(1, 0, 2), "In pert, mode is 0");
    refused(Distributions::empirical, "no values");
  }

  private static void refused(ThrowingCallable call, String message) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(message);
  }
}
