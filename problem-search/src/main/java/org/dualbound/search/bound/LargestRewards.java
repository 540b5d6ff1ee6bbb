package org.dualbound.search.bound;

import java.util.Arrays;

/**
 * Finds the largest few of many numbers, in order. It spreads them over buckets of equal width and
 * compares only within a bucket, which takes linear time unless the numbers are very skewed, and n
 * log n at worst. One thread uses it.
 */
final class LargestRewards {
  private static final int LONGEST_INSERTION = 40;

  private final int wanted;
  private final int[] bucketOf;
  private final int[] ends;
  private final double[] ranked;

  LargestRewards(int size, int wanted) {
    this.wanted = wanted;
    this.bucketOf = new int[size];
    this.ends = new int[size + 2];
    this.ranked = new double[size];
  }

  /**
   * Returns an array, valid until the next call, that starts with the largest numbers in falling
   * order. Each is cut off at the ceiling, which may be infinite. None may be negative.
   */
  double[] largest(double[] numbers, double ceiling) {
    int size = ranked.length;
    double top = ceiling;
    if (Double.isInfinite(top)) {
      top = 0;
      for (double number : numbers) {
        top = number > top ? number : top;
      }
    }
    // Bucket 0 holds what reaches the top, so it needs no sorting.
    double scale = size / top;
    Arrays.fill(ends, 0);
    for (int i = 0; i < size; i++) {
      double depth = top - numbers[i];
      int bucket = Math.min(size, Math.max(0, (int) (depth * scale)) + 1);
      bucketOf[i] = depth > 0 ? bucket : 0;
      ends[bucketOf[i] + 1]++;
    }
    if (ends[1] >= wanted) {
      Arrays.fill(ranked, 0, wanted, top);
      return ranked;
    }
    int buckets = 0;
    while (ends[buckets] < wanted) {
      ends[buckets + 1] += ends[buckets];
      buckets++;
    }
    // Each entry moves from the start of its bucket to the end. Negated, the numbers sort upwards.
    for (int i = 0; i < size; i++) {
      if (bucketOf[i] < buckets) {
        ranked[ends[bucketOf[i]]++] = -numbers[i];
      }
    }
    Arrays.fill(ranked, 0, ends[0], -top);
    sortBuckets(buckets);
    for (int rank = 0; rank < wanted; rank++) {
      ranked[rank] = -ranked[rank];
    }
    return ranked;
  }

  private void sortBuckets(int buckets) {
    for (int bucket = 1; bucket < buckets; bucket++) {
      if (ends[bucket] - ends[bucket - 1] > LONGEST_INSERTION) {
        Arrays.sort(ranked, ends[bucket - 1], ends[bucket]);
      }
    }
    for (int i = ends[0] + 1; i < ends[buckets - 1]; i++) {
      double number = ranked[i];
      int place = i;
      for (; place > 0 && ranked[place - 1] > number; place--) {
        ranked[place] = ranked[place - 1];
      }
      ranked[place] = number;
    }
  }
}
