package org.dualbound.scheduling.solver;

import java.util.Arrays;

/**
 * Bounds the makespan when all times are known: by the longest chain, and by the work that can be
 * done neither in the first a nor in the last b units of time. It takes O(links + jobs log jobs).
 */
final class WorkBound {
  private final Shop shop;
  private final Heads forwards;
  private final Heads backwards;
  private final double[] heads;
  private final double[] tails;
  private final double[] opens;
  private final double[] closes;

  /** The stretch that the last sweep found best. */
  private double margin;

  WorkBound(Shop shop) {
    this.shop = shop;
    forwards = Heads.forwards(shop);
    backwards = Heads.backwards(shop);
    heads = new double[shop.count];
    tails = new double[shop.count];
    opens = new double[shop.count];
    closes = new double[shop.count];
  }

  double bound(double[] path) {
    forwards.fill(path, heads);
    backwards.fill(path, tails);
    double bound = 0;
    for (int job = 0; job < shop.count; job++) {
      bound = Math.max(bound, heads[job] + path[job] + tails[job]);
    }
    margin = 0;
    bound = Math.max(bound, sweep(path, heads, tails));
    return Math.max(bound, sweep(path, tails, heads));
  }

  /** Keeps the margin at the far end of the schedule, and finds the best one at the near end. */
  private double sweep(double[] path, double[] near, double[] far) {
    int count = 0;
    double work = 0;
    for (int job = 0; job < shop.count; job++) {
      double rest = path[job] - Math.max(0, margin - far[job]);
      if (rest > 0) {
        work += rest;
        opens[count] = near[job];
        closes[count++] = near[job] + rest;
      }
    }
    if (count == 0) {
      return 0;
    }
    Arrays.sort(opens, 0, count);
    Arrays.sort(closes, 0, count);
    double farMargin = margin;
    double mostIdle = 0;
    double done = 0;
    double now = 0;
    margin = 0;
    // Idle time stops growing only where a job opens, and up to there some work remains.
    for (int opened = 0, closed = 0; opened < count; ) {
      boolean opening = opens[opened] <= closes[closed];
      double next = opening ? opens[opened] : closes[closed];
      done += (opened - closed) * (next - now);
      now = next;
      if (!opening) {
        closed++;
        continue;
      }
      opened++;
      if (shop.machines * now - done > mostIdle) {
        mostIdle = shop.machines * now - done;
        margin = now;
      }
    }
    return farMargin + (work + mostIdle) / shop.machines;
  }
}
