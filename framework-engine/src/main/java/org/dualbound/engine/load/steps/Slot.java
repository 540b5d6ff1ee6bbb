package org.dualbound.engine.load.steps;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.jspecify.annotations.Nullable;

/**
 * The place in a path of a period's k-th draw. If that draw always has one law, the path holds its
 * value, and else a uniform number at which any law can be read.
 *
 * @param law that of the path's number
 * @param request what the model asks for: a distribution, a chance or a list of them; null for any
 */
record Slot(Distribution law, @Nullable Object request) {
  static final Slot ANY = new Slot(Distributions.uniform(0, 1), null);

  /** The chances of a choice, compared by value. */
  @SuppressWarnings("ArrayRecordComponent")
  record Chances(double[] values) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Chances chances && Arrays.equals(values, chances.values);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(values);
    }
  }

  static Slot of(Object request) {
    if (request instanceof Chances chances) {
      double[] places = IntStream.range(0, chances.values().length).asDoubleStream().toArray();
      return new Slot(Distributions.discrete(places, chances.values()), request);
    }
    return new Slot(
        request instanceof Double chance
            ? Distributions.bernoulli(chance, 1)
            : (Distribution) request,
        request);
  }

  boolean isContinuous() {
    return law.support().isEmpty();
  }
}
