package org.dualbound.engine.graph;

import org.dualbound.engine.run.paths.RandomStream;

/** A state as numbers. One thread uses it, again and again. */
public final class Reading {
  /** A state that holds more is cut off, as when it refers to the whole instance. */
  public static final int MOST_NUMBERS = 256;

  /** A larger number is a marker such as infinity, and no quantity. */
  private static final double HUGE = 1e29;

  /** Where a number came from, which decides what a fit may do with it. */
  public enum Origin {
    /** The state holds it, or it follows from a list that the state holds. */
    STATE,
    /** It is the hash of something unreadable: it tells states apart, but has no order. */
    LABEL,
    /** The author computed it. */
    FEATURE,
    /** It is the author's guess at the value. */
    GUESS
  }

  private static final Origin[] ORIGINS = Origin.values();

  public final double[] numbers = new double[MOST_NUMBERS];
  private final byte[] origins = new byte[MOST_NUMBERS];
  public int count;

  /** A hash of the lengths and types met. In states of one shape, each place means the same. */
  public long shape;

  /** Whether a list of numbers is followed by its sum and by its values in order. */
  public boolean derives;

  public int depth;

  public void reset(boolean withDerived) {
    count = 0;
    shape = 0;
    depth = 0;
    derives = withDerived;
  }

  public void add(double number) {
    add(number, Origin.STATE);
  }

  @SuppressWarnings("EnumOrdinal") // It never leaves this class.
  public void add(double number, Origin origin) {
    if (!(Math.abs(number) < HUGE)) {
      mark(Double.hashCode(number) + count);
    } else if (count < MOST_NUMBERS) {
      origins[count] = (byte) origin.ordinal();
      numbers[count++] = number + 0.0;
    }
  }

  public void mark(int trait) {
    shape = shape * 0x9e3779b97f4a7c15L + trait + 1;
  }

  public Origin origin(int place) {
    return ORIGINS[origins[place]];
  }

  /** Returns a hash of all that was read, which is the same on every machine. */
  public long hash() {
    long hash = shape;
    for (int place = 0; place < count; place++) {
      hash =
          Long.rotateLeft(
              (hash ^ Double.doubleToRawLongBits(numbers[place])) * 0x9e3779b97f4a7c15L, 31);
    }
    return RandomStream.mix(hash);
  }
}
