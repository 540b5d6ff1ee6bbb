package org.dualbound.engine.statistics;

import java.util.Arrays;
import org.dualbound.engine.result.Estimate;

/**
 * Estimates a mean from several series that all have it, by using the one with the least variance.
 * The odd paths choose the series for the even paths and the other way round, so the choice adds no
 * bias.
 */
public final class CrossFittedMean {
  /** With fewer paths than this, variances say too little, and the first series is used. */
  private static final int LEAST_PATHS = 20;

  /** Series that are further apart than this many standard errors do not differ by chance. */
  private static final double CHANCE = 6;

  private static final double ROUNDING = 1e-9;

  private final Moments[][] halves;
  private long count;

  public CrossFittedMean(int series) {
    halves = new Moments[2][series];
    for (Moments[] half : halves) {
      Arrays.setAll(half, i -> new Moments());
    }
  }

  /** Adds one path, whose value in each series leads the array. */
  public void add(double[] values, double weight) {
    Moments[] half = halves[(int) (count++ & 1)];
    for (int i = 0; i < half.length; i++) {
      half[i].add(values[i], weight);
    }
  }

  public Estimate estimate() {
    return halves[0][steadiest(halves[1])].plus(halves[1][steadiest(halves[0])]).estimate();
  }

  /**
   * Returns by how much some series is further from the estimate than chance explains, or zero. A
   * charge balances each outcome against all others, so this reveals rare outcomes that no path
   * drew, whose effect no sample variance shows.
   */
  public double unexplained() {
    Estimate chosen = estimate();
    double most = 0;
    for (int i = 0; count >= LEAST_PATHS && i < halves[0].length; i++) {
      Estimate series = halves[0][i].plus(halves[1][i]).estimate();
      double chance =
          CHANCE * (series.stdError() + chosen.stdError()) + ROUNDING * Math.abs(chosen.mean());
      most = Math.max(most, Math.abs(series.mean() - chosen.mean()) - chance);
    }
    return most;
  }

  private int steadiest(Moments[] half) {
    int best = 0;
    for (int i = 1; count >= LEAST_PATHS && i < half.length; i++) {
      if (half[i].variance() < half[best].variance()) {
        best = i;
      }
    }
    return best;
  }
}
