package org.dualbound.scheduling.policy;

import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.dualbound.scheduling.bound.TimeIndexedPenalty;
import org.dualbound.scheduling.solver.MeanPlan;
import org.dualbound.scheduling.solver.ReadyScheduler;
import org.dualbound.scheduling.solver.ScheduleCharge;
import org.dualbound.scheduling.solver.Shop;
import org.jspecify.annotations.Nullable;

/**
 * Tunes a list on training paths, by simultaneous perturbation: shift every job's key at random,
 * run one path with the shifts added and with them subtracted, and move a little towards the
 * cheaper side. A trial costs two paths however many jobs there are.
 */
public final class TunedList {
  /**
   * A tuned list.
   *
   * @param keys by job; the least is the most urgent
   * @param reserves by job, or null if the list never idles
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  public record Priorities(double[] keys, double @Nullable [] reserves) {}

  // Chosen on projects of 20 to 300 jobs. Halving or doubling one moved costs by under 0.1%.
  private static final double FIRST_SHIFT = 0.12;
  private static final double LAST_SHIFT = 0.02;
  private static final double STEP = 0.025;
  private static final double FIRST_RESERVE = 0.4;
  private static final double RESERVE_SCALE = 3;
  private static final double MAKESPAN_SCALE = 0.3;

  /** Trials times jobs, for about two seconds. */
  private static final long WORK = 8_000_000;

  private static final long TRIALS_A_JOB = 2000;
  private static final int PATHS_A_JOB = 200;
  private static final int MOST_PATHS = 4000;
  private static final int MOST_DRAWS = 1_000_000;

  /** The size of a typical difference is averaged over about this many trials. */
  private static final int MEMORY = 500;

  /** Reserves slow the simulation, and gained next to nothing from 60 jobs on. */
  private static final int MOST_JOBS_WITH_RESERVES = 50;

  private final Shop shop;
  private final ScheduleCharge penalty;
  private final RandomGenerator random;
  private final ReadyScheduler scheduler;
  private final double[][] paths;

  private TunedList(Shop shop, ScheduleCharge penalty, RandomGenerator random) {
    this.shop = shop;
    this.random = random;
    scheduler = new ReadyScheduler(shop);
    if (shop.isSequence() || shop.isCertain()) {
      this.penalty = (order, starts, path) -> 0;
      paths = new double[][] {shop.means};
    } else {
      this.penalty = penalty;
      paths =
          new double
              [Math.max(
                  10,
                  Math.min(
                      Math.min(MOST_PATHS, PATHS_A_JOB * shop.count), MOST_DRAWS / shop.count))]
              [];
      Arrays.setAll(paths, index -> shop.sample(random));
    }
  }

  /** Starts from the best critical-path list, at the mean times or at pessimistic ones. */
  public static Priorities forMakespan(Shop shop, RandomGenerator training) {
    List<double[]> first = new ArrayList<>(List.of(shop.criticalPathKeys(shop.means)));
    for (double probability : new double[] {0.8, 0.95, 0.99, 0.998}) {
      first.add(shop.criticalPathKeys(shop.quantiles(probability)));
    }
    return new TunedList(shop, (order, starts, path) -> 0, training).improve(first);
  }

  /** Starts from WSEPT or the order of the penalty's plan. The penalty takes noise out of costs. */
  public static Priorities forWeights(TimeIndexedPenalty penalty, RandomGenerator training) {
    MeanPlan plan = penalty.plan();
    Shop shop = plan.shop;
    double[] middles = new double[shop.count];
    Arrays.setAll(middles, job -> plan.meanStarts[job] + shop.means[job] / 2);
    return new TunedList(shop, penalty, training)
        .improve(List.of(shop.ratioKeys(shop.weights, shop.means), plan.meanStarts, middles));
  }

  private Priorities improve(List<double[]> first) {
    Priorities start =
        best(first.stream().map(keys -> new Priorities(spaced(keys), null)).toList());
    List<Priorities> tuned = new ArrayList<>(List.of(start, perturb(start)));
    if (shop.byRelease.length > 0 && shop.count <= MOST_JOBS_WITH_RESERVES) {
      double[] reserves = new double[shop.count];
      Arrays.fill(reserves, FIRST_RESERVE);
      tuned.add(perturb(new Priorities(best(tuned).keys(), reserves)));
    }
    return withCopiesInRowOrder(best(tuned));
  }

  /** Lets identical jobs trade places, which changes no cost, so that the list reads naturally. */
  private Priorities withCopiesInRowOrder(Priorities list) {
    Map<List<Object>, Deque<Integer>> copies = new HashMap<>();
    List<Deque<Integer>> copiesOf = new ArrayList<>();
    for (int job = 0; job < shop.count; job++) {
      List<Object> kind =
          List.of(
              shop.times.get(job),
              shop.weights[job],
              shop.releases[job],
              IntBuffer.wrap(shop.predecessors[job]),
              IntBuffer.wrap(shop.successors[job]));
      copiesOf.add(copies.computeIfAbsent(kind, unused -> new ArrayDeque<>()));
      copiesOf.get(job).add(job);
    }
    Priorities tidy = copy(list);
    for (int place : Shop.byKey(list.keys())) {
      int job = copiesOf.get(place).remove();
      tidy.keys()[job] = list.keys()[place];
      if (list.reserves() != null && tidy.reserves() != null) {
        tidy.reserves()[job] = list.reserves()[place];
      }
    }
    return tidy;
  }

  /** Spaces keys from 0 to 1; for the makespan more widely towards the end, where order matters. */
  private double[] spaced(double[] keys) {
    double[] spaced = ReadyScheduler.keys(Shop.byKey(keys));

    Arrays.setAll(
        spaced,
        job ->
            shop.makespan
                ? -MAKESPAN_SCALE * Math.log(1 - spaced[job] / (shop.count + shop.machines))
                : spaced[job] / shop.count);
    return spaced;
  }

  private Priorities best(List<Priorities> lists) {
    double[] costs =
        lists.stream()
            .mapToDouble(list -> Arrays.stream(paths).mapToDouble(path -> cost(list, path)).sum())
            .toArray();
    return lists.get(Shop.byKey(costs)[0]);
  }

  private Priorities perturb(Priorities start) {
    Priorities list = copy(start);
    Priorities tried = copy(start);
    double[] shift = new double[2 * shop.count];
    int trials = (int) Math.min(TRIALS_A_JOB * shop.count, WORK / (shop.count + shop.links / 10));
    double meanSquare = 0;
    for (int trial = 0; trial < trials; trial++) {
      double left = 1 - (double) trial / trials;
      double width = LAST_SHIFT + (FIRST_SHIFT - LAST_SHIFT) * left;
      for (int i = 0; i < (list.reserves() == null ? shop.count : shift.length); i++) {
        shift[i] = width * (2 * random.nextDouble() - 1);
      }
      double[] path = paths[trial % paths.length];
      double difference =
          cost(move(list, 1, shift, tried), path) - cost(move(list, -1, shift, tried), path);
      meanSquare += (difference * difference - meanSquare) / Math.min(trial + 1, MEMORY);
      if (meanSquare > 0 && Double.isFinite(meanSquare)) {
        move(list, -STEP * left * difference / Math.sqrt(meanSquare), shift, list);
      }
    }
    return copy(list);
  }

  /** Copies a list, with its reserves rounded to figures that a person can follow. */
  private static Priorities copy(Priorities list) {
    double[] reserves = list.reserves();
    return new Priorities(
        list.keys().clone(),
        reserves == null
            ? null
            : Arrays.stream(reserves)
                .map(value -> Math.max(0, Math.rint(20 * value) / 20))
                .toArray());
  }

  private Priorities move(Priorities from, double size, double[] shift, Priorities to) {
    double[] reserves = from.reserves();
    double[] moved = to.reserves();
    for (int job = 0; job < shop.count; job++) {
      to.keys()[job] = from.keys()[job] + size * shift[job];
      if (reserves != null && moved != null) {
        moved[job] = reserves[job] + RESERVE_SCALE * size * shift[shop.count + job];
      }
    }
    return to;
  }

  private double cost(Priorities list, double[] path) {
    return scheduler.run(list.keys(), list.reserves(), path)
        - penalty.total(scheduler.order, scheduler.starts, path);
  }
}
