package org.dualbound.api.noise;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * The law of a random number X with a finite mean. {@code Distributions} has the usual ones.
 *
 * <p>Penalties rely on these methods being exact to rounding error, at any scale, and on their all
 * describing the same law. An implementation is immutable.
 */
public non-sealed interface Distribution extends Source {
  /**
   * A value that X can take.
   *
   * @param value the value
   * @param probability its probability, above zero
   */
  record Atom(double value, double probability) {}

  /** Returns E X. */
  double mean();

  /** Returns the variance, which may be infinite. */
  double variance();

  /** Returns P(X &le; x). */
  double cdf(double x);

  /**
   * Returns the least x with {@code cdf(x) >= probability}. At 0 and 1 it returns the ends of the
   * range of X, which may be infinite.
   */
  double quantile(double probability);

  /** Returns E max(X - threshold, 0). */
  double expectedExcess(double threshold);

  /**
   * Returns the values of X in increasing order, if they are finitely many. A count such as Poisson
   * lists the values that hold all of its mass to double precision, and draws no others.
   */
  default Optional<List<Atom>> support() {
    return Optional.empty();
  }

  /** Draws X, using no randomness but the generator's. */
  default double sample(RandomGenerator random) {
    // The midpoint of one of 2^52 cells: never 0 or 1, where a quantile may be infinite.
    return quantile(((random.nextLong() >>> 12) + 0.5) * 0x1p-52);
  }

  @Override
  default List<Distribution> components() {
    return List.of(this);
  }
}
