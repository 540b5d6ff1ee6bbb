package org.dualbound.scheduling.bound.singlemachine;

import java.util.Arrays;
import org.dualbound.scheduling.solver.MinHeap;

/**
 * Branch and bound over start orders for the inner problem (15). It bounds the waiting jobs as A.5
 * does, and drops a partial schedule if an earlier one of the same jobs is sure to do as well.
 */
final class SingleMachineSearch {
  static final int MOST_JOBS = 14;

  /** How many partial schedules are remembered for each set of jobs. */
  private static final int MEMORY = 8;

  private final int machines;
  private final int usable;
  private final int[] byRatio;
  private final long nodes;
  // Jobs are numbered by their WSEPT rank here.
  private final double[] weight;
  private final double[] mean;
  private final double[] time;
  private final double[][] freeTime;
  private final MinHeap longest;
  private final int[] seenCount;
  private final double[] seenValue;
  private final double[] seenFreeTime;

  private double tolerance;
  private double best;
  private double leastUnexplored;
  private long nodesLeft;

  SingleMachineSearch(int machines, double[] weights, double[] means, int[] byRatio, long nodes) {
    int count = byRatio.length;
    this.machines = machines;
    this.byRatio = byRatio;
    this.nodes = nodes;
    usable = Math.min(machines, count);
    weight = Arrays.stream(byRatio).mapToDouble(job -> weights[job]).toArray();
    mean = Arrays.stream(byRatio).mapToDouble(job -> means[job]).toArray();
    time = new double[count];
    freeTime = new double[count + 1][usable];
    longest = new MinHeap(usable);
    seenCount = new int[1 << count];
    seenValue = new double[MEMORY << count];
    seenFreeTime = new double[seenValue.length * usable];
  }

  /** Searches from the value of a known schedule, and returns a proven bound. */
  double search(double[] path, double known, double tolerance) {
    for (int rank = 0; rank < time.length; rank++) {
      time[rank] = path[byRatio[rank]];
    }
    Arrays.fill(seenCount, 0);
    this.tolerance = tolerance;
    best = known;
    leastUnexplored = Double.POSITIVE_INFINITY;
    nodesLeft = nodes;
    visit(0, (1 << time.length) - 1, 0);
    return Math.min(best, leastUnexplored);
  }

  double best() {
    return best;
  }

  private void visit(int depth, int waiting, double value) {
    if (waiting == 0) {
      best = Math.min(best, value);
      return;
    }
    double[] free = freeTime[depth];
    double waitingWeight = 0;
    for (int rest = waiting; rest != 0; rest &= rest - 1) {
      waitingWeight += weight[Integer.numberOfTrailingZeros(rest)];
    }
    if (isDominated(waiting, waitingWeight, value, free)) {
      return;
    }
    double bound = value + restBound(waiting, waitingWeight, free);
    if (best - bound <= tolerance * Math.abs(bound) || --nodesLeft < 0) {
      leastUnexplored = Math.min(leastUnexplored, bound);
      return;
    }
    for (int rest = waiting; rest != 0; rest &= rest - 1) {
      int job = Integer.numberOfTrailingZeros(rest);
      double end = free[0] + time[job];
      double[] next = freeTime[depth + 1];
      int slot = 0;
      for (int machine = 1; machine < usable; machine++) {
        next[free[machine] <= end ? slot++ : machine] = free[machine];
      }
      next[slot] = end;
      double cost = weight[job] * end + waitingWeight * (mean[job] - time[job]) / machines;
      visit(depth + 1, waiting & ~(1 << job), value + cost);
    }
  }

  private double restBound(int waiting, double waitingWeight, double[] free) {
    longest.fillWithZeros(0);
    double backlog = 0;
    for (int machine = 1; machine < usable; machine++) {
      longest.add(free[machine] - free[0]);
      backlog += free[machine] - free[0];
    }
    double end = 0;
    double cost = 0;
    for (int rest = waiting; rest != 0; rest &= rest - 1) {
      int job = Integer.numberOfTrailingZeros(rest);
      end += mean[job];
      cost += weight[job] * (end + (machines - 1) * time[job]);
      if (time[job] > longest.least()) {
        longest.replaceLeast(time[job]);
      }
    }
    return waitingWeight * free[0] + (cost + waitingWeight * (backlog - longest.sum())) / machines;
  }

  /** Machines that are free at most d later start every waiting job at most d later. */
  private boolean isDominated(int waiting, double waitingWeight, double value, double[] free) {
    for (int i = 0; i < Math.min(seenCount[waiting], MEMORY); i++) {
      int entry = waiting * MEMORY + i;
      double delay = 0;
      for (int machine = 0; machine < usable; machine++) {
        delay = Math.max(delay, seenFreeTime[entry * usable + machine] - free[machine]);
      }
      if (seenValue[entry] + waitingWeight * delay <= value) {
        return true;
      }
    }
    int entry = waiting * MEMORY + Math.floorMod(seenCount[waiting]++, MEMORY);
    seenValue[entry] = value;
    System.arraycopy(free, 0, seenFreeTime, entry * usable, usable);
    return false;
  }
}
