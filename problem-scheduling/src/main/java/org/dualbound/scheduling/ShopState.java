package org.dualbound.scheduling;

import java.util.List;

/**
 * The state of the machines, which penalties may read and policies never get.
 *
 * @param view what is known
 * @param endTimes when each job of {@link ShopView#running} will end, in the same order
 */
public record ShopState(ShopView view, List<Double> endTimes) {
  /** Copies the times, and checks that there is one for each running job. */
  public ShopState {
    endTimes = List.copyOf(endTimes);
    if (endTimes.size() != view.running().size()) {
      throw new IllegalArgumentException(
          "The end times " + endTimes + " do not match " + view.running() + ". Give one a job.");
    }
  }
}
