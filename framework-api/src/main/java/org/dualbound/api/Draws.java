package org.dualbound.api;

import java.util.stream.IntStream;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;

/**
 * The randomness of one period. A model may draw as often as it likes, from laws that depend on its
 * state, its action and its earlier draws. Draws are otherwise independent. Only the engine
 * implements it.
 */
public interface Draws extends Clock {
  /** Returns a draw from a distribution. */
  double draw(Distribution law);

  /** Returns true with this chance, from 0 to 1. */
  default boolean happens(double chance) {
    return draw(Distributions.bernoulli(chance, 1)) == 1;
  }

  /** Returns the place of one of these chances, from zero. They must sum to one. */
  default int choose(double... chances) {
    return (int)
        draw(
            Distributions.discrete(
                IntStream.range(0, chances.length).asDoubleStream().toArray(), chances));
  }
}
