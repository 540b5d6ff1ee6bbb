package org.dualbound.scheduling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dualbound.api.Penalty;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Draw;

/** Slow answers that share no code with the solvers. */
final class BruteForce {
  private static final int WAITING = -1;
  private static final int DONE = -2;

  private BruteForce() {}

  /** The mean of a function over all paths. */
  static double mean(Scheduling model, ToDoubleFunction<double[]> function) {
    return mean(model, function, new double[model.jobs().size()], 0);
  }

  private static double mean(
      Scheduling model, ToDoubleFunction<double[]> function, double[] path, int job) {
    if (job == path.length) {
      return function.applyAsDouble(path);
    }
    double mean = 0;
    for (Atom atom : model.sources().get(job).support().orElseThrow()) {
      path[job] = atom.value();
      mean += atom.probability() * mean(model, function, path, job + 1);
    }
    return mean;
  }

  /** The least penalized cost over all start orders, by stepping through the process. */
  static double inner(
      Scheduling model, Penalty<ShopState, Action> penalty, double[] path, ShopState state) {
    double best = state.view().waiting().isEmpty() ? 0 : Double.POSITIVE_INFINITY;
    for (int job : state.view().waiting()) {
      Action start = new Action.Start(job);
      Draw draw = Draw.of(path[job]);
      double cost =
          model.reward(state, start, draw)
              - penalty.continuation(state, start, draw)
              + penalty.expectedContinuation(state, start).orElseThrow();
      best = Math.min(best, cost + inner(model, penalty, path, model.next(state, start, draw)));
    }
    return best;
  }

  /** The least weighted sum of completion times, over all splits into machines in Smith's order. */
  static double deterministic(int machines, double[] weights, double[] times) {
    double[] alone = new double[1 << times.length];
    for (int set = 1; set < alone.length; set++) {
      int last = -1;
      double work = 0;
      for (int job = 0; job < times.length; job++) {
        if ((set >> job & 1) == 1) {
          work += times[job];
          last = last < 0 || weights[job] / times[job] < weights[last] / times[last] ? job : last;
        }
      }
      alone[set] = alone[set ^ (1 << last)] + weights[last] * work;
    }
    double[] best = alone.clone();
    for (int machine = 1; machine < machines; machine++) {
      for (int set = alone.length - 1; set > 0; set--) {
        for (int part = set; part > 0; part = (part - 1) & set) {
          best[set] = Math.min(best[set], alone[part] + best[set ^ part]);
        }
      }
    }
    return best[best.length - 1];
  }

  /**
   * Hands over the starts of every order that keeps the links, each job no sooner than its delay
   * allows.
   */
  static void schedules(
      Scheduling model, double[] path, DoubleSupplier delay, Consumer<double[]> visitor) {
    schedules(model, path, delay, visitor, new double[path.length], new ArrayList<>());
  }

  private static void schedules(
      Scheduling model,
      double[] path,
      DoubleSupplier delay,
      Consumer<double[]> visitor,
      double[] starts,
      List<Integer> order) {
    if (order.size() == path.length) {
      visitor.accept(starts);
    }
    for (int job = 0; job < path.length; job++) {
      if (!order.contains(job) && order.containsAll(model.predecessors(job))) {
        double[] ends =
            order.stream().mapToDouble(each -> starts[each] + path[each]).sorted().toArray();
        double start =
            Math.max(
                model.release(job),
                ends.length < model.machines() ? 0 : ends[ends.length - model.machines()]);
        for (int before : order) {
          start =
              Math.max(
                  start,
                  starts[before] + (model.predecessors(job).contains(before) ? path[before] : 0));
        }
        starts[job] = start + delay.getAsDouble();
        order.add(job);
        schedules(model, path, delay, visitor, starts, order);
        order.remove(order.size() - 1);
      }
    }
  }

  /** The optimum for whole times, deciding at every tick of the clock. */
  static double optimum(Scheduling model) {
    int[] ages = new int[model.jobs().size()];
    Arrays.fill(ages, WAITING);
    return decide(model, ages, 0, new HashMap<>());
  }

  private static double decide(
      Scheduling model, int[] ages, int now, Map<List<Integer>, Double> memo) {
    List<Integer> key = IntStream.concat(Arrays.stream(ages), IntStream.of(now)).boxed().toList();
    Double known =
        Arrays.stream(ages).allMatch(age -> age == DONE) ? Double.valueOf(0) : memo.get(key);
    if (known != null) {
      return known;
    }
    List<Integer> running = new ArrayList<>();
    int[] older = ages.clone();
    double tick = 0;
    for (int job = 0; job < ages.length; job++) {
      tick += ages[job] == DONE ? 0 : model.jobs().get(job).weight();
      if (ages[job] >= 0) {
        running.add(job);
        older[job]++;
      }
    }
    double best = Double.POSITIVE_INFINITY;
    for (int job = 0; job < ages.length && running.size() < model.machines(); job++) {
      if (ages[job] == WAITING
          && model.release(job) <= now
          && model.predecessors(job).stream().allMatch(before -> ages[before] == DONE)) {
        int[] started = ages.clone();
        started[job] = 0;
        best = Math.min(best, observe(model, started, List.of(job), now, memo));
      }
    }
    boolean releaseAhead =
        IntStream.range(0, ages.length).anyMatch(job -> model.release(job) > now);
    if (!running.isEmpty() || releaseAhead) {
      double cost = model.objective() == Scheduling.Objective.MAKESPAN ? 1 : tick;
      best =
          Math.min(best, cost + observe(model, older, running, releaseAhead ? now + 1 : now, memo));
    }
    memo.put(key, best);
    return best;
  }

  /** Averages over which of these jobs end at their present age. */
  private static double observe(
      Scheduling model,
      int[] ages,
      List<Integer> jobs,
      int clock,
      Map<List<Integer>, Double> memo) {
    if (jobs.isEmpty()) {
      return decide(model, ages, clock, memo);
    }
    int job = jobs.get(0);
    Distribution time = model.sources().get(job);
    double now = 0;
    double later = 0;
    for (Atom atom : time.support().orElseThrow()) {
      now += atom.value() == ages[job] ? atom.probability() : 0;
      later += atom.value() > ages[job] ? atom.probability() : 0;
    }
    int[] ended = ages.clone();
    ended[job] = DONE;
    List<Integer> rest = jobs.subList(1, jobs.size());
    double ends = now > 0 ? now * observe(model, ended, rest, clock, memo) : 0;
    double goesOn = later > 0 ? later * observe(model, ages, rest, clock, memo) : 0;
    return (ends + goesOn) / (now + later);
  }
}
