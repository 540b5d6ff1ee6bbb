package org.dualbound.scheduling;

import java.util.AbstractSet;
import java.util.BitSet;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Set;

/** An immutable set of job indices, at one bit a job, so that a step copies little. */
final class JobSet extends AbstractSet<Integer> {
  private final BitSet bits;

  /** Keeps the bits, which must not change afterwards. */
  JobSet(BitSet bits) {
    this.bits = bits;
  }

  static JobSet all(int count) {
    BitSet bits = new BitSet(count);
    bits.set(0, count);
    return new JobSet(bits);
  }

  static JobSet copyOf(Set<Integer> jobs) {
    if (jobs instanceof JobSet same) {
      return same;
    }
    BitSet bits = new BitSet();
    jobs.forEach(bits::set);
    return new JobSet(bits);
  }

  JobSet without(int job) {
    BitSet rest = toBits();
    rest.clear(job);
    return new JobSet(rest);
  }

  BitSet toBits() {
    return (BitSet) bits.clone();
  }

  boolean has(int job) {
    return job >= 0 && bits.get(job);
  }

  @Override
  public boolean contains(Object element) {
    return element instanceof Integer job && has(job);
  }

  @Override
  public boolean isEmpty() {
    return bits.isEmpty();
  }

  @Override
  public int size() {
    return bits.cardinality();
  }

  @Override
  public Iterator<Integer> iterator() {
    return new Iterator<>() {
      private int next = bits.nextSetBit(0);

      @Override
      public boolean hasNext() {
        return next >= 0;
      }

      @Override
      public Integer next() {
        if (next < 0) {
          throw new NoSuchElementException();
        }
        int job = next;
        next = bits.nextSetBit(job + 1);
        return job;
      }
    };
  }
}
