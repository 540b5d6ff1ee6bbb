package org.dualbound.knapsack;

import java.util.BitSet;

/** What has been used so far, and how much room is left. It is immutable. */
public final class State {
  private final BitSet used;
  private final long room;

  /**
   * Creates a state.
   *
   * @param used the indices of the items tried so far
   * @param room see {@link #room}; all negative numbers mean the same
   */
  public State(BitSet used, long room) {
    this.used = (BitSet) used.clone();
    this.room = Math.max(room, -1);
  }

  /** Returns whether this item, or a covering's fallback, has been tried. */
  public boolean isUsed(int item) {
    return used.get(item);
  }

  /** Returns a copy of the indices of the items tried so far. */
  public BitSet used() {
    return (BitSet) used.clone();
  }

  /**
   * Returns the largest size, in {@linkplain Ruler ticks}, that does not end the path. It is -1
   * once a knapsack has overflowed or a duration is covered. {@link Packing#remaining} gives the
   * same in the instance's own unit.
   */
  public long room() {
    return room;
  }

  int usedCount() {
    return used.cardinality();
  }

  State after(int item, long ticks) {
    State next = new State(used, room - ticks);
    next.used.set(item);
    return next;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof State state && room == state.room && used.equals(state.used);
  }

  @Override
  public int hashCode() {
    return Long.hashCode((room + used.hashCode()) * 0x9E3779B97F4A7C15L);
  }

  @Override
  public String toString() {
    return "used " + used + (room < 0 ? ", ended" : ", room for " + room + " ticks");
  }
}
