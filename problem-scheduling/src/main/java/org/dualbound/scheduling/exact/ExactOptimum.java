package org.dualbound.scheduling.exact;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.dualbound.api.LimitException;
import org.dualbound.api.Optimum;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.scheduling.solver.Shop;

/**
 * The optimum over all policies, by recursion on what is known. A running job is described by the
 * next time at which it could end; only when that comes is it decided whether it does. A policy may
 * start a job or wait for the next such time or release, so it may idle and learns nothing early.
 */
public final class ExactOptimum {
  private static final int MOST_JOBS = Long.SIZE - 1;

  /** It limits the depth of the recursion. */
  private static final int MOST_VALUES = 1000;

  private static final String REMEDY = " Use 'run' for bounds on the optimum.";

  /** A running job, the index of its next possible time, and how long it is until then. */
  private record Pending(int job, int atom, double delay) {}

  /**
   * The unstarted jobs as bits, the running ones by rising delay, and the time. The clock stops at
   * the last release, after which it makes no difference.
   */
  private record Known(long waiting, List<Pending> running, double now) {}

  private final Shop shop;
  private final IntFunction<String> names;
  private final long stateLimit;
  private final double[][] values;

  /** The chance that a job ends at each possible time, given that it has not ended before. */
  private final double[][] hazard;

  /** The first job that is the same as this one, and the bits of all such jobs before this one. */
  private final int[] kind;

  private final long[] earlierTwins;
  private final long[] predecessors;
  private final Map<Known, Double> solved = new HashMap<>();

  /** Reads an instance. */
  public ExactOptimum(Shop shop, IntFunction<String> names, long stateLimit) {
    this.shop = shop;
    this.names = names;
    this.stateLimit = stateLimit;
    int count = shop.count;
    if (count > MOST_JOBS) {
      throw new LimitException(
          "There are "
              + count
              + " jobs, and the exact solver's limit is "
              + MOST_JOBS
              + "."
              + REMEDY);
    }
    values = new double[count][];
    hazard = new double[count][];
    kind = new int[count];
    earlierTwins = new long[count];
    predecessors = Arrays.stream(shop.predecessors).mapToLong(Shop::bits).toArray();
    for (int job = 0; job < count; job++) {
      readTime(job, shop.times.get(job));
      findTwins(job);
    }
    int valueCount = Arrays.stream(values).mapToInt(each -> each.length).sum();
    if (valueCount > MOST_VALUES) {
      throw new LimitException(
          "The jobs have "
              + valueCount
              + " possible times in all, and the exact solver's limit is "
              + MOST_VALUES
              + "."
              + REMEDY);
    }
  }

  private void readTime(int job, Distribution time) {
    // On one machine that never waits, only the mean of a time matters.
    List<Atom> atoms =
        shop.isSequence()
            ? List.of(new Atom(time.mean(), 1))
            : time.support()
                .orElseThrow(
                    () ->
                        new LimitException(
                            "The time of the job '"
                                + names.apply(job)
                                + "' has infinitely many values, and with several machines or releases the exact"
                                + " solver is limited to finite distributions."
                                + REMEDY));
    values[job] = atoms.stream().mapToDouble(Atom::value).toArray();
    hazard[job] = new double[atoms.size()];
    double tail = 0;
    for (int i = atoms.size() - 1; i >= 0; i--) {
      tail += atoms.get(i).probability();
      hazard[job][i] = atoms.get(i).probability() / tail;
    }
  }

  private void findTwins(int job) {
    kind[job] = job;
    for (int other = job - 1; other >= 0; other--) {
      if ((shop.makespan || shop.weights[other] == shop.weights[job])
          && shop.releases[other] == shop.releases[job]
          && predecessors[other] == predecessors[job]
          && Arrays.equals(shop.successors[other], shop.successors[job])
          && Arrays.equals(values[other], values[job])
          && Arrays.equals(hazard[other], hazard[job])) {
        kind[job] = other;
        earlierTwins[job] |= 1L << other;
      }
    }
  }

  /** Solves it. Ties for the first start go by {@code byRatio}. */
  public Optimum optimum(int[] byRatio) {
    double waitingSets = 1;
    double processing = 0;
    for (int job = 0; job < kind.length; job++) {
      if (predecessors[job] == 0) {
        waitingSets *= 1 + 1.0 / (1 + Long.bitCount(earlierTwins[job]));
      }
      processing += shop.makespan ? 0 : shop.weights[job] * shop.means[job];
    }
    requireWithinLimit(waitingSets - 1);
    Known start = new Known((1L << kind.length) - 1, List.of(), 0);
    String first = "";
    double best = Double.POSITIVE_INFINITY;
    for (int job : byRatio) {
      double cost = canStart(start, job) ? afterStarting(start, job) : best;
      if (cost < best * (1 - 1e-12)) {
        best = cost;
        first = "start " + names.apply(job);
      }
    }
    double waited = afterWaiting(start);
    if (waited < best * (1 - 1e-12)) {
      best = waited;
      first = "wait for the first release";
    }
    return new Optimum(processing + best, first, solved.size());
  }

  private void requireWithinLimit(double states) {
    if (states > stateLimit) {
      throw new LimitException(
          "The exact solver needs more than its limit of " + stateLimit + " states." + REMEDY);
    }
  }

  /** Returns the least expected cost of the further waits, or the least expected time left. */
  private double cost(Known state) {
    List<Pending> running = state.running();
    int free = shop.machines - running.size();
    if (shop.isPlain()
        ? Long.bitCount(state.waiting()) <= free
        : state.waiting() == 0 && (running.isEmpty() || !shop.makespan)) {
      return 0;
    }
    Double known = solved.get(state);
    if (known != null) {
      return known;
    }
    double best = afterWaiting(state);
    if (free > 0 && (running.isEmpty() || running.get(0).delay() > 0)) {
      for (long rest = state.waiting(); rest != 0; rest &= rest - 1) {
        int job = Long.numberOfTrailingZeros(rest);
        if (canStart(state, job)) {
          best = Math.min(best, afterStarting(state, job));
        }
      }
    }
    solved.put(state, best);
    requireWithinLimit(solved.size());
    return best;
  }

  /** Twins have the same successors, so it does not matter that the first stands for any. */
  private boolean canStart(Known state, int job) {
    for (Pending running : state.running()) {
      if ((predecessors[job] >> running.job() & 1) == 1) {
        return false;
      }
    }
    return ((earlierTwins[job] | predecessors[job]) & state.waiting()) == 0
        && isReleased(job, state);
  }

  private boolean isReleased(int job, Known state) {
    return shop.releases[job] <= shop.latestTie(state.now());
  }

  private double afterStarting(Known state, int job) {
    Pending started = new Pending(kind[job], 0, values[job][0]);
    return cost(
        new Known(state.waiting() & ~(1L << job), with(state.running(), started), state.now()));
  }

  /** Returns infinity if there is nothing to wait for. */
  private double afterWaiting(Known state) {
    double release = Double.POSITIVE_INFINITY;
    for (int job : shop.byRelease) {
      if (!isReleased(job, state)) {
        release = shop.releases[job];
        break;
      }
    }
    List<Pending> running = state.running();
    boolean mayEnd = !running.isEmpty() && running.get(0).delay() <= release - state.now();
    double delay = mayEnd ? running.get(0).delay() : release - state.now();
    if (Double.isInfinite(delay)) {
      return delay;
    }
    double now =
        Double.isInfinite(release)
            ? state.now()
            : mayEnd ? Math.min(release, state.now() + delay) : release;
    Pending[] others = new Pending[running.size() - (mayEnd ? 1 : 0)];
    for (int i = 0; i < others.length; i++) {
      Pending other = running.get(mayEnd ? i + 1 : i);
      double end = values[other.job()][other.atom()];
      double left = other.delay() - delay;
      others[i] =
          new Pending(other.job(), other.atom(), end + left <= shop.latestTie(end) ? 0 : left);
    }
    double cost = shop.makespan ? delay : 0;
    for (long rest = shop.makespan ? 0 : state.waiting(); rest != 0; rest &= rest - 1) {
      cost += shop.weights[Long.numberOfTrailingZeros(rest)] * delay;
    }
    double rest = cost(new Known(state.waiting(), List.of(others), now));
    if (!mayEnd) {
      return cost + rest;
    }
    Pending due = running.get(0);
    double ends = hazard[due.job()][due.atom()];
    cost += ends * rest;
    double[] times = values[due.job()];
    int next = due.atom() + 1;
    if (next < times.length) {
      Pending goesOn = new Pending(due.job(), next, times[next] - times[due.atom()]);
      cost += (1 - ends) * cost(new Known(state.waiting(), with(List.of(others), goesOn), now));
    }
    return cost;
  }

  private static List<Pending> with(List<Pending> running, Pending added) {
    Pending[] all = running.toArray(new Pending[running.size() + 1]);
    int slot = running.size();
    for (; slot > 0 && comesBefore(added, all[slot - 1]); slot--) {
      all[slot] = all[slot - 1];
    }
    all[slot] = added;
    return List.of(all);
  }

  private static boolean comesBefore(Pending one, Pending other) {
    return one.delay() < other.delay() || (one.delay() == other.delay() && one.job() < other.job());
  }
}
