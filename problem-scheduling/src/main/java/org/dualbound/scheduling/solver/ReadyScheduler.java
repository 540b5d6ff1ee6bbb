package org.dualbound.scheduling.solver;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Whenever a machine is free, starts the most urgent job that is ready: released, and with all its
 * predecessors ended. A path takes O(links + jobs log jobs).
 */
public final class ReadyScheduler {
  private static final int NONE = -1;

  /** When each job started in the last run. */
  public final double[] starts;

  /** The jobs in the order in which they started. */
  public final int[] order;

  private final Shop shop;
  private final int[] conditions;
  private final int[] unmet;
  private final JobHeap ready;
  private final JobHeap running;
  private final int[] passedOver;
  private final IntPredicate unblocked;

  /** Creates a scheduler. */
  public ReadyScheduler(Shop shop) {
    this.shop = shop;
    starts = new double[shop.count];
    order = new int[shop.count];
    conditions = new int[shop.count];
    unmet = new int[shop.count];
    for (int job = 0; job < shop.count; job++) {
      conditions[job] = shop.predecessors[job].length + (shop.releases[job] > 0 ? 1 : 0);
    }
    passedOver = new int[shop.count];
    unblocked = job -> unmet[job] == 1;
    ready = new JobHeap(shop.count);
    running = new JobHeap(shop.machines);
  }

  /** Returns the keys under which {@link #run} follows a list. */
  public static double[] keys(int[] list) {
    double[] keys = new double[list.length];
    for (int position = 0; position < list.length; position++) {
      keys[list[position]] = position;
    }
    return keys;
  }

  /** Schedules a path, and returns its cost. The less a job's key, the more urgent it is. */
  public double run(double[] keys, double[] path) {
    return run(keys, null, path);
  }

  /** Does the same, but with {@link Reserves} if there are any. That costs more at each start. */
  public double run(double[] keys, double @Nullable [] reserves, double[] path) {
    ready.clear();
    running.clear();
    for (int job = 0; job < shop.count; job++) {
      unmet[job] = conditions[job] + 1;
      meet(job, keys);
    }
    double now = 0;
    int released = 0;
    for (int started = 0; started < shop.count; ) {
      double tied = shop.latestTie(now);
      while (running.size() > 0 && running.leastKey() <= tied) {
        now = Math.max(now, running.leastKey());
        for (int after : shop.successors[running.removeLeast()]) {
          meet(after, keys);
        }
      }
      while (released < shop.byRelease.length && release(released) <= tied) {
        now = Math.max(now, release(released));
        meet(shop.byRelease[released++], keys);
      }
      if (running.size() == shop.machines) {
        now = running.leastKey();
        continue;
      }
      int job =
          ready.size() == 0
              ? NONE
              : reserves == null ? ready.removeLeast() : firstUnclaimed(keys, reserves, now);
      if (job == NONE) {
        now = Math.min(running.leastKey(), release(released));
      } else {
        starts[job] = now;
        order[started++] = job;
        running.add(job, now + path[job]);
      }
    }
    return shop.cost(starts, path);
  }

  private int firstUnclaimed(double[] keys, double[] reserves, double now) {
    int free = shop.machines - running.size();
    int job = NONE;
    int passed = 0;
    while (job == NONE && ready.size() > 0) {
      job = ready.removeLeast();
      if (Reserves.passOver(shop, keys, reserves, job, now, free, unblocked)) {
        passedOver[passed++] = job;
        job = NONE;
      }
    }
    for (int i = 0; i < passed; i++) {
      ready.add(passedOver[i], keys[passedOver[i]]);
    }
    return job;
  }

  private double release(int rank) {
    return rank < shop.byRelease.length
        ? shop.releases[shop.byRelease[rank]]
        : Double.POSITIVE_INFINITY;
  }

  private void meet(int job, double[] keys) {
    if (--unmet[job] == 0) {
      ready.add(job, keys[job]);
    }
  }
}
