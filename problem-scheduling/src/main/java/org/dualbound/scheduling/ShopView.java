package org.dualbound.scheduling;

import java.util.List;
import java.util.Set;

/**
 * What is known when a machine is free. It does not tell when a running job will end. Jobs are
 * named by their index in {@link Scheduling#jobs}.
 *
 * @param now the time, counted from zero
 * @param waiting the jobs that may start now; it iterates by rising index. {@link
 *     Scheduling#unstarted} adds those that a release or a predecessor still holds
 * @param running the jobs in process, by rising index
 */
public record ShopView(double now, Set<Integer> waiting, List<Running> running) {
  /**
   * A job in process.
   *
   * @param job its index
   * @param start when it started
   */
  public record Running(int job, double start) {}

  /** Copies the collections. */
  public ShopView {
    waiting = JobSet.copyOf(waiting);
    running = List.copyOf(running);
  }
}
