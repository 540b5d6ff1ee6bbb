package org.dualbound.scheduling.solver;

import java.util.Arrays;

/**
 * A cache of partial schedules under constraints. One beats another of the same jobs if it has cost
 * no more, can start its next job no later, and has no running job that ends later than in the
 * other. Every way to go on from the other is then open to it.
 */
final class SeenStarts {
  private static final int BUCKET_BITS = 11;
  private static final int BUCKET_SIZE = 8;

  private final int machines;
  private final int[] count = new int[1 << BUCKET_BITS];
  private final long[] waitingJobs = new long[BUCKET_SIZE << BUCKET_BITS];
  private final long[] runningJobs = new long[waitingJobs.length];
  private final double[] values = new double[waitingJobs.length];

  /** For each entry: the time of the next start, and then the ends of the running jobs. */
  private final double[] times;

  SeenStarts(int machines) {
    this.machines = machines;
    times = new double[waitingJobs.length * machines];
  }

  void clear() {
    Arrays.fill(count, 0);
  }

  /** Returns whether a remembered schedule beats this one. If none does, remembers this one. */
  boolean beats(long waiting, double value, double now, double[] ends, int jobs) {
    int bucket = (int) ((waiting * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - BUCKET_BITS));
    int first = bucket * BUCKET_SIZE;
    for (int entry = first; entry < first + Math.min(count[bucket], BUCKET_SIZE); entry++) {
      if (waitingJobs[entry] == waiting && values[entry] <= value && isNoLater(entry, now, ends)) {
        return true;
      }
    }
    int entry = first + Math.floorMod(count[bucket]++, BUCKET_SIZE);
    waitingJobs[entry] = waiting;
    values[entry] = value;
    runningJobs[entry] = 0;
    int slot = entry * machines;
    times[slot] = now;
    for (int job = 0; job < jobs; job++) {
      if ((waiting >> job & 1) == 0 && ends[job] > now) {
        runningJobs[entry] |= 1L << job;
        times[++slot] = ends[job];
      }
    }
    return false;
  }

  private boolean isNoLater(int entry, double now, double[] ends) {
    int slot = entry * machines;
    boolean noLater = times[slot] <= now;
    for (long rest = runningJobs[entry]; rest != 0 && noLater; rest &= rest - 1) {
      noLater = times[++slot] <= Math.max(now, ends[Long.numberOfTrailingZeros(rest)]);
    }
    return noLater;
  }
}
