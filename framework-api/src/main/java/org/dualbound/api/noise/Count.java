package org.dualbound.api.noise;

import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A family on 0, 1, 2 and so on with the mean as its parameter, cut at both ends where the tails
 * are lost in rounding error.
 */
abstract class Count implements Distribution {
  private static final double NEGLIGIBLE = 1e-17;
  private static final int MOST_LISTED = 100_000;
  private static final int MOST_TABULATED = 2000;
  private static final int FEW_QUANTILES = 8;

  private final String family;
  private final double mean;

  /** Found on first use. None changes once set, so threads that race do no harm. */
  private volatile @Nullable Ends ends;

  private volatile @Nullable List<Atom> atoms;

  /**
   * E max(X - k, 0) from the lowest k on, because value functions ask for it in their inner loop.
   */
  private volatile double @Nullable [] excesses;

  /** P(X &le; k) likewise, once quantiles have been asked for often enough to repay it. */
  private volatile double @Nullable [] cumulative;

  private int quantiles;

  private record Ends(long lowest, long highest) {}

  Count(String family, double mean) {
    this.family = family;
    this.mean = mean;
  }

  /** Returns P(X = k). */
  abstract double mass(double k);

  /** Returns P(X &le; k). */
  abstract double atMost(double k);

  /** Returns P(X &gt; k). */
  abstract double above(double k);

  /** Returns E max(X - k, 0). */
  abstract double excess(double k);

  private Ends ends() {
    Ends found = ends;
    if (found == null) {
      long far = (long) (50 * mean) + 50;
      double tail = NEGLIGIBLE * Math.min(1, mean);
      found =
          new Ends(
              least(0, far, k -> atMost((double) k) > NEGLIGIBLE),
              least(1, far, k -> above((double) k) <= tail));
      ends = found;
    }
    return found;
  }

  private static long least(long from, long to, LongPredicate test) {
    long low = from;
    long high = to;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Keeps a draw within the cut. */
  final double clamp(long k) {
    Ends range = ends();
    return (double) Math.max(range.lowest(), Math.min(range.highest(), k));
  }

  @Override
  public final double mean() {
    return mean;
  }

  @Override
  public final double cdf(double x) {
    return x < (double) ends().lowest()
        ? 0
        : x >= (double) ends().highest() ? 1 : atMost(Math.floor(x));
  }

  @Override
  public final double quantile(double probability) {
    Ends range = ends();
    if (Numbers.checked(probability) == 1) {
      return (double) range.highest();
    }
    double[] table = cumulative;
    if (table == null
        && range.highest() - range.lowest() < MOST_TABULATED
        && ++quantiles > FEW_QUANTILES) {
      table =
          LongStream.rangeClosed(range.lowest(), range.highest())
              .mapToDouble(k -> atMost((double) k))
              .toArray();
      cumulative = table;
    }
    double[] known = table;
    return (double)
        least(
            range.lowest(),
            range.highest(),
            k ->
                (known == null ? atMost((double) k) : known[(int) (k - range.lowest())])
                    >= probability);
  }

  @Override
  public final double expectedExcess(double threshold) {
    if (threshold <= (double) ends().lowest()) {
      return mean - threshold;
    }
    if (threshold >= (double) ends().highest()) {
      return 0;
    }
    double next = Math.ceil(threshold);
    double atNext = tabulatedExcess((long) next);
    return next == threshold ? atNext : atNext + (next - threshold) * above(next - 1);
  }

  private double tabulatedExcess(long k) {
    Ends range = ends();
    if (range.highest() - range.lowest() >= MOST_TABULATED) {
      return excess((double) k);
    }
    double[] table = excesses;
    if (table == null) {
      table =
          LongStream.rangeClosed(range.lowest(), range.highest())
              .mapToDouble(each -> excess((double) each))
              .toArray();
      excesses = table;
    }
    return table[(int) (k - range.lowest())];
  }

  @Override
  public final Optional<List<Atom>> support() {
    Ends range = ends();
    if (atoms == null && range.highest() - range.lowest() < MOST_LISTED) {
      atoms =
          LongStream.rangeClosed(range.lowest(), range.highest())
              .mapToObj(k -> new Atom((double) k, mass((double) k)))
              .toList();
    }
    return Optional.ofNullable(atoms);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Count count && family.equals(count.family) && mean == count.mean;
  }

  @Override
  public final int hashCode() {
    return 31 * family.hashCode() + Double.hashCode(mean);
  }

  @Override
  public final String toString() {
    return family + "(mean=" + Numbers.text(mean) + ")";
  }
}
