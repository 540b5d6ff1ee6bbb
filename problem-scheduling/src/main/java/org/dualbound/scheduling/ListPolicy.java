package org.dualbound.scheduling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.Explanation;
import org.dualbound.api.Policy;
import org.dualbound.api.Timeline;
import org.dualbound.scheduling.solver.ReadyScheduler;
import org.dualbound.scheduling.solver.Reserves;
import org.dualbound.scheduling.solver.Shop;
import org.jspecify.annotations.Nullable;

/**
 * Whenever a machine is free, starts the first job of a fixed list that is ready. It is simulated
 * by fast code and explains itself, so prefer it to a lambda for any priority rule.
 */
public final class ListPolicy implements Policy<ShopView, Action> {
  private final Scheduling model;
  private final long timelineSeed;
  final int[] order;
  final double[] keys;
  final double @Nullable [] reserves;

  /**
   * Creates the policy.
   *
   * @param order the index of every job once, the most urgent first
   */
  public ListPolicy(Scheduling model, List<Integer> order) {
    this(model, checked(model, order), null, 0);
  }

  /** Creates the policy, whose {@link #timeline} is simulated from a seed that it draws now. */
  public ListPolicy(Scheduling model, List<Integer> order, RandomGenerator training) {
    this(model, checked(model, order), null, training.nextLong());
  }

  private ListPolicy(
      Scheduling model, int[] order, double @Nullable [] reserves, long timelineSeed) {
    this.model = model;
    this.order = order;
    this.reserves = reserves;
    this.timelineSeed = timelineSeed;
    keys = ReadyScheduler.keys(order);
  }

  private static int[] checked(Scheduling model, List<Integer> list) {
    int[] order = list.stream().mapToInt(Integer::intValue).toArray();
    int count = model.jobs().size();
    if (!Arrays.equals(
        Arrays.stream(order).sorted().toArray(), IntStream.range(0, count).toArray())) {
      throw new IllegalArgumentException(
          "The order misses or repeats a job. List each index from 0 to " + (count - 1) + " once.");
    }
    return order;
  }

  /**
   * Returns a copy that keeps machines idle for jobs that are about to be released. A job that only
   * its release holds claims a free machine against each job lower in the list, if the release
   * comes within its reserve times that job's mean time. A job is passed over while all free
   * machines are claimed against it.
   *
   * @param reserve gives the reserve of the job with each index; zero claims nothing
   */
  public ListPolicy withReserves(IntToDoubleFunction reserve) {
    double[] values = new double[order.length];
    for (int job : model.shop.byRelease) {
      double value = reserve.applyAsDouble(job);
      values[job] = value > 0 ? value : 0;
    }
    return new ListPolicy(
        model,
        order,
        Arrays.stream(values).anyMatch(value -> value > 0) ? values : null,
        timelineSeed);
  }

  @Override
  public Action decide(ShopView view) {
    JobSet waiting = JobSet.copyOf(view.waiting());
    if (waiting.isEmpty()) {
      throw new IllegalArgumentException("No job is waiting, so there is nothing to decide.");
    }
    for (int job : order) {
      if (waiting.has(job) && !passesOver(job, view)) {
        return new Action.Start(job);
      }
    }
    return new Action.Wait(Double.POSITIVE_INFINITY);
  }

  private boolean passesOver(int job, ShopView view) {
    if (reserves == null) {
      return false;
    }
    Shop shop = model.shop;
    BitSet unfinished = JobSet.copyOf(model.unstarted(view)).toBits();
    view.running().forEach(running -> unfinished.set(running.job()));
    IntPredicate unblocked =
        other -> Arrays.stream(shop.predecessors[other]).noneMatch(unfinished::get);
    return Reserves.passOver(
        shop, keys, reserves, job, view.now(), shop.machines - view.running().size(), unblocked);
  }

  /** Lists the jobs in the order in which they start at their mean times. */
  @Override
  public Optional<Explanation> explain() {
    ListSimulator usual = new ListSimulator(model.shop, this);
    usual.schedule(model.means);
    Map<String, IntFunction<Object>> cells = new LinkedHashMap<>();
    int[] started = usual.order;
    cells.put("position", row -> row + 1);
    cells.put("job", row -> model.sourceName(started[row]));
    if (!model.shop.makespan) {
      cells.put("weight", row -> model.weights[started[row]]);
    }
    cells.put("mean time", row -> model.means[started[row]]);
    String summary = "Whenever a machine is free, start the next job of this list.";
    if (model.shop.hasConstraints()) {
      cells.put("priority", row -> (int) keys[started[row]] + 1);
      summary =
          "The jobs start in this order if each takes its mean time. In general, whenever a machine is free, start the ready job with the lowest priority number.";
    }
    double[] claims = reserves;
    if (claims != null) {
      cells.put("reserve", row -> claims[started[row]]);
      summary +=
          " But keep a machine for each more urgent job that waits only for its release, if that comes within its reserve times the ready job's mean time; then try the next ready job.";
    }
    List<List<Object>> rows =
        IntStream.range(0, started.length)
            .mapToObj(row -> cells.values().stream().map(cell -> cell.apply(row)).toList())
            .toList();
    return Optional.of(new Explanation(summary, List.copyOf(cells.keySet()), rows));
  }

  /** Simulates the list, unless there are more than 20,000 jobs. */
  @Override
  public Optional<Timeline> timeline() {
    return ListTimeline.of(model, this, new SplittableRandom(timelineSeed));
  }
}
