package org.dualbound.scheduling.solver;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.noise.Distribution;

/** An instance as plain data, by job. Threads share it, so nobody may change its arrays. */
public final class Shop {
  private static final int[] NO_JOBS = {};

  /** Errors mostly cancel: a sum of a million equal times strayed by no more than this share. */
  private static final double MOST_ROUNDING = 4e-11;

  public final int count;

  /** How many machines can be busy at once. */
  public final int machines;

  public final boolean makespan;
  public final double[] weights;
  public final List<Distribution> times;
  public final double[] means;
  public final double[] releases;
  public final int[][] predecessors;
  public final int[][] successors;
  public final int links;

  /** The jobs, each after its predecessors. Those in or behind a cycle are missing. */
  public final int[] topological;

  /** The jobs that are released after time zero, the earliest first. */
  public final int[] byRelease;

  /** The most by which rounding can set two equal times apart, as a share of them. */
  private final double rounding;

  /** Keeps the arrays that it is given. */
  public Shop(
      int machines,
      boolean makespan,
      double[] weights,
      List<Distribution> times,
      double[] releases,
      int[][] predecessors) {
    count = weights.length;
    // A time is a sum of at most this many, each of which was rounded as it was read and added.
    rounding = Math.min(MOST_ROUNDING, 2 * (count + 2.0) * Math.ulp(1.0));
    this.machines = Math.min(machines, count);
    this.makespan = makespan;
    this.weights = weights;
    this.times = times;
    this.releases = releases;
    this.predecessors = predecessors;
    means = times.stream().mapToDouble(Distribution::mean).toArray();
    links = Arrays.stream(predecessors).mapToInt(before -> before.length).sum();
    successors = reversed(predecessors);
    topological = topological(predecessors, successors);
    byRelease =
        sorted(IntStream.range(0, count).filter(job -> releases[job] > 0), job -> releases[job]);
  }

  private static int[][] reversed(int[][] predecessors) {
    int[] size = new int[predecessors.length];
    Arrays.stream(predecessors).flatMapToInt(Arrays::stream).forEach(job -> size[job]++);
    int[][] successors = new int[size.length][];
    Arrays.setAll(successors, job -> size[job] == 0 ? NO_JOBS : new int[size[job]]);
    for (int job = size.length - 1; job >= 0; job--) {
      for (int before : predecessors[job]) {
        successors[before][--size[before]] = job;
      }
    }
    return successors;
  }

  private static int[] topological(int[][] predecessors, int[][] successors) {
    int[] unmet = Arrays.stream(predecessors).mapToInt(before -> before.length).toArray();
    int[] order = new int[unmet.length];
    int size = 0;
    for (int job = 0; job < unmet.length; job++) {
      if (unmet[job] == 0) {
        order[size++] = job;
      }
    }
    for (int next = 0; next < size; next++) {
      for (int after : successors[order[next]]) {
        if (--unmet[after] == 0) {
          order[size++] = after;
        }
      }
    }
    return Arrays.copyOf(order, size);
  }

  /** Returns different jobs, each below 64, as bits. */
  public static long bits(int[] jobs) {
    return Arrays.stream(jobs).mapToLong(job -> 1L << job).sum();
  }

  /** Returns the jobs by rising key. Ties go to the earlier row. */
  public static int[] byKey(double[] keys) {
    return sorted(IntStream.range(0, keys.length), job -> keys[job]);
  }

  /** Does as {@link #byKey}, but keys that differ by rounding alone are a tie. */
  public int[] byPriority(double[] keys) {
    int[] order = byKey(keys);
    for (int first = 0, end = 1; first < order.length; first = end++) {
      double tied = latestTie(keys[order[first]]);
      while (end < order.length && keys[order[end]] <= tied) {
        end++;
      }
      Arrays.sort(order, first, end);
    }
    return order;
  }

  /**
   * Returns the latest time that equals this one but for rounding, as 0.1 + 0.2 equals 0.3. What
   * happens up to then happens together, and the clock moves to the last of it, so that no job
   * starts early.
   */
  public double latestTie(double time) {
    return time * (time < 0 ? 1 - rounding : 1 + rounding);
  }

  private static int[] sorted(IntStream jobs, IntToDoubleFunction key) {
    return jobs.boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Returns whether some job has a predecessor or a release after time zero. */
  public boolean hasConstraints() {
    return links > 0 || byRelease.length > 0;
  }

  /** Returns whether this is the paper's problem: weighted completion times, and no constraints. */
  public boolean isPlain() {
    return !makespan && !hasConstraints();
  }

  /** Returns whether one machine works without a break, so that times do not affect the order. */
  public boolean isSequence() {
    return machines == 1 && byRelease.length == 0;
  }

  /** Returns whether no time is random. */
  public boolean isCertain() {
    return times.stream().allMatch(time -> time.quantile(0) == time.quantile(1));
  }

  /** Draws a path. */
  public double[] sample(RandomGenerator random) {
    double[] path = new double[count];
    Arrays.setAll(path, job -> times.get(job).sample(random));
    return path;
  }

  /** Fills in each job's tail: the longest chain of work that must follow its end. */
  public void tails(double[] path, double[] tails) {
    for (int position = count - 1; position >= 0; position--) {
      int job = topological[position];
      double tail = 0;
      for (int after : successors[job]) {
        tail = Math.max(tail, path[after] + tails[after]);
      }
      tails[job] = tail;
    }
  }

  /**
   * Returns minus the longest chain that begins with each job: the keys of a critical-path list.
   */
  public double[] criticalPathKeys(double[] path) {
    double[] keys = new double[count];
    tails(path, keys);
    Arrays.setAll(keys, job -> 0 - keys[job] - path[job]);
    return keys;
  }

  /** Returns each job's time over its weight: the keys of WSEPT, if the times are the means. */
  public double[] ratioKeys(double[] weights, double[] path) {
    double[] keys = new double[count];
    Arrays.setAll(keys, job -> path[job] > 0 ? path[job] / Math.abs(weights[job]) : 0);
    return keys;
  }

  /** Returns a quantile of each job's time. */
  public double[] quantiles(double probability) {
    return times.stream().mapToDouble(time -> time.quantile(probability)).toArray();
  }

  /** Returns the cost of a schedule. */
  public double cost(double[] starts, double[] path) {
    double cost = 0;
    for (int job = 0; job < count; job++) {
      double end = starts[job] + path[job];
      cost = makespan ? Math.max(cost, end) : cost + weights[job] * end;
    }
    return cost;
  }
}
