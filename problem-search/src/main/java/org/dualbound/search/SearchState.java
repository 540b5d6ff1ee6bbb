package org.dualbound.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Where a search stands. An alternative is <em>kept</em> if it has been explored and not selected.
 * The state forgets all kept rewards but the best {@link #capacity}, since no others can be worth
 * selecting. It is immutable and compares by value.
 */
public final class SearchState {
  private final int capacity;
  private final int period;
  private final BitSet explored;
  private final double[] kept;

  /**
   * Creates a state.
   *
   * @param capacity how many more alternatives may be selected; zero ends the search
   * @param explored the places in a path of the alternatives explored so far
   * @param kept the kept rewards, in any order
   */
  public SearchState(int capacity, BitSet explored, List<Double> kept) {
    this(capacity, explored.cardinality(), (BitSet) explored.clone(), best(kept, capacity));
  }

  private SearchState(int capacity, int period, BitSet explored, double[] kept) {
    this.capacity = capacity;
    this.period = period;
    this.explored = explored;
    this.kept = kept;
  }

  private static double[] best(List<Double> rewards, int capacity) {
    if (capacity < 0) {
      throw new IllegalArgumentException("The capacity is " + capacity + ". Give 0 or more.");
    }
    return rewards.stream().mapToDouble(x -> -x).sorted().limit(capacity).map(x -> -x).toArray();
  }

  /** Returns how many more alternatives may be selected. */
  public int capacity() {
    return capacity;
  }

  /** Returns how many periods have passed, which is how many alternatives have been explored. */
  public int period() {
    return period;
  }

  /** Returns whether the alternative at this place in a path has been explored. */
  public boolean isExplored(int alternative) {
    return explored.get(alternative);
  }

  /** Returns how many rewards are kept, at most {@link #capacity}. */
  public int keptCount() {
    return kept.length;
  }

  /** Returns a kept reward; rank zero is the best. */
  public double kept(int rank) {
    return kept[rank];
  }

  int firstUnexplored(int from) {
    return explored.nextClearBit(from);
  }

  SearchState afterExploring(int alternative, double reward) {
    BitSet nowExplored = (BitSet) explored.clone();
    nowExplored.set(alternative);
    double[] nowKept = Arrays.copyOf(kept, Math.min(capacity, kept.length + 1));
    int rank = kept.length;
    while (rank > 0 && kept[rank - 1] < reward) {
      rank--;
    }
    if (rank < nowKept.length) {
      System.arraycopy(kept, rank, nowKept, rank + 1, nowKept.length - rank - 1);
      nowKept[rank] = reward;
    }
    return new SearchState(capacity, period + 1, nowExplored, nowKept);
  }

  SearchState afterSelecting() {
    return new SearchState(
        capacity - 1, period, explored, Arrays.copyOfRange(kept, 1, kept.length));
  }

  SearchState afterStopping() {
    return new SearchState(0, period, explored, new double[0]);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SearchState state
        && capacity == state.capacity
        && explored.equals(state.explored)
        && Arrays.equals(kept, state.kept);
  }

  @Override
  public int hashCode() {
    return (Arrays.hashCode(kept) * 31 + explored.hashCode()) * 8191 + capacity;
  }

  @Override
  public String toString() {
    return "period " + period + ", capacity " + capacity + ", kept " + Arrays.toString(kept);
  }
}
