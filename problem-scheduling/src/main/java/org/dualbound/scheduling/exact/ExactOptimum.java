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

/**
 * The optimum over all policies, by recursion on what is known. A running job is described by the
 * next time at which it could end; only when that comes is it decided whether it does. A policy may
 * start a job or wait for the next such time, so it may idle and learns nothing early.
 */
public final class ExactOptimum {
  private static final int MOST_JOBS = Long.SIZE - 1;

  /** It limits the depth of the recursion. */
  private static final int MOST_VALUES = 1000;

  private static final String REMEDY = " Use 'run' for bounds on the optimum.";

  /** A running job, the index of its next possible time, and how long it is until then. */
  private record Pending(int job, int atom, double delay) {}

  /** The waiting jobs as bits, and the running ones by rising delay. */
  private record Known(long waiting, List<Pending> running) {}

  private final int machines;
  private final double[] weights;
  private final IntFunction<String> names;
  private final long stateLimit;
  private final double[][] values;

  /** The chance that a job ends at each possible time, given that it has not ended before. */
  private final double[][] hazard;

  /** The first job that is the same as this one, and the bits of all such jobs before this one. */
  private final int[] kind;

  private final long[] earlierTwins;
  private final Map<Known, Double> solved = new HashMap<>();

  /** Reads an instance. */
  public ExactOptimum(
      int machines,
      double[] weights,
      List<Distribution> times,
      IntFunction<String> names,
      long stateLimit) {
    this.machines = machines;
    this.weights = weights;
    this.names = names;
    this.stateLimit = stateLimit;
    int count = weights.length;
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
    for (int job = 0; job < count; job++) {
      readTime(job, times.get(job));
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
    List<Atom> atoms =
        time.support()
            .orElseThrow(
                () ->
                    new LimitException(
                        "The time of the job '"
                            + names.apply(job)
                            + "' has infinitely many values, and on several machines the exact"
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
      if (weights[other] == weights[job]
          && Arrays.equals(values[other], values[job])
          && Arrays.equals(hazard[other], hazard[job])) {
        kind[job] = other;
        earlierTwins[job] |= 1L << other;
      }
    }
  }

  /** Solves it. Ties for the first start go by {@code byRatio}. */
  public Optimum optimum(double[] means, int[] byRatio) {
    double waitingSets = 1;
    double processing = 0;
    for (int job = 0; job < kind.length; job++) {
      waitingSets *= 1 + 1.0 / (1 + Long.bitCount(earlierTwins[job]));
      processing += weights[job] * means[job];
    }
    requireWithinLimit(waitingSets - 1);
    Known start = new Known((1L << kind.length) - 1, List.of());
    int first = -1;
    double best = Double.POSITIVE_INFINITY;
    for (int job : byRatio) {
      double cost = earlierTwins[job] == 0 ? afterStarting(start, job) : best;
      if (first < 0 || cost < best * (1 - 1e-12)) {
        best = cost;
        first = job;
      }
    }
    return new Optimum(processing + best, "start " + names.apply(first), solved.size());
  }

  private void requireWithinLimit(double states) {
    if (states > stateLimit) {
      throw new LimitException(
          "The exact solver needs more than its limit of " + stateLimit + " states." + REMEDY);
    }
  }

  /** Returns the least expected cost of the waiting jobs' further waits. */
  private double cost(Known state) {
    List<Pending> running = state.running();
    int free = machines - running.size();
    if (Long.bitCount(state.waiting()) <= free) {
      return 0;
    }
    Double known = solved.get(state);
    if (known != null) {
      return known;
    }
    double best = running.isEmpty() ? Double.POSITIVE_INFINITY : afterWaiting(state);
    if (free > 0 && (running.isEmpty() || running.get(0).delay() > 0)) {
      for (long rest = state.waiting(); rest != 0; rest &= rest - 1) {
        int job = Long.numberOfTrailingZeros(rest);
        if ((earlierTwins[job] & state.waiting()) == 0) {
          best = Math.min(best, afterStarting(state, job));
        }
      }
    }
    solved.put(state, best);
    requireWithinLimit(solved.size());
    return best;
  }

  private double afterStarting(Known state, int job) {
    Pending started = new Pending(kind[job], 0, values[job][0]);
    return cost(new Known(state.waiting() & ~(1L << job), with(state.running(), started)));
  }

  private double afterWaiting(Known state) {
    Pending due = state.running().get(0);
    Pending[] others = new Pending[state.running().size() - 1];
    for (int i = 0; i < others.length; i++) {
      Pending other = state.running().get(i + 1);
      others[i] = new Pending(other.job(), other.atom(), other.delay() - due.delay());
    }
    double cost = 0;
    for (long rest = state.waiting(); rest != 0; rest &= rest - 1) {
      cost += weights[Long.numberOfTrailingZeros(rest)] * due.delay();
    }
    double ends = hazard[due.job()][due.atom()];
    cost += ends * cost(new Known(state.waiting(), List.of(others)));
    double[] times = values[due.job()];
    int next = due.atom() + 1;
    if (next < times.length) {
      Pending goesOn = new Pending(due.job(), next, times[next] - times[due.atom()]);
      cost += (1 - ends) * cost(new Known(state.waiting(), with(List.of(others), goesOn)));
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
