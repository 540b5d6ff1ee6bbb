package org.dualbound.scheduling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualbound.api.Explanation;
import org.dualbound.api.Policy;

/**
 * Whenever a machine is free, starts the first waiting job of a fixed list. It is simulated by fast
 * code and explains itself, so prefer it to a lambda for any priority rule.
 */
public final class ListPolicy implements Policy<ShopView, Action> {
  private final Scheduling model;
  final int[] order;

  /**
   * Creates the policy.
   *
   * @param order the index of every job once, the most urgent first
   */
  public ListPolicy(Scheduling model, List<Integer> order) {
    this.model = model;
    this.order = order.stream().mapToInt(Integer::intValue).toArray();
    int count = model.jobs().size();
    if (!Arrays.equals(
        Arrays.stream(this.order).sorted().toArray(), IntStream.range(0, count).toArray())) {
      throw new IllegalArgumentException(
          "The order misses or repeats a job. List each index from 0 to " + (count - 1) + " once.");
    }
  }

  @Override
  public Action decide(ShopView view) {
    JobSet waiting = JobSet.copyOf(view.waiting());
    for (int job : order) {
      if (waiting.has(job)) {
        return new Action.Start(job);
      }
    }
    throw new IllegalArgumentException("No job is waiting, so there is nothing to decide.");
  }

  @Override
  public Optional<Explanation> explain() {
    List<List<Object>> rows = new ArrayList<>();
    for (int job : order) {
      rows.add(
          List.of(rows.size() + 1, model.sourceName(job), model.weights[job], model.means[job]));
    }
    return Optional.of(
        new Explanation(
            "Whenever a machine is free, start the next job of this list.",
            List.of("position", "job", "weight", "mean time"),
            rows));
  }
}
