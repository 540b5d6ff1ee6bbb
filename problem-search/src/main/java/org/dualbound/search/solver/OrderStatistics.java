package org.dualbound.search.solver;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;

/**
 * The mean sum of the K largest of N rewards, each counted only between two levels. It is the
 * integral over the levels u of g(P(reward > u)), where g(p) = E min(K, binomial(N, p)).
 *
 * <p>The mean of P(reward > u) over a cell follows exactly from the mean excess, and g is concave.
 * So g at that mean gives an upper limit, and a chord of g a lower one, however heavy the tail.
 */
public final class OrderStatistics {
  /**
   * From knot to knot the tail falls by this share, which makes a bracket good to about five
   * digits.
   */
  private static final double TAIL_STEP = 0.01;

  /** The last cell starts where about this many rewards lie above, so that g is nearly linear. */
  private static final double LAST_COUNT = 1e-5;

  /** Covers what is lost in 1 - cdf. */
  private static final double ROUNDING = 1e-15;

  private static final int MOST_ATOMS = 5_000;

  private final int draws;
  private final int kept;

  private OrderStatistics(int draws, int kept) {
    this.draws = draws;
    this.kept = kept;
  }

  /**
   * Returns the mean of the sum, over the K largest rewards r, of max(0, min(r, to) - from). It is
   * empty unless the search has one type and no discount. The upper level may be infinite.
   */
  public static Optional<Bracket> meanSum(SearchInstance model, double from, double to) {
    if (model.types.size() > 1 || model.discount < 1) {
      return Optional.empty();
    }
    OrderStatistics sum = new OrderStatistics(model.alternatives, model.capacity);
    return Optional.of(sum.integral(model.types.get(0), from, to));
  }

  private Bracket integral(SearchInstance.Type type, double from, double to) {
    Distribution reward = type.reward();
    Optional<List<Atom>> atoms = reward.support().filter(all -> all.size() <= MOST_ATOMS);
    DoubleStream levels =
        atoms.isPresent()
            ? atoms.get().stream().mapToDouble(Atom::value)
            : DoubleStream.iterate(
                    1, tail -> tail * draws > LAST_COUNT, tail -> tail * (1 - TAIL_STEP))
                .map(tail -> reward.quantile(1 - tail))
                .takeWhile(level -> level < to);
    double[] knots =
        DoubleStream.concat(DoubleStream.of(from, to), levels.filter(u -> u > from && u < to))
            .sorted()
            .distinct()
            .toArray();
    double lower = 0;
    double upper = 0;
    for (int cell = 0; cell + 1 < knots.length; cell++) {
      double width = knots[cell + 1] - knots[cell];
      double area =
          Math.max(0, type.expectedExcess(knots[cell]) - type.expectedExcess(knots[cell + 1]));
      double most = Math.min(1, 1 - reward.cdf(knots[cell]) + ROUNDING);
      if (Double.isInfinite(width)) {
        lower += area * meanKept(most) / most;
        upper += area * draws;
      } else {
        double least = Math.max(0, 1 - reward.cdf(knots[cell + 1]) - ROUNDING);
        double mean = Math.max(least, Math.min(most, area / width));
        double share = (mean - least) / (most - least);
        lower += width * ((1 - share) * meanKept(least) + share * meanKept(most));
        upper += width * meanKept(mean);
      }
    }
    // Between atoms the tail is constant.
    return atoms.isPresent() ? Bracket.exactly(upper) : new Bracket(Math.min(lower, upper), upper);
  }

  /** Returns g(p). It sums outward from the mode, so no term underflows or cancels. */
  private double meanKept(double p) {
    if (p == 0 || p == 1) {
      return p * kept;
    }
    int mode = (int) Math.min(draws, (draws + 1) * p);
    double odds = p / (1 - p);
    double total = 1;
    double sum = Math.min(mode, kept);
    double weight = 1;
    for (int count = mode + 1; count <= draws && weight * kept > 1e-18 * sum; count++) {
      weight *= odds * (draws - count + 1) / count;
      total += weight;
      sum += weight * Math.min(count, kept);
    }
    weight = 1;
    for (int count = mode - 1; count >= 0 && weight > 1e-18; count--) {
      weight *= (count + 1) / (odds * (draws - count));
      total += weight;
      sum += weight * Math.min(count, kept);
    }
    return sum / total;
  }
}
