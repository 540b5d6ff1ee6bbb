package org.dualbound.scheduling.solver;

/** A binary heap of jobs, the least key first. It allocates nothing after its construction. */
final class JobHeap {
  private final int[] jobs;
  private final double[] keys;
  private int size;

  JobHeap(int capacity) {
    jobs = new int[capacity];
    keys = new double[capacity];
  }

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  /** Returns the least key, or infinity if there is none. */
  double leastKey() {
    return size == 0 ? Double.POSITIVE_INFINITY : keys[0];
  }

  void add(int job, double key) {
    int slot = size++;
    for (; slot > 0 && keys[(slot - 1) / 2] > key; slot = (slot - 1) / 2) {
      put(slot, jobs[(slot - 1) / 2], keys[(slot - 1) / 2]);
    }
    put(slot, job, key);
  }

  int removeLeast() {
    int least = jobs[0];
    double key = keys[--size];
    int slot = 0;
    for (int child = 1; child < size; child = 2 * slot + 1) {
      child += keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= key) {
        break;
      }
      put(slot, jobs[child], keys[child]);
      slot = child;
    }
    put(slot, jobs[size], key);
    return least;
  }

  private void put(int slot, int job, double key) {
    jobs[slot] = job;
    keys[slot] = key;
  }
}
