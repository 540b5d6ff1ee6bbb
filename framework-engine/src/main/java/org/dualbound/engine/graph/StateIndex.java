package org.dualbound.engine.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.dualbound.api.PeriodModel;

/**
 * Numbers states from zero in the order of their arrival. Threads may look states up together while
 * none adds any.
 *
 * <p>The hashes that Java gives lists and records collide often once their numbers pass 31. So
 * lists get a better one, and if states still collide, the index reads all their numbers.
 */
public final class StateIndex<X> {
  /** What {@link #find} returns for a state that has no number. */
  public static final int UNKNOWN = -1;

  private static final int SPREAD = 0x9e3779b1;

  /** Reading a state's numbers costs about as much as this many failed comparisons. */
  private static final int TOLERATED_COLLISIONS = 4;

  private final List<X> states = new ArrayList<>();

  /** A state's hash in the upper half, and one more than its number in the lower. Zero is empty. */
  private long[] slots = new long[16];

  private long surplusCollisions = -10_000;
  private boolean readsNumbers;

  public int size() {
    return states.size();
  }

  public X state(int number) {
    return states.get(number);
  }

  public int find(X state) {
    int hash = hash(state);
    for (int slot = first(hash); slots[slot] != 0; slot = after(slot)) {
      if ((int) (slots[slot] >> 32) == hash && state.equals(states.get((int) slots[slot] - 1))) {
        return (int) slots[slot] - 1;
      }
    }
    return UNKNOWN;
  }

  /** Returns the state's number, which is the size before the call if the state is new. */
  public int add(X state) {
    int hash = hash(state);
    int slot = first(hash);
    for (; slots[slot] != 0; slot = after(slot)) {
      if ((int) (slots[slot] >> 32) == hash) {
        if (state.equals(states.get((int) slots[slot] - 1))) {
          surplusCollisions -= surplusCollisions > 0 ? TOLERATED_COLLISIONS : 0;
          return (int) slots[slot] - 1;
        }
        surplusCollisions++;
      }
    }
    states.add(state);
    slots[slot] = ((long) hash << 32) | states.size();
    if (!readsNumbers && surplusCollisions > (long) TOLERATED_COLLISIONS * states.size()) {
      readsNumbers = true;
      Arrays.fill(slots, 0);
      IntStream.range(0, size()).forEach(i -> put(((long) hash(states.get(i)) << 32) | (i + 1)));
    }
    if (2 * states.size() > slots.length) {
      long[] old = slots;
      slots = new long[2 * old.length];
      Arrays.stream(old).filter(entry -> entry != 0).forEach(this::put);
    }
    return states.size() - 1;
  }

  public void clear() {
    states.clear();
    Arrays.fill(slots, 0);
  }

  private void put(long entry) {
    int slot = first((int) (entry >> 32));
    while (slots[slot] != 0) {
      slot = after(slot);
    }
    slots[slot] = entry;
  }

  private int first(int hash) {
    return ((hash ^ (hash >>> 15)) * SPREAD) >>> Integer.numberOfLeadingZeros(slots.length - 1);
  }

  private int after(int slot) {
    return (slot + 1) & (slots.length - 1);
  }

  private int hash(Object state) {
    return readsNumbers ? ownHash(state) + (int) StateReader.hash(state) : ownHash(state);
  }

  private static int ownHash(Object state) {
    if (state instanceof PeriodModel.At<?> at) {
      return at.period() * 0x85ebca6b + ownHash(at.state());
    }
    if (!(state instanceof List<?> list && state instanceof RandomAccess)) {
      return state instanceof List<?> other ? ownHash(new ArrayList<>(other)) : state.hashCode();
    }
    int hash = 1;
    for (int i = 0; i < list.size(); i++) {
      hash = hash * SPREAD + Objects.hashCode(list.get(i));
    }
    return hash;
  }
}
