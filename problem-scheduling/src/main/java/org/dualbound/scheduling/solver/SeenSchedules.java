package org.dualbound.scheduling.solver;

import java.util.Arrays;

/**
 * A cache of partial schedules that recognises when another of the same jobs is strictly better.
 *
 * <p>In a best completion, a machine that is free earlier gets no less weight, or else two machines
 * could swap their remaining jobs. So if the m earliest free times of another schedule are later by
 * at most d on average, for every m, the same completion costs at most d times its weight more
 * there.
 */
final class SeenSchedules {
  private static final int BUCKET_BITS = 10;
  private static final int BUCKET_SIZE = 16;

  private final int machines;
  private final int[] count = new int[1 << BUCKET_BITS];
  private final long[] waitingJobs = new long[BUCKET_SIZE << BUCKET_BITS];
  private final double[] values = new double[waitingJobs.length];
  private final double[] meanFreeTimes;
  private final double[] meanFree;

  SeenSchedules(int machines) {
    this.machines = machines;
    meanFreeTimes = new double[waitingJobs.length * machines];
    meanFree = new double[machines];
  }

  void clear() {
    Arrays.fill(count, 0);
  }

  /**
   * Returns whether a remembered schedule is better by more than the margin, which must exceed any
   * rounding error. If none is, remembers this one.
   */
  boolean beats(long waiting, double waitingWeight, double value, double[] free, double margin) {
    double sum = 0;
    for (int machine = 0; machine < machines; machine++) {
      sum += free[machine];
      meanFree[machine] = sum / (machine + 1);
    }
    int bucket = (int) ((waiting * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - BUCKET_BITS));
    int first = bucket * BUCKET_SIZE;
    for (int entry = first; entry < first + Math.min(count[bucket], BUCKET_SIZE); entry++) {
      double lead = value - margin - values[entry];
      if (lead > 0 && waitingJobs[entry] == waiting && waitingWeight * delay(entry) < lead) {
        return true;
      }
    }
    int entry = first + Math.floorMod(count[bucket]++, BUCKET_SIZE);
    waitingJobs[entry] = waiting;
    values[entry] = value;
    System.arraycopy(meanFree, 0, meanFreeTimes, entry * machines, machines);
    return false;
  }

  private double delay(int entry) {
    double delay = 0;
    for (int machine = 0; machine < machines; machine++) {
      double later = meanFreeTimes[entry * machines + machine] - meanFree[machine];
      if (later > delay) {
        delay = later;
      }
    }
    return delay;
  }
}
