package org.dualbound.scheduling;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualbound.api.Bracket;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Optimum;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.Simulator;
import org.dualbound.api.Vocabulary;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.scheduling.exact.ExactOptimum;
import org.dualbound.scheduling.solver.ReadyScheduler;
import org.dualbound.scheduling.solver.Shop;

/**
 * Jobs with independent random times on identical machines. The cost is the weighted sum of
 * completion times. The {@code with} methods add release dates, predecessors or another objective.
 *
 * <p>A decision is due whenever a machine is free and a job is ready: released, and with all its
 * predecessors ended. Between decisions the clock runs on. Starting a job costs its weight times
 * its completion time, and reveals source {@code job}: entry j of a path is the time of job j. For
 * the makespan, each step costs what it adds to the latest end. A path ends with the last start.
 */
public final class Scheduling implements DecisionProcess<ShopState, ShopView, Action> {
  /** The cost whose mean is to be least. */
  public enum Objective {
    /** The sum of each job's weight times its completion time. */
    WEIGHTED_COMPLETION,
    /** The time at which the last job ends. Weights play no part. */
    MAKESPAN
  }

  private final int machines;
  private final List<Job> jobs;
  private final List<Distribution> times;
  private final ShopClock clock;

  // Shared with this package's fast code, which must not change them.
  final Shop shop;
  final double[] weights;
  final double[] means;
  final int[] byRatio;

  /**
   * Creates an instance whose jobs are all ready at time zero.
   *
   * @throws InputException if there is no machine or no job
   */
  public Scheduling(int machines, List<Job> jobs) {
    this(machines, List.copyOf(jobs), false, new double[jobs.size()], new int[jobs.size()][0]);
  }

  private Scheduling(
      int machines, List<Job> jobs, boolean makespan, double[] releases, int[][] predecessors) {
    if (machines < 1 || jobs.isEmpty()) {
      throw new InputException(
          "There are "
              + machines
              + " machines and "
              + jobs.size()
              + " jobs. Give at least one of each.");
    }
    this.machines = machines;
    this.jobs = jobs;
    times = jobs.stream().map(Job::time).toList();
    weights = jobs.stream().mapToDouble(Job::weight).toArray();
    shop = new Shop(machines, makespan, weights, times, releases, predecessors);
    if (shop.topological.length < shop.count) {
      throw cycle();
    }
    means = shop.means;
    byRatio = shop.byPriority(jobs.stream().mapToDouble(job -> 0 - job.ratio()).toArray());
    clock = new ShopClock(shop, machines);
  }

  /** Every job that could not be ordered has such a predecessor, so going back must repeat one. */
  private InputException cycle() {
    BitSet ordered = new BitSet();
    Arrays.stream(shop.topological).forEach(ordered::set);
    Set<Integer> walk = new LinkedHashSet<>();
    int job = ordered.nextClearBit(0);
    while (walk.add(job)) {
      job =
          Arrays.stream(shop.predecessors[job])
              .filter(before -> !ordered.get(before))
              .findFirst()
              .orElseThrow();
    }
    int repeated = job;
    return new InputException(
        Stream.concat(walk.stream().dropWhile(each -> each != repeated), Stream.of(repeated))
            .map(each -> "'" + sourceName(each) + "'")
            .collect(
                Collectors.joining(
                    " after ", "The predecessors form a cycle: ", ". Remove one of these links.")));
  }

  /** Returns a copy with this objective. */
  public Scheduling withObjective(Objective objective) {
    return new Scheduling(
        machines, jobs, objective == Objective.MAKESPAN, shop.releases, shop.predecessors);
  }

  /**
   * Returns a copy with release dates.
   *
   * @param release gives the earliest start of the job with each index
   * @throws InputException if one is negative or not finite
   */
  public Scheduling withReleases(IntToDoubleFunction release) {
    double[] releases = new double[jobs.size()];
    for (int job = 0; job < releases.length; job++) {
      releases[job] = release.applyAsDouble(job);
      if (!(releases[job] >= 0 && Double.isFinite(releases[job]))) {
        throw new InputException(
            "The job '%s' has the release %s. Give a finite number from 0 up."
                .formatted(sourceName(job), releases[job]));
      }
    }
    return new Scheduling(machines, jobs, shop.makespan, releases, shop.predecessors);
  }

  /**
   * Returns a copy with predecessors.
   *
   * @param after gives, for the job with each index, the indices of those that must end before it
   *     starts
   * @throws InputException if an index is no job's, or the links form a cycle
   */
  public Scheduling withPredecessors(IntFunction<List<Integer>> after) {
    int[][] predecessors = new int[jobs.size()][];
    for (int job = 0; job < predecessors.length; job++) {
      predecessors[job] =
          after.apply(job).stream().mapToInt(Integer::intValue).distinct().toArray();
      for (int before : predecessors[job]) {
        if (before < 0 || before >= jobs.size()) {
          throw new InputException(
              "The job '%s' has the predecessor %s. Give an index from 0 to %s."
                  .formatted(sourceName(job), before, jobs.size() - 1));
        }
      }
    }
    return new Scheduling(machines, jobs, shop.makespan, shop.releases, predecessors);
  }

  /** Returns what the cost is. */
  public Objective objective() {
    return shop.makespan ? Objective.MAKESPAN : Objective.WEIGHTED_COMPLETION;
  }

  /** Returns a job's earliest start. */
  public double release(int job) {
    return shop.releases[job];
  }

  /** Returns the jobs that must end before this one starts. */
  public List<Integer> predecessors(int job) {
    return shop.links == 0 ? List.of() : Arrays.stream(shop.predecessors[job]).boxed().toList();
  }

  /** Returns the jobs not yet started: those that wait, and those that are not ready yet. */
  public Set<Integer> unstarted(ShopView view) {
    return clock.unstarted(view);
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

  /** Returns how many paths hold about this many jobs in all, but from 100 to 10,000. */
  long pathsFor(long totalJobs) {
    return Math.max(100, Math.min(10_000, totalJobs / jobs.size()));
  }

  /** Returns whether idling can gain no information: on one machine, or with one for every job. */
  private boolean isSimple() {
    return machines == 1 || machines >= jobs.size();
  }

  void requireWeights() {
    if (shop.makespan) {
      throw new LimitException(
          "This penalty is for weighted completion times, and the objective is the makespan. Use the penalty 'criticality'.");
    }
  }

  /** Returns whether WSEPT is known to be optimal. */
  boolean isTrivial() {
    return shop.isPlain() && isSimple();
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
    return clock.start();
  }

  @Override
  public ShopView view(ShopState state) {
    return state.view();
  }

  /**
   * Returns a start for each waiting job and a wait until the next time at which a job could end or
   * is released. With finitely many possible times nothing is learnt in between, so some optimal
   * policy uses only these actions.
   */
  @Override
  public List<Action> actions(ShopView view) {
    List<Action> actions = new ArrayList<>();
    for (int job : view.waiting()) {
      actions.add(new Action.Start(job));
    }
    if (!actions.isEmpty() && clock.canWait(view)) {
      actions.add(new Action.Wait(clock.nextPossibleEvent(view)));
    }
    return actions;
  }

  @Override
  public boolean isFinal(ShopView view) {
    return view.waiting().isEmpty();
  }

  @Override
  public boolean isFeasible(ShopView view, Action action) {
    if (action instanceof Action.Wait wait) {
      return wait.until() > view.now() && clock.canWait(view) && !isFinal(view);
    }
    return action instanceof Action.Start start && view.waiting().contains(start.job());
  }

  @Override
  public Optional<String> unlistedActions() {
    return isSimple() || times.stream().allMatch(time -> time.support().isPresent())
        ? Optional.empty()
        : Optional.of("leaving a machine idle for any length of time");
  }

  @Override
  public int source(ShopState state, Action action) {
    return action instanceof Action.Start start ? start.job() : NO_SOURCE;
  }

  @Override
  public double reward(ShopState state, Action action, Draw draw) {
    if (shop.makespan) {
      return latestEnd(next(state, action, draw)) - (state.equals(start()) ? 0 : latestEnd(state));
    }
    return action instanceof Action.Start start
        ? weights[start.job()] * (state.view().now() + draw.value())
        : 0;
  }

  private static double latestEnd(ShopState state) {
    return state.endTimes().isEmpty() ? state.view().now() : Collections.max(state.endTimes());
  }

  @Override
  public ShopState next(ShopState state, Action action, Draw draw) {
    return clock.next(state, action, draw);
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
        ? ListSimulator.create(shop, list, penalties)
        : Optional.empty();
  }

  @Override
  public Optional<Optimum> optimum(long stateLimit) {
    if (!isTrivial()) {
      return Optional.of(new ExactOptimum(shop, this::sourceName, stateLimit).optimum(byRatio));
    }
    return Optional.of(new Optimum(listCost(byRatio), "start " + sourceName(byRatio[0]), 0));
  }

  /** Knows the cost of a {@link ListPolicy} on one machine, or with a machine for every job. */
  @Override
  public Optional<Bracket> value(Policy<ShopView, Action> policy) {
    return policy instanceof ListPolicy list && (isTrivial() || shop.isSequence())
        ? Optional.of(Bracket.exactly(listCost(list.order)))
        : Optional.empty();
  }

  /** Returns the mean cost of a list where that is linear in the times. */
  double listCost(int[] order) {
    return new ReadyScheduler(shop).run(ReadyScheduler.keys(order), means);
  }

  /**
   * Beyond the paper's problem, refuses a penalty that rests on a proof and is not {@link
   * ConstraintAware}.
   */
  @Override
  public Optional<String> objection(Penalty<ShopState, Action> penalty) {
    if (shop.isPlain() || penalty instanceof ConstraintAware) {
      return Optional.empty();
    }
    return Arrays.stream(penalty.getClass().getMethods())
        .filter(method -> method.getDeclaringClass() != Penalty.class)
        .map(Method::getName)
        .filter(Set.of("solver", "bonus", "allows", "guarantee", "exactBound")::contains)
        .min(Comparator.naturalOrder())
        .map(
            name ->
                "Its method %s() may not hold with releases, predecessors or the makespan, as here. If it does, its class should implement ConstraintAware."
                    .formatted(name));
  }

  @Override
  public Bracket rewardRange() {
    return new Bracket(0, Double.POSITIVE_INFINITY);
  }

  @Override
  public boolean listsEveryAction() {
    return true;
  }

  @Override
  public boolean bringsOwnBounds() {
    return true;
  }

  @Override
  public Optional<Vocabulary<ShopView, Action>> vocabulary() {
    return Optional.of(new ShopVocabulary(this));
  }
}
