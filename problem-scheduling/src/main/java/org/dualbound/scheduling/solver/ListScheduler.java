package org.dualbound.scheduling.solver;

/** Starts jobs in a given order, each on the first free machine, in O(log machines) a job. */
public final class ListScheduler {
  private final int machines;
  private final MinHeap freeTimes;

  /** Creates a scheduler for this many machines. */
  public ListScheduler(int machines) {
    this.machines = machines;
    freeTimes = new MinHeap(machines);
  }

  /** Frees every machine at time zero. */
  public void reset() {
    freeTimes.fillWithZeros(machines);
  }

  /** Adds the next job of the list and returns when it starts. */
  public double start(double time) {
    double start = freeTimes.least();
    freeTimes.replaceLeast(start + time);
    return start;
  }
}
