package org.dualbound.engine.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Numbers keys from zero in the order of their arrival. Keys must be well mixed, as hashes are. */
public final class LongIndex {

  private long[] keys = new long[16];

  /** One more than each slot's number, and zero in an empty slot. */
  private int[] numbers = new int[16];

  private int size;

  public int size() {
    return size;
  }

  /** Returns the key's number, or -1. */
  public int find(long key) {
    return numbers[slot(key)] - 1;
  }

  /** Returns the key's number, which is the size before the call if the key is new. */
  public int add(long key) {
    int slot = slot(key);
    if (numbers[slot] > 0) {
      return numbers[slot] - 1;
    }
    keys[slot] = key;
    numbers[slot] = ++size;
    if (2 * size > keys.length) {
      grow();
    }
    return size - 1;
  }

  public void clear() {
    Arrays.fill(numbers, 0);
    size = 0;
  }

  private int slot(long key) {
    int mask = keys.length - 1;
    int slot = (int) (key >>> 32) & mask;
    while (numbers[slot] > 0 && keys[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldNumbers = numbers;
    keys = new long[2 * oldKeys.length];
    numbers = new int[keys.length];
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldNumbers[old] > 0) {
        int slot = slot(oldKeys[old]);
        keys[slot] = oldKeys[old];
        numbers[slot] = oldNumbers[old];
      }
    }
  }

  /** Returns the keys in the order of their numbers. */
  public long[] keys() {
    long[] ordered = new long[size];
    IntStream.range(0, keys.length)
        .filter(slot -> numbers[slot] > 0)
        .forEach(slot -> ordered[numbers[slot] - 1] = keys[slot]);
    return ordered;
  }
}
