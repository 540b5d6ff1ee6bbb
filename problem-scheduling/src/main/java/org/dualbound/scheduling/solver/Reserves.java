package org.dualbound.scheduling.solver;

import java.util.function.IntPredicate;

/** When a list keeps a machine idle for an urgent job that is about to be released. */
public final class Reserves {
  private Reserves() {}

  /**
   * Returns whether to pass over a ready job, because each free machine is claimed by a more urgent
   * one. A job claims a machine if only its release holds it, and that comes within its reserve
   * times the ready job's mean time.
   *
   * @param unblocked tells whether all of a job's predecessors have ended
   */
  public static boolean passOver(
      Shop shop,
      double[] keys,
      double[] reserves,
      int job,
      double now,
      int free,
      IntPredicate unblocked) {
    int claims = 0;
    for (int rank = shop.byRelease.length - 1; rank >= 0; rank--) {
      int other = shop.byRelease[rank];
      if (shop.releases[other] <= now) {
        break;
      }
      if (keys[other] < keys[job]
          && shop.latestTie(shop.releases[other]) < now + reserves[other] * shop.means[job]
          && unblocked.test(other)) {
        claims++;
      }
    }
    return claims >= free;
  }
}
