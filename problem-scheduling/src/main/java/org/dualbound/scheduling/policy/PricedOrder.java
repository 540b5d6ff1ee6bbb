package org.dualbound.scheduling.policy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dualbound.scheduling.Job;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.bound.PricedShape;
import org.dualbound.scheduling.solver.ListScheduler;

/**
 * A priority list that improves on WSEPT. It sorts jobs by their best starts under a {@link
 * PricedShape}, which moves long and variable jobs forward. If the jobs are few, it then swaps
 * neighbours while that lowers the cost on training paths.
 */
public final class PricedOrder {
  /** Above this, the training paths that can be afforded are too few to tell swaps apart. */
  private static final int MOST_TUNED_JOBS = 140;

  private static final int MOST_PATHS = 4000;
  private static final int FARTHEST_SWAP = 3;
  private static final int STARTS_A_PASS = 20_000_000;
  private static final int STARTS_IN_ALL = 40_000_000;

  private final int[] order;
  private final double[][] times;

  /** The penalized weights: they give the same mean cost with far less noise. */
  private final double[][] weights;

  private final ListScheduler scheduler;

  /** Returns the list. */
  public static List<Integer> of(Scheduling model, RandomGenerator training) {
    if (!PricedShape.canImproveOnWsept(model)) {
      return model.wseptOrder();
    }
    PricedShape shape = PricedShape.of(model, training);
    List<Integer> order =
        model.wseptOrder().stream().sorted(Comparator.comparingDouble(shape::bestStart)).toList();
    return order.size() > MOST_TUNED_JOBS
        ? order
        : withCopiesInRowOrder(model, new PricedOrder(model, shape, order, training).tune());
  }

  /** Undoes swaps of identical jobs, which only noise can have favoured. */
  private static List<Integer> withCopiesInRowOrder(Scheduling model, int[] order) {
    for (int early = 0; early < order.length; early++) {
      for (int late = early + 1; late < order.length; late++) {
        Job one = model.jobs().get(order[early]);
        Job other = model.jobs().get(order[late]);
        if (order[late] < order[early]
            && one.weight() == other.weight()
            && one.time().equals(other.time())) {
          swap(order, early, late);
        }
      }
    }
    return Arrays.stream(order).boxed().toList();
  }

  private PricedOrder(
      Scheduling model, PricedShape shape, List<Integer> start, RandomGenerator training) {
    order = start.stream().mapToInt(Integer::intValue).toArray();
    scheduler = new ListScheduler(model.machines());
    int paths = Math.min(MOST_PATHS, STARTS_A_PASS / (order.length * order.length));
    times = new double[paths][order.length];
    weights = new double[paths][order.length];
    for (int path = 0; path < paths; path++) {
      for (int index = 0; index < order.length; index++) {
        Job job = model.jobs().get(index);
        double time = job.time().sample(training);
        times[path][index] = time;
        weights[path][index] =
            job.weight()
                * (shape.mean(index) > 0 ? shape.value(index, time) / shape.mean(index) : 1);
      }
    }
  }

  private int[] tune() {
    int passes = STARTS_IN_ALL / (times.length * order.length * order.length);
    double best = cost();
    int distance = 1;
    for (int pass = 0; pass < passes && distance <= FARTHEST_SWAP; pass++) {
      double before = best;
      for (int position = 0; position + distance < order.length; position++) {
        swap(order, position, position + distance);
        double cost = cost();
        if (cost < best * (1 - 1e-10)) {
          best = cost;
        } else {
          swap(order, position, position + distance);
        }
      }
      distance = best < before ? 1 : distance + 1;
    }
    return order;
  }

  private static void swap(int[] order, int one, int other) {
    int job = order[one];
    order[one] = order[other];
    order[other] = job;
  }

  private double cost() {
    double cost = 0;
    for (int path = 0; path < times.length; path++) {
      scheduler.reset();
      for (int job : order) {
        cost += weights[path][job] * scheduler.start(times[path][job]);
      }
    }
    return cost;
  }
}
