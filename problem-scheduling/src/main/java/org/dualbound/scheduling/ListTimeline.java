package org.dualbound.scheduling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dualbound.api.Timeline;
import org.dualbound.api.Timeline.Percentiles;
import org.dualbound.scheduling.solver.Shop;

/** Simulates when a list's jobs start and end. */
final class ListTimeline {
  /** Above this, the fewest paths would take seconds, for a chart that nobody can read. */
  private static final int MOST_JOBS = 20_000;

  private static final int FEWEST_PATHS = 200;
  private static final int MOST_PATHS = 10_000;

  /** How many times to draw in all. The paper's problem is certified so fast that it gets fewer. */
  private static final int DRAWS = 1_000_000;

  private static final int PLAIN_DRAWS = 100_000;

  private ListTimeline() {}

  static Optional<Timeline> of(Scheduling model, ListPolicy policy, RandomGenerator random) {
    Shop shop = model.shop;
    if (shop.count > MOST_JOBS) {
      return Optional.empty();
    }
    int draws = shop.isPlain() ? PLAIN_DRAWS : DRAWS;
    int paths = Math.max(FEWEST_PATHS, Math.min(MOST_PATHS, draws / shop.count));
    double[][] starts = new double[shop.count][paths];
    double[][] ends = new double[shop.count][paths];
    double[] finish = new double[paths];
    ListSimulator simulator = new ListSimulator(shop, policy);
    for (int index = 0; index < paths; index++) {
      double[] path = shop.sample(random);
      simulator.schedule(path);
      for (int job : policy.order) {
        starts[job][index] = simulator.starts[job];
        ends[job][index] = simulator.starts[job] + path[job];
        finish[index] = Math.max(finish[index], ends[job][index]);
      }
    }
    List<Timeline.Task> tasks = new ArrayList<>();
    for (int job : policy.order) {
      tasks.add(
          new Timeline.Task(
              model.sourceName(job), percentiles(starts[job]), percentiles(ends[job])));
    }
    tasks.sort(Comparator.comparingDouble(task -> task.start().median()));
    return Optional.of(new Timeline(tasks, percentiles(finish), paths));
  }

  private static Percentiles percentiles(double[] values) {
    Arrays.sort(values);
    return new Percentiles(at(values, 5), at(values, 50), at(values, 80), at(values, 95));
  }

  /** Returns the least value that this many percent do not exceed. */
  private static double at(double[] sorted, int percent) {
    return sorted[(sorted.length * percent - 1) / 100];
  }
}
