package org.dualbound.linear.cuts;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Points that fill the unit cube evenly, each of which is uniform on its own: Sobol's, with their
 * digits scrambled (Owen, 1995).
 */
public final class EvenPoints {
  private static final int MOST_DIMENSIONS = 1000;

  private final double[][] plain;
  private final int digits;

  /** Takes a count that is a power of two. */
  public EvenPoints(int count, int dimensions) {
    SobolSequenceGenerator sobol =
        new SobolSequenceGenerator(Math.max(1, Math.min(MOST_DIMENSIONS, dimensions)));
    plain = Stream.generate(sobol::nextVector).limit(count).toArray(double[][]::new);
    digits = Integer.numberOfTrailingZeros(count);
  }

  /**
   * Returns the points, scrambled anew. Each gives one number after another, and plain random ones
   * past its dimensions.
   */
  public List<DoubleSupplier> scrambled(RandomGenerator random) {
    long[] seeds = random.longs(plain[0].length).toArray();
    return Arrays.stream(plain)
        .<DoubleSupplier>map(
            point -> {
              RandomGenerator own = new SplittableRandom(random.nextLong());
              int[] given = {0};
              return () -> {
                int k = given[0]++;
                double rest = ((own.nextLong() >>> 24) + 0.5) * 0x1p-40;
                return k < point.length
                    ? (scramble((int) (point[k] * plain.length), seeds[k]) + rest) / plain.length
                    : rest;
              };
            })
        .toList();
  }

  /** Flips each digit by a coin that depends on the digits before it. */
  private int scramble(int cell, long seed) {
    int scrambled = cell;
    for (int digit = 0; digit < digits; digit++) {
      scrambled ^=
          new SplittableRandom(seed + ((cell + plain.length) >> (digit + 1))).nextBoolean()
              ? 1 << digit
              : 0;
    }
    return scrambled;
  }
}
