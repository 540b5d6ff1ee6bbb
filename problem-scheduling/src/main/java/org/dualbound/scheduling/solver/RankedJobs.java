package org.dualbound.scheduling.solver;

/**
 * Jobs with known times, by falling ratio of weight to time. Jobs with no time or no weight are
 * left out: the former go first and the latter last, where they cost nothing and delay nobody.
 */
final class RankedJobs {
  /** A larger ratio could overflow. Its job is left out, which can only lower a bound. */
  private static final double LARGEST_RATIO = 1e200;

  /** Ratios this close are out of order by rounding alone. */
  private static final double ROUNDING = 1 + 1e-14;

  final double[] time;
  final double[] weight;
  final double[] ratio;
  int count;

  private final int[] source;
  private final double[] inverseRatio;
  private final KeySorter sorter;

  RankedJobs(int capacity) {
    time = new double[capacity];
    weight = new double[capacity];
    ratio = new double[capacity];
    source = new int[capacity];
    inverseRatio = new double[capacity];
    sorter = new KeySorter(capacity);
  }

  /** Ranks the jobs, in linear time if {@code likelyOrder} is right. */
  void load(double[] weights, double[] times, int[] likelyOrder) {
    count = 0;
    boolean sorted = true;
    for (int job : likelyOrder) {
      double jobRatio = weights[job] / times[job];
      if (jobRatio > 0 && jobRatio < LARGEST_RATIO) {
        sorted &= count == 0 || jobRatio <= ratio[count - 1] * ROUNDING;
        source[count] = job;
        put(count++, jobRatio, times[job]);
      }
    }
    if (!sorted) {
      for (int k = 0; k < count; k++) {
        inverseRatio[k] = times[source[k]] / weights[source[k]];
      }
      sorter.sort(inverseRatio, count);
      for (int k = 0; k < count; k++) {
        int job = source[sorter.index(k)];
        put(k, weights[job] / times[job], times[job]);
      }
    }
  }

  /** A near tie in the wrong order is mended by lowering a weight, which keeps bounds valid. */
  private void put(int rank, double jobRatio, double jobTime) {
    ratio[rank] = rank > 0 && jobRatio > ratio[rank - 1] ? ratio[rank - 1] : jobRatio;
    time[rank] = jobTime;
    weight[rank] = ratio[rank] * jobTime;
  }
}
