package org.dualbound.scheduling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.Optimum;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.Simulator;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.scheduling.ShopView.Running;
import org.dualbound.scheduling.exact.ExactOptimum;

/**
 * Jobs with independent random times on identical machines. The cost is the weighted sum of
 * completion times.
 *
 * <p>A decision is due whenever a machine is free and a job waits. Starting a job costs its weight
 * times its completion time, and reveals source {@code job}: entry j of a path is the time of job
 * j. If that fills the last machine, the clock runs on until a job ends. A path ends with the last
 * start.
 */
public final class Scheduling implements DecisionProcess<ShopState, ShopView, Action> {
  private final int machines;
  private final List<Job> jobs;
  private final List<Distribution> times;

  // Shared with this package's fast code, which must not change them.
  final double[] weights;
  final double[] means;
  final int[] byRatio;

  /**
   * Creates an instance.
   *
   * @throws InputException if there is no machine or no job
   */
  public Scheduling(int machines, List<Job> jobs) {
    if (machines < 1 || jobs.isEmpty()) {
      throw new InputException(
          "There are "
              + machines
              + " machines and "
              + jobs.size()
              + " jobs. Give at least one of each.");
    }
    this.machines = machines;
    this.jobs = List.copyOf(jobs);
    times = this.jobs.stream().map(Job::time).toList();
    weights = this.jobs.stream().mapToDouble(Job::weight).toArray();
    means = times.stream().mapToDouble(Distribution::mean).toArray();
    double[] ratios = this.jobs.stream().mapToDouble(Job::ratio).toArray();
    byRatio =
        IntStream.range(0, ratios.length)
            .boxed()
            .sorted(Comparator.comparingDouble(job -> 0 - ratios[job]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** Returns the number of machines. */
  public int machines() {
    return machines;
  }

  /** Returns the jobs, in the order of the instance's rows. */
  public List<Job> jobs() {
    return jobs;
  }

  /** Returns the jobs' indices by falling {@link Job#ratio}. Ties go to the earlier row. */
  public List<Integer> wseptOrder() {
    return Arrays.stream(byRatio).boxed().toList();
  }

  /** Returns how many machines can be busy at once. */
  int usableMachines() {
    return Math.min(machines, jobs.size());
  }

  /** Returns how many paths hold about this many jobs in all, but from 100 to 10,000. */
  long pathsFor(long totalJobs) {
    return Math.max(100, Math.min(10_000, totalJobs / jobs.size()));
  }

  /** Returns whether WSEPT is known to be optimal: on one machine, or with one for every job. */
  boolean isTrivial() {
    return machines == 1 || machines >= jobs.size();
  }

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public List<Distribution> sources() {
    return times;
  }

  @Override
  public ShopState start() {
    return new ShopState(new ShopView(0, JobSet.all(jobs.size()), List.of()), List.of());
  }

  @Override
  public ShopView view(ShopState state) {
    return state.view();
  }

  /**
   * Returns a start for each waiting job and, if a job is running, a wait until the next time at
   * which one could end. With finitely many possible times nothing is learnt in between, so some
   * optimal policy uses only these actions.
   */
  @Override
  public List<Action> actions(ShopView view) {
    List<Action> actions = new ArrayList<>();
    for (int job : view.waiting()) {
      actions.add(new Action.Start(job));
    }
    if (!actions.isEmpty() && !view.running().isEmpty()) {
      actions.add(new Action.Wait(nextPossibleEnd(view)));
    }
    return actions;
  }

  private double nextPossibleEnd(ShopView view) {
    double next = Double.POSITIVE_INFINITY;
    for (Running running : view.running()) {
      for (Distribution.Atom atom : times.get(running.job()).support().orElse(List.of())) {
        double end = running.start() + atom.value();
        if (end > view.now()) {
          next = Math.min(next, end);
          break;
        }
      }
    }
    return next;
  }

  @Override
  public boolean isFinal(ShopView view) {
    return view.waiting().isEmpty();
  }

  @Override
  public boolean isFeasible(ShopView view, Action action) {
    if (action instanceof Action.Wait wait) {
      return wait.until() > view.now() && !view.running().isEmpty() && !isFinal(view);
    }
    return action instanceof Action.Start start && view.waiting().contains(start.job());
  }

  @Override
  public Optional<String> unlistedActions() {
    return isTrivial() || times.stream().allMatch(time -> time.support().isPresent())
        ? Optional.empty()
        : Optional.of("leaving a machine idle for any length of time");
  }

  @Override
  public int source(ShopState state, Action action) {
    return action instanceof Action.Start start ? start.job() : NO_SOURCE;
  }

  @Override
  public double reward(ShopState state, Action action, Draw draw) {
    return action instanceof Action.Start start
        ? weights[start.job()] * (state.view().now() + draw.value())
        : 0;
  }

  @Override
  public ShopState next(ShopState state, Action action, Draw draw) {
    ShopView view = state.view();
    JobSet waiting = JobSet.copyOf(view.waiting());
    List<Running> running = new ArrayList<>(view.running());
    List<Double> endTimes = new ArrayList<>(state.endTimes());
    double now = view.now();
    if (action instanceof Action.Start start) {
      int slot = 0;
      while (slot < running.size() && running.get(slot).job() < start.job()) {
        slot++;
      }
      waiting = waiting.without(start.job());
      running.add(slot, new Running(start.job(), now));
      endTimes.add(slot, now + draw.value());
      if (running.size() == machines) {
        now = Collections.min(endTimes);
      }
    } else if (action instanceof Action.Wait wait) {
      now = Math.min(wait.until(), Collections.min(endTimes));
    }
    for (int slot = running.size() - 1; slot >= 0; slot--) {
      if (endTimes.get(slot) <= now) {
        running.remove(slot);
        endTimes.remove(slot);
      }
    }
    return new ShopState(new ShopView(now, waiting, running), endTimes);
  }

  @Override
  public String sourceName(int source) {
    return jobs.get(source).name();
  }

  /** Offers fast code for a {@link ListPolicy} under this package's penalties. */
  @Override
  public Optional<Simulator> simulator(
      Policy<ShopView, Action> policy, List<Penalty<ShopState, Action>> penalties) {
    return policy instanceof ListPolicy list
        ? ListSimulator.create(this, list.order, penalties)
        : Optional.empty();
  }

  @Override
  public Optional<Optimum> optimum(long stateLimit) {
    if (!isTrivial()) {
      return Optional.of(
          new ExactOptimum(machines, weights, times, this::sourceName, stateLimit)
              .optimum(means, byRatio));
    }
    return Optional.of(new Optimum(listCost(byRatio), "start " + sourceName(byRatio[0]), 0));
  }

  /** Knows the cost of a {@link ListPolicy} on one machine, or with a machine for every job. */
  @Override
  public Optional<Bracket> value(Policy<ShopView, Action> policy) {
    return policy instanceof ListPolicy list && isTrivial()
        ? Optional.of(Bracket.exactly(listCost(list.order)))
        : Optional.empty();
  }

  /** Returns the mean cost of a list on an instance that {@link #isTrivial}. */
  double listCost(int[] order) {
    double cost = 0;
    double end = 0;
    for (int job : order) {
      end = means[job] + (machines == 1 ? end : 0);
      cost += weights[job] * end;
    }
    return cost;
  }

  @Override
  public Bracket rewardRange() {
    return new Bracket(0, Double.POSITIVE_INFINITY);
  }
}
