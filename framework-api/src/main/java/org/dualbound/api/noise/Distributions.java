package org.dualbound.api.noise;

import static org.dualbound.api.noise.Numbers.text;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.dualbound.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The usual distributions. They compare by value. Parameters that leave nothing to chance, such as
 * a standard deviation of zero, give a {@linkplain #constant constant}.
 *
 * <p>Every method throws {@link InputException} for parameters that describe no distribution with a
 * finite mean.
 */
public final class Distributions {
  private static final double SUM_TOLERANCE = 1e-6;

  /** Beyond this shape or count, the incomplete gamma function takes too long. */
  private static final double LARGEST_SHAPE = 1e12;

  private record Made(int trials, double parameter, Distribution law) {}

  private static final AtomicReferenceArray<@Nullable Made> RECENT =
      new AtomicReferenceArray<>(1 << 10);

  private Distributions() {}

  /** Returns the distribution of a number that is certain. */
  public static Distribution constant(double value) {
    finite("constant", "value", value);
    return Finite.of(new double[] {value}, new double[] {1});
  }

  /**
   * Returns the distribution that takes each value with its probability. Values may repeat and come
   * in any order. The probabilities must sum to one within 1e-6, and are rescaled to do so exactly.
   */
  public static Distribution discrete(double[] values, double[] probabilities) {
    someValues("discrete", values);
    if (values.length != probabilities.length) {
      throw new InputException(
          "discrete has %s values but %s probabilities. Give one probability for each value."
              .formatted(values.length, probabilities.length));
    }
    for (double probability : probabilities) {
      probability("discrete", "a probability", probability);
    }
    double sum = Arrays.stream(probabilities).sum();
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      throw new InputException(
          "The probabilities sum to %s. Make them sum to 1."
              .formatted(text(Math.rint(sum * 1e9) / 1e9)));
    }
    return Finite.of(values, probabilities);
  }

  /** Returns the distribution that is {@code value} with probability p, and otherwise zero. */
  public static Distribution bernoulli(double p, double value) {
    probability("bernoulli", "p", p);
    finite("bernoulli", "value", value);
    return Finite.of(new double[] {0, value}, new double[] {1 - p, p});
  }

  /** Returns the distribution that gives each observation the same probability. */
  public static Distribution empirical(double... values) {
    someValues("empirical", values);
    return Finite.counting(values);
  }

  /** Returns the uniform distribution on an interval. */
  public static Distribution uniform(double min, double max) {
    interval("uniform", min, max);
    return min == max ? constant(min) : new Uniform(min, max);
  }

  /** Returns the exponential distribution with this mean, which is one over its rate. */
  public static Distribution exponential(double mean) {
    notNegative("exponential", "mean", mean);
    return mean == 0 ? constant(0) : new Exponential(mean);
  }

  /** Returns the gamma distribution, whose mean is shape times scale. */
  public static Distribution gamma(double shape, double scale) {
    positive("gamma", "shape", shape);
    notNegative("gamma", "scale", scale);
    require(shape <= LARGEST_SHAPE, "gamma", "shape", shape, "Above 1e12, use a normal.");
    return scale == 0 ? constant(0) : withFiniteMean(new Gamma(shape, scale));
  }

  /** Returns the distribution whose logarithm is normal with mean mu and deviation sigma. */
  public static Distribution lognormal(double mu, double sigma) {
    finite("lognormal", "mu", mu);
    notNegative("lognormal", "sigma", sigma);
    Distribution lognormal = withFiniteMean(new Lognormal(mu, sigma));
    return sigma == 0 ? constant(lognormal.mean()) : lognormal;
  }

  /** Returns the normal distribution. */
  public static Distribution normal(double mean, double sd) {
    return normal(mean, sd, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns a normal distribution conditioned to lie between min and max, either of which may be
   * infinite. The mean and sd are those before truncation.
   */
  public static Distribution normal(double mean, double sd, double min, double max) {
    finite("normal", "mean", mean);
    notNegative("normal", "sd", sd);
    ordered("normal", min, max);
    if (Math.max(min - mean, mean - max) > Normal.FARTHEST_CUT * sd) {
      throw new InputException(
          ("normal(mean=%s, sd=%s) has next to no probability between %s and %s."
                  + " Move the mean toward that range.")
              .formatted(text(mean), text(sd), text(min), text(max)));
    }
    if (sd == 0) {
      return constant(mean);
    }
    return min == max ? constant(min) : withFiniteMean(new Normal(mean, sd, min, max));
  }

  /** Returns the Weibull distribution, with P(X &gt; x) = exp(-(x / scale)^shape). */
  public static Distribution weibull(double shape, double scale) {
    positive("weibull", "shape", shape);
    notNegative("weibull", "scale", scale);
    return scale == 0 ? constant(0) : withFiniteMean(new Weibull(shape, scale));
  }

  /** Returns the triangular distribution, whose density peaks at the mode. */
  public static Distribution triangular(double min, double mode, double max) {
    threePoints("triangular", min, mode, max);
    return min == max ? constant(min) : withFiniteMean(new Triangular(min, mode, max));
  }

  /**
   * Returns the PERT distribution of a three-point estimate: the beta law from min to max that
   * peaks at the mode and has the mean (min + 4 mode + max) / 6.
   */
  public static Distribution pert(double min, double mode, double max) {
    threePoints("pert", min, mode, max);
    return min == max ? constant(min) : new Pert(min, mode, max);
  }

  /** Returns the Pareto distribution, with P(X &gt; x) = (scale / x)^shape from the scale up. */
  public static Distribution pareto(double shape, double scale) {
    positive("pareto", "shape", shape);
    require(shape > 1, "pareto", "shape", shape, "Its mean is infinite. Use a shape above 1.");
    positive("pareto", "scale", scale);
    return withFiniteMean(new Pareto(shape, scale));
  }

  /** Returns the Poisson distribution. It lists its support up to 100,000 values. */
  public static Distribution poisson(double mean) {
    notNegative("poisson", "mean", mean);
    require(mean <= LARGEST_SHAPE, "poisson", "mean", mean, "Above 1e12, use a normal.");
    return mean == 0 ? constant(0) : recent(-1, mean, () -> new Poisson(mean));
  }

  /** Returns the distribution of the successes in up to 100,000 independent trials. */
  public static Distribution binomial(int trials, double p) {
    require(
        trials >= 0 && trials <= 100_000,
        "binomial",
        "trials",
        trials,
        "Give a number from 0 to 100000.");
    probability("binomial", "p", p);
    return recent(
        trials,
        p,
        () -> {
          BinomialDistribution law = new BinomialDistribution(null, trials, p);
          return Finite.of(
              IntStream.rangeClosed(0, trials).asDoubleStream().toArray(),
              IntStream.rangeClosed(0, trials)
                  .mapToDouble(
                      k ->
                          p == 0 || p == 1 || trials == 0
                              ? (k == p * trials ? 1 : 0)
                              : law.probability(k))
                  .map(mass -> mass < 1e-18 ? 0 : mass)
                  .toArray());
        });
  }

  /**
   * A step model makes its laws anew in every step, and these have tables that are slow to fill.
   */
  private static Distribution recent(int trials, double parameter, Supplier<Distribution> make) {
    int place = ((Double.hashCode(parameter) + trials) * 0x9e3779b9) >>> 22;
    Made made = RECENT.get(place);
    if (made == null || made.trials() != trials || made.parameter() != parameter) {
      made = new Made(trials, parameter, make.get());
      RECENT.set(place, made);
    }
    return made.law();
  }

  /**
   * Returns the geometric distribution on 0, 1, 2 and so on. It lists its support up to 100,000
   * values.
   */
  public static Distribution geometric(double mean) {
    notNegative("geometric", "mean", mean);
    require(mean <= LARGEST_SHAPE, "geometric", "mean", mean, "Above 1e12, use an exponential.");
    return mean == 0 ? constant(0) : new Geometric(mean);
  }

  private static Distribution withFiniteMean(Distribution distribution) {
    if (!Double.isFinite(distribution.mean())) {
      throw new InputException(
          "The mean of " + distribution + " is too large to compute. Check its parameters.");
    }
    return distribution;
  }

  private static void someValues(String type, double[] values) {
    if (values.length == 0) {
      throw new InputException(type + " has no values. Give at least one.");
    }
    for (double value : values) {
      finite(type, "a value", value);
    }
  }

  private static void interval(String type, double min, double max) {
    finite(type, "min", min);
    finite(type, "max", max);
    ordered(type, min, max);
    finite(type, "max - min", max - min);
  }

  private static void threePoints(String type, double min, double mode, double max) {
    interval(type, min, max);
    if (!(min <= mode && mode <= max)) {
      throw fault(type, "mode", mode, "Put it between " + text(min) + " and " + text(max) + ".");
    }
  }

  private static void ordered(String type, double min, double max) {
    if (!(min <= max)) {
      throw fault(type, "min", min, "Make it at most max, which is " + text(max) + ".");
    }
  }

  private static void probability(String type, String name, double value) {
    require(value >= 0 && value <= 1, type, name, value, "Give a number from 0 to 1.");
  }

  private static void positive(String type, String name, double value) {
    finite(type, name, value);
    require(value > 0, type, name, value, "Give a number above 0.");
  }

  private static void notNegative(String type, String name, double value) {
    finite(type, name, value);
    require(value >= 0, type, name, value, "Give a number that is not negative.");
  }

  private static void finite(String type, String name, double value) {
    require(Double.isFinite(value), type, name, value, "Give a finite number.");
  }

  private static void require(boolean ok, String type, String name, double value, String remedy) {
    if (!ok) {
      throw fault(type, name, value, remedy);
    }
  }

  private static InputException fault(String type, String name, double value, String remedy) {
    return new InputException("In " + type + ", " + name + " is " + text(value) + ". " + remedy);
  }
}
