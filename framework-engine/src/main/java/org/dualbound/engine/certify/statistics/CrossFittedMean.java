package org.dualbound.engine.certify.statistics;

import java.util.Arrays;

/**
 * Estimates a mean from several series that all have it, by using the one with the least variance.
 * The odd paths choose the series for the even paths and the other way round, so the choice adds no
 * bias.
 */
public final class CrossFittedMean {
  /** With fewer paths than this, variances say too little, and the first series is used. */
  private static final int LEAST_PATHS = 20;

  /** Series whose distance is less likely than this do not differ by chance. */
  private static final double CHANCE = 1e-7;

  /** Nor does a distance count that is less than this share of the mean. */
  private static final double UNIMPORTANT = 1e-5;

  private final Moments[][] halves;
  private long count;

  public CrossFittedMean(int series) {
    halves = new Moments[2][series];
    for (Moments[] half : halves) {
      Arrays.setAll(half, i -> new Moments());
    }
  }

  /** Adds one path, whose value and rounding in each series lead the arrays. */
  public void add(double[] values, double[] roundings, double weight) {
    Moments[] half = halves[(int) (count++ & 1)];
    for (int i = 0; i < half.length; i++) {
      half[i].add(values[i], roundings[i], weight);
    }
  }

  /** Returns the moments of the steadiest series, as each half of the paths chose it. */
  public Moments moments() {
    return halves[0][steadiest(halves[1])].plus(halves[1][steadiest(halves[0])]);
  }

  /**
   * Returns whether some series is further from the estimate than chance explains. A charge
   * balances each outcome against all others, so this reveals rare outcomes that no path drew.
   */
  public boolean disagrees() {
    Moments chosen = moments();
    if (count < LEAST_PATHS) {
      return false;
    }
    Confidence chance = Confidence.of(1 - CHANCE, 1, count);
    for (int i = 0; i < halves[0].length; i++) {
      Moments series = halves[0][i].plus(halves[1][i]);
      int side = series.mean() > chosen.mean() ? 1 : -1;
      double room = chosen.margin(chance, side, 0) + series.margin(chance, -side, 0);
      if (Math.abs(series.mean() - chosen.mean()) > room + UNIMPORTANT * Math.abs(chosen.mean())) {
        return true;
      }
    }
    return false;
  }

  private int steadiest(Moments[] half) {
    int best = 0;
    for (int i = 1; count >= LEAST_PATHS && i < half.length; i++) {
      if (error(half[i]) < error(half[best])) {
        best = i;
      }
    }
    return best;
  }

  /** Rounding does not average out, so it weighs more as the paths grow. */
  private double error(Moments series) {
    return series.variance() + count * series.rounding() * series.rounding();
  }
}
