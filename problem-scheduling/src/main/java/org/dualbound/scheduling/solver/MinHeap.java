package org.dualbound.scheduling.solver;

import java.util.Arrays;

/** A binary heap of numbers that allocates nothing after its construction. */
public final class MinHeap {
  private final double[] values;
  private int size;

  public MinHeap(int capacity) {
    // The slot after the last value holds infinity, so that every parent has two children.
    values = new double[capacity + 1];
    fillWithZeros(0);
  }

  public void fillWithZeros(int count) {
    size = count;
    Arrays.fill(values, 0, count, 0);
    values[count] = Double.POSITIVE_INFINITY;
  }

  int size() {
    return size;
  }

  /** Returns the least value, or infinity if there is none. */
  public double least() {
    return values[0];
  }

  public double sum() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += values[i];
    }
    return sum;
  }

  public void add(double value) {
    int slot = size++;
    values[size] = Double.POSITIVE_INFINITY;
    while (slot > 0 && values[(slot - 1) / 2] > value) {
      values[slot] = values[(slot - 1) / 2];
      slot = (slot - 1) / 2;
    }
    values[slot] = value;
  }

  void removeLeast() {
    double last = values[--size];
    values[size] = Double.POSITIVE_INFINITY;
    if (size > 0) {
      replaceLeast(last);
    }
  }

  public void replaceLeast(double value) {
    int slot = 0;
    for (int child = 1; child < size; child = 2 * slot + 1) {
      child += values[child + 1] < values[child] ? 1 : 0;
      if (values[child] >= value) {
        break;
      }
      values[slot] = values[child];
      slot = child;
    }
    values[slot] = value;
  }
}
