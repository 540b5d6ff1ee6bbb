package org.dualbound.search.solver;

/** A max-heap that orders its entries only when one is removed, which most paths do rarely. */
final class LazyHeap {
  private final double[] entries;
  private int size;
  private int ordered;
  private double best = Double.NEGATIVE_INFINITY;

  LazyHeap(int room) {
    entries = new double[room];
  }

  void clear() {
    size = 0;
    ordered = 0;
    best = Double.NEGATIVE_INFINITY;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Returns the largest entry, or minus infinity if there is none. */
  double best() {
    return best;
  }

  void add(double entry) {
    entries[size++] = entry;
    if (entry > best) {
      best = entry;
    }
  }

  double removeBest() {
    for (; ordered < size; ordered++) {
      raise(ordered, entries[ordered]);
    }
    double removed = entries[0];
    ordered = --size;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      child += entries[child + 1] > entries[child] ? 1 : 0;
      entries[hole] = entries[child];
      hole = child;
    }
    raise(hole, entries[size]);
    best = size > 0 ? entries[0] : Double.NEGATIVE_INFINITY;
    return removed;
  }

  private void raise(int from, double entry) {
    int hole = from;
    while (hole > 0 && entries[(hole - 1) / 2] < entry) {
      entries[hole] = entries[(hole - 1) / 2];
      hole = (hole - 1) / 2;
    }
    entries[hole] = entry;
  }
}
