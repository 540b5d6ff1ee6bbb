package org.dualbound.scheduling.solver;

import java.util.Arrays;
import org.dualbound.api.InnerResult;

/**
 * Branch and bound for the makespan or a weighted sum of starts, under releases and predecessors.
 * Neither cost falls when a job starts later. So it is enough to try each order of starts, with
 * every job as early as that order allows, which may leave machines idle.
 *
 * <p>A search that is cut short proves little. So it searches for a schedule under a target, and
 * raises the target for as long as it proves that there is none.
 */
final class ReadyOrderSearch {
  static final int MOST_JOBS = Long.SIZE - 1;

  /** Each target closes this share of the slack, so the last one is the most that can be lost. */
  private static final double STRIDE = 0.25;

  /** A slack below this share of the cost is closed at once. */
  private static final double LAST_STRIDE = 1e-3;

  private final Shop shop;
  private final long[] predecessors;
  private final SeenStarts seen;

  private final double[] ends;
  private final double[] heads;
  private final double[] soonest;

  // By depth: when each machine can next start a job, earliest first; when each job could start.
  private final double[][] freeTime;
  private final double[][] startTime;

  private double[] weights;
  private double[] times;
  private int[] byUrgency;
  private double best;
  private double target;
  private double leastUnexplored;
  private long nodesLeft;

  ReadyOrderSearch(Shop shop) {
    this.shop = shop;
    predecessors = Arrays.stream(shop.predecessors).mapToLong(Shop::bits).toArray();
    seen = new SeenStarts(shop.machines);

    ends = new double[shop.count];
    heads = new double[shop.count];
    soonest = new double[shop.machines];

    byUrgency = shop.topological;
    freeTime = new double[shop.count + 1][shop.machines];
    startTime = new double[shop.count][shop.count];
    weights = shop.weights;
    times = shop.means;
  }

  /** Improves on what is known, until the slack or the nodes run out. */
  InnerResult search(
      double[] weights, double[] times, InnerResult known, double slack, long nodes) {
    this.weights = weights;
    this.times = times;
    byUrgency =
        Shop.byKey(shop.makespan ? shop.criticalPathKeys(times) : shop.ratioKeys(weights, times));
    best = known.best();
    nodesLeft = nodes;
    double bound = known.bound();
    while (bound < best - slack && nodesLeft > 0) {
      target =
          Math.min(best - slack, bound + Math.max(STRIDE * (best - bound), LAST_STRIDE * best));
      leastUnexplored = Double.POSITIVE_INFINITY;
      seen.clear();
      visit(0, (1L << shop.count) - 1, 0, bound);
      bound = Math.max(bound, Math.min(best, leastUnexplored));
    }
    return new InnerResult(best, Math.min(best, bound));
  }

  private void visit(int depth, long waiting, double value, double parentBound) {
    if (waiting == 0) {
      best = Math.min(best, value);
      return;
    }
    nodesLeft--;
    double[] free = freeTime[depth];
    double bound = Math.max(parentBound, bound(waiting, value, free));
    if (isClosed(bound)
        || seen.beats(waiting, shop.makespan ? 0 : value, free[0], ends, shop.count)) {
      return;
    }
    double[] starts = startTime[depth];
    long eligible = 0;
    double firstEnd = Double.POSITIVE_INFINITY;
    for (long rest = waiting; rest != 0; rest &= rest - 1) {
      int job = Long.numberOfTrailingZeros(rest);
      if ((predecessors[job] & waiting) == 0) {
        eligible |= 1L << job;
        starts[job] = heads[job];
        firstEnd = Math.min(firstEnd, heads[job] + times[job]);
      }
    }
    for (int job : byUrgency) {
      // A machine need not idle for so long that another job would fit in.
      if ((eligible >> job & 1) == 0
          || starts[job] > firstEnd
          || (starts[job] == firstEnd && starts[job] + times[job] > firstEnd)) {
        continue;
      }
      if (isClosed(bound)) {
        return;
      }
      ends[job] = starts[job] + times[job];
      occupy(free, starts[job], ends[job], freeTime[depth + 1]);
      visit(
          depth + 1,
          waiting & ~(1L << job),
          shop.makespan ? Math.max(value, ends[job]) : value + weights[job] * starts[job],
          bound);
    }
  }

  /** Returns whether to leave a branch with this bound unexplored, and if so records the bound. */
  private boolean isClosed(double bound) {
    if (bound < target && bound < best && nodesLeft > 0) {
      return false;
    }
    leastUnexplored = Math.min(leastUnexplored, bound);
    return true;
  }

  private static void occupy(double[] free, double start, double end, double[] next) {
    int slot = 0;
    for (int machine = 1; machine < free.length; machine++) {
      next[free[machine] <= end ? slot++ : machine] = Math.max(start, free[machine]);
    }
    next[slot] = end;
  }

  /** Gives the waiting jobs their heads, and bounds the cost of every way to go on. */
  private double bound(long waiting, double value, double[] free) {
    double chains = value;
    double work = 0;
    Arrays.fill(soonest, Double.POSITIVE_INFINITY);
    for (int job : shop.topological) {
      if ((waiting >> job & 1) == 1) {
        double head = free[0] > shop.releases[job] ? free[0] : shop.releases[job];
        for (int before : shop.predecessors[job]) {
          head = ends[before] > head ? ends[before] : head;
        }
        heads[job] = head;
        ends[job] = head + times[job];
        work += times[job];
        chains =
            shop.makespan
                ? (ends[job] > chains ? ends[job] : chains)
                : chains + weights[job] * head;
        int slot = soonest.length - 1;
        if (head < soonest[slot]) {
          for (; slot > 0 && soonest[slot - 1] > head; slot--) {
            soonest[slot] = soonest[slot - 1];
          }
          soonest[slot] = head;
        }
      }
    }
    return Math.max(
        chains, shop.makespan ? spreadEvenly(work, free) : value + onOneFastMachine(waiting, free));
  }

  /** The k-th machine to begin on the waiting jobs does so no sooner than the k-th head. */
  private double spreadEvenly(double work, double[] free) {
    double least = Double.POSITIVE_INFINITY;
    double total = work;
    for (int machine = 0; machine < free.length; machine++) {
      total += Math.max(free[machine], soonest[machine]);
      least = Math.min(least, total / (machine + 1));
    }
    return least;
  }

  /** Drops the constraints, and pours the jobs by rank into the machines as they become free. */
  private double onOneFastMachine(long waiting, double[] free) {
    double bound = 0;
    double level = free[0];
    int machines = 1;
    double ratio = Double.POSITIVE_INFINITY;
    for (int job : byUrgency) {
      if ((waiting >> job & 1) == 1 && times[job] > 0) {
        // The sum of the times at which its units of work are done.
        double moment = 0;
        double rest = times[job];
        while (machines < free.length && level + rest / machines > free[machines]) {
          double part = (free[machines] - level) * machines;
          moment += part * 0.5 * (level + free[machines]);
          rest -= part;
          level = free[machines++];
        }
        moment += rest * (level + 0.5 * rest / machines);
        level += rest / machines;
        // A near tie in the wrong order is mended by lowering a weight.
        ratio = Math.min(Math.min(ratio, 1e200), weights[job] / times[job]);
        bound += ratio * (moment - 0.5 * times[job] * times[job]);
      }
    }
    return bound;
  }
}
