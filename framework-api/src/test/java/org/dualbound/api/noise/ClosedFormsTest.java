package org.dualbound.api.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the closed forms to integrals of the textbook densities, and to sums over the support. */
class ClosedFormsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double[] LEVELS = {1e-6, 0.01, 0.2, 0.5, 0.77, 0.99, 1 - 1e-6};

  /** A law, its density up to a factor in units of the scale, and where that is smooth. */
  record Case(Distribution law, double scale, DoubleUnaryOperator density, List<Double> knots) {
    @Override
    public String toString() {
      return law.toString();
    }

    /** Integrates f times the density from a point up, by the tanh-sinh rule on each piece. */
    double integral(double from, DoubleUnaryOperator f) {
      double sum = 0;
      for (int i = 1; i < knots.size(); i++) {
        double a = Math.max(from, knots.get(i - 1));
        double b = knots.get(i);
        for (int k = -1100; k <= 1100 && a < b; k++) {
          double e = Math.exp(Math.PI * Math.sinh(k / 200.0));
          double x = k < 0 ? a + (b - a) / (1 + 1 / e) : b - (b - a) / (1 + e);
          double weight = (b - a) * Math.PI * Math.cosh(k / 200.0) / (e + 2 + 1 / e) / 200;
          sum += weight * density.applyAsDouble(x) * f.applyAsDouble(x);
        }
      }
      return sum;
    }

    double expectation(double from, DoubleUnaryOperator f) {
      return integral(from, f) / integral(-INFINITY, x -> 1);
    }
  }

  private static Case of(Distribution law, double s, DoubleUnaryOperator density, double... knots) {
    return new Case(law, s, density, DoubleStream.of(knots).boxed().toList());
  }

  static List<Case> continuous() {
    List<Case> cases = new ArrayList<>();
    DoubleUnaryOperator bell = x -> Math.exp(-x * x / 2);
    for (double s : new double[] {1e-8, 1, 1e8}) {
      cases.add(of(Distributions.uniform(-s, 3 * s), s, x -> 1, -1, 3));
      cases.add(of(Distributions.exponential(s), s, x -> Math.exp(-x), 0, 90));
      for (double a : new double[] {0.2, 1, 2.5, 29, 31}) {
        cases.add(of(Distributions.gamma(a, s), s, x -> Math.pow(x, a - 1) * Math.exp(-x), 0, 200));
      }
      for (double a : new double[] {1e4, 1e8}) {
        DoubleUnaryOperator density = x -> Math.exp((a - 1) * Math.log1p((x - a) / a) - (x - a));
        double reach = 14 * Math.sqrt(a);
        cases.add(of(Distributions.gamma(a, s), s, density, a - reach, a + reach));
      }
      for (double sigma : new double[] {0.01, 0.5, 2}) {
        DoubleUnaryOperator density = x -> bell.applyAsDouble(Math.log(x) / sigma) / x;
        double[] knots = {0, 1, Math.exp(7 * sigma), Math.exp(14 * sigma)};
        cases.add(of(Distributions.lognormal(Math.log(s), sigma), s, density, knots));
      }
      cases.add(of(Distributions.normal(0, s), s, bell, -12, 12));
      double[][] cuts = {
        {-1, 40}, {-40, 0.3}, {-0.2, 0.7}, {-2, 1}, {8, 40}, {-9.05, -9}, {0, 1e-8}
      };
      for (double[] cut : cuts) {
        double min = cut[0] == -40 ? -INFINITY : cut[0] * s;
        double max = cut[1] == 40 ? INFINITY : cut[1] * s;
        cases.add(of(Distributions.normal(0, s, min, max), s, bell, cut));
      }
      for (double k : new double[] {0.4, 1.5, 200, 2e4}) {
        DoubleUnaryOperator density = x -> Math.pow(x, k - 1) * Math.exp(-Math.pow(x, k));
        cases.add(of(Distributions.weibull(k, s), s, density, 0, 1, Math.pow(90, 1 / k)));
      }
      cases.add(
          of(
              Distributions.triangular(s, 2 * s, 5 * s),
              s,
              x -> Math.min(3 * x - 3, 5 - x),
              1,
              2,
              5));
      cases.add(of(Distributions.triangular(0, 0, s), s, x -> 1 - x, 0, 1));
      cases.add(of(Distributions.triangular(0, s, s), s, x -> x, 0, 1));
      for (double mode : new double[] {0, 0.01, 2, 3.5, 7}) {
        DoubleUnaryOperator density =
            x -> Math.pow(x, 4 * mode / 7) * Math.pow(7 - x, 4 - 4 * mode / 7);
        cases.add(of(Distributions.pert(0, mode * s, 7 * s), s, density, 0, 7));
      }
      cases.add(
          of(Distributions.pert(-s, s, 3 * s), s, x -> Math.pow((x + 1) * (3 - x), 2), -1, 3));
      cases.add(of(Distributions.pareto(3.5, s), s, x -> Math.pow(x, -4.5), 1, 1e4, 1e10));
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("continuous")
  void agreesWithTheIntegralOfTheDensity(Case c) {
    Distribution law = c.law();
    double s = c.scale();
    double mean = c.expectation(-INFINITY, x -> x);
    double variance = c.expectation(-INFINITY, x -> (x - mean) * (x - mean));
    double error = 1e-10 * Math.sqrt(variance) + 1e-13 * Math.abs(mean);
    assertThat(law.mean() / s).isCloseTo(mean, within(error));
    assertThat(law.variance() / s / s).isCloseTo(variance, within(1e-8 * variance));
    for (double p : LEVELS) {
      double t = law.quantile(p) / s;
      assertThat(c.expectation(t, x -> 1)).as("tail at %s", p).isCloseTo(1 - p, within(1e-10));
      assertThat(law.cdf(t * s)).isCloseTo(p, within(1e-7 * Math.min(p, 1 - p)));
      assertThat(law.expectedExcess(t * s) / s)
          .as("excess at %s", p)
          .isCloseTo(c.expectation(t, x -> x - t), within(error));
    }
    double below = c.knots().get(0) - 1;
    assertThat(law.expectedExcess(below * s) / s).isCloseTo(mean - below, within(error + 1e-13));
    assertThat(law.expectedExcess(INFINITY)).isZero();
    assertThat(law.cdf(INFINITY)).isOne();
    assertThat(law.cdf(law.quantile(0))).isZero();
    assertThat(law.cdf(law.quantile(1))).isOne();
    assertThat(law.support()).isEmpty();
  }

  static List<Distribution> listed() {
    List<Distribution> laws = new ArrayList<>();
    laws.add(Distributions.constant(-3));
    laws.add(Distributions.bernoulli(0.3, -2e8));
    laws.add(Distributions.empirical(5e-8, 1e-8, 5e-8, 2e-8, 9e-8));
    laws.add(Distributions.discrete(new double[] {7, 0, 2, 9}, new double[] {0.1, 0.6, 0.3, 0}));
    for (double mean : new double[] {1e-8, 0.4, 6, 45, 900}) {
      laws.add(Distributions.poisson(mean));
      laws.add(Distributions.geometric(mean));
    }
    laws.add(Distributions.poisson(1e6));
    return laws;
  }

  @ParameterizedTest
  @MethodSource("listed")
  void agreesWithTheSumOverTheSupport(Distribution law) {
    List<Atom> atoms = law.support().orElseThrow();
    double mean = sum(atoms, x -> x);
    double variance = sum(atoms, x -> (x - mean) * (x - mean));
    double error = 1e-12 * Math.abs(mean);
    assertThat(sum(atoms, x -> 1)).isCloseTo(1, within(1e-13));
    assertThat(atoms).allMatch(atom -> atom.probability() > 0);
    assertThat(atoms.stream().map(Atom::value).toList()).isSorted();
    assertThat(law.mean()).isCloseTo(mean, within(error));
    assertThat(law.variance()).isCloseTo(variance, within(1e-11 * variance));
    assertThat(law.quantile(0)).isEqualTo(atoms.get(0).value());
    assertThat(law.quantile(1)).isEqualTo(atoms.get(atoms.size() - 1).value());
    for (double p : LEVELS) {
      double q = law.quantile(p);
      assertThat(law.cdf(q)).isGreaterThanOrEqualTo(p);
      assertThat(law.cdf(Math.nextDown(q))).isLessThan(p);
      for (double t : new double[] {q, q - 0.3, q * 1.001 + 0.3}) {
        assertThat(law.cdf(t)).isCloseTo(sum(atoms, x -> x <= t ? 1 : 0), within(1e-12));
        assertThat(law.expectedExcess(t))
            .isCloseTo(sum(atoms, x -> Math.max(x - t, 0)), within(error + 1e-15));
      }
    }
  }

  private static double sum(List<Atom> atoms, DoubleUnaryOperator f) {
    return atoms.stream().mapToDouble(a -> a.probability() * f.applyAsDouble(a.value())).sum();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 6, 900})
  void countsHaveTheirTextbookMasses(double mean) {
    PoissonDistribution poisson = new PoissonDistribution(mean);
    for (Atom atom : Distributions.poisson(mean).support().orElseThrow()) {
      assertThat(atom.probability() / poisson.probability((int) atom.value()))
          .isCloseTo(1, within(1e-11));
    }
    double p = 1 / (1 + mean);
    for (Atom atom : Distributions.geometric(mean).support().orElseThrow()) {
      assertThat(atom.probability() / (p * Math.pow(1 - p, atom.value())))
          .isCloseTo(1, within(1e-10));
    }
  }

  @Test
  void hugeCountsListNoSupportButKeepTheirForms() {
    Distribution poisson = Distributions.poisson(1e8);
    Distribution geometric = Distributions.geometric(1e8);
    assertThat(poisson.support()).isEmpty();
    assertThat(geometric.support()).isEmpty();
    // At this size they are a normal and an exponential, to eight digits.
    assertThat(poisson.expectedExcess(1e8)).isCloseTo(1e4 / Math.sqrt(2 * Math.PI), within(1e-4));
    assertThat(geometric.expectedExcess(1e8)).isCloseTo(1e8 / Math.E, within(1.0));
  }

  @Test
  void quantilesHoldFarIntoTheTails() {
    assertThat(Distributions.gamma(0.01, 1).quantile(0.5)).isCloseTo(4.5e-31, within(0.05e-31));
    assertThat(Distributions.normal(0, 1).quantile(0.975))
        .isCloseTo(1.959963984540054, within(1e-15));
    for (double p = 0.4; p > 1e-280; p /= 7) {
      for (Distribution law : List.of(Distributions.normal(0, 1), Distributions.gamma(40, 1))) {
        assertThat(law.cdf(law.quantile(p)) / p).as("%s at %s", law, p).isCloseTo(1, within(1e-11));
      }
    }
    for (double shape = 1e-8; shape < 1e8; shape *= 3) {
      Distribution gamma = Distributions.gamma(shape, 1);
      double x = gamma.quantile(1 - 1e-9);
      assertThat(1 - gamma.cdf(x)).as("%s", gamma).isCloseTo(1e-9, within(1e-14));
    }
  }
}
