package org.dualbound.engine.run.paths;

import java.io.Serializable;
import java.util.random.RandomGenerator;
import org.dualbound.api.Horizon;

/**
 * Where the simulation of a model with no last period stops.
 *
 * <p>Under a discount, the first periods are discounted, and each later one is followed by another
 * with the discount as its chance, which has no bias. For the long-run average, a run warms up for
 * a random time, so that no cycle keeps step with it, and then takes the mean of its periods.
 *
 * @param discount 1 for the long-run average
 * @param periods those that are discounted, or those that are averaged
 * @param most the period at which a trial ends whatever is left
 */
public record Truncation(double discount, int periods, int most) implements Serializable {
  /** The weight of the random rest. Its noise is then a hundredth of the value on each path. */
  private static final double REST = 0.01;

  private static final int MOST_DISCOUNTED = 20_000;

  /** Enough to see what a model does. It is also the shortest average. */
  private static final int TRIAL_PERIODS = 2048;

  /** The warm-up is from one to two times this part of an average's periods. */
  private static final int WARM_UP_PARTS = 16;

  public static Truncation of(Horizon horizon) {
    double weighted = Math.ceil(Math.log(REST) / Math.log(horizon.discount()));
    return new Truncation(
        horizon.discount(),
        horizon.isAverage()
            ? TRIAL_PERIODS
            : (int) Math.max(1, Math.min(MOST_DISCOUNTED, weighted)),
        Integer.MAX_VALUE - 1);
  }

  public boolean isAverage() {
    return discount == 1;
  }

  /** Returns the same for a trial, which may be cut short and so is biased. */
  Truncation briefly() {
    return new Truncation(discount, periods, TRIAL_PERIODS);
  }

  /**
   * Returns the same for paths that are searched. Charges leave the random rest little noise, so it
   * starts early: at the length that gave the least variance for its work.
   */
  public Truncation forSearch() {
    return over((int) Math.min(periods, Math.ceil(1.2 / (1 - discount))));
  }

  public Truncation over(int count) {
    return new Truncation(discount, count, most);
  }

  double meanPeriods() {
    return Math.min(
        most, periods + (isAverage() ? 1.5 * periods / WARM_UP_PARTS : 1 / (1 - discount)));
  }

  /** Draws the last period of one run. */
  int last(RandomGenerator random) {
    double more =
        isAverage()
            ? periods / WARM_UP_PARTS + random.nextInt(1 + periods / WARM_UP_PARTS)
            : Math.log(1 - random.nextDouble()) / Math.log(discount);
    return (int) Math.min(most, periods + more);
  }

  /** Returns the share of a period's reward that counts. */
  double weight(int period, int last) {
    return !isAverage() ? 1 : period > last - periods ? 1.0 / periods : 0;
  }

  /** Returns the factor on what follows a period. Its mean is the discount, and zero ends a run. */
  double factor(int period, int last) {
    return period >= last ? 0 : period < periods ? discount : 1;
  }
}
