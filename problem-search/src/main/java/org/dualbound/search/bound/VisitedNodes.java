package org.dualbound.search.bound;

/**
 * The best value with which each node of a search was reached. Nodes that share a slot push each
 * other out, which costs time and never changes an optimum.
 */
final class VisitedNodes {
  private static final int MOST_BITS = 17;

  private final int bits;
  private final long[] explored;
  private final long[] selected;
  private final long[] searches;
  private final double[] values;
  private long search;

  VisitedNodes(long effort) {
    bits = Math.min(MOST_BITS, Long.SIZE - Long.numberOfLeadingZeros(effort));
    explored = new long[1 << bits];
    selected = new long[1 << bits];
    searches = new long[1 << bits];
    values = new double[1 << bits];
  }

  /** Starts a search. */
  void clear() {
    search++;
  }

  /** Records a visit, and returns false if the node has been reached with as much before. */
  boolean improves(long exploredRanks, long selectedRanks, double value) {
    long hash = exploredRanks * 0x9E3779B97F4A7C15L + selectedRanks * 0xC2B2AE3D27D4EB4FL;
    int slot = (int) (hash >>> (Long.SIZE - bits));
    if (searches[slot] == search
        && explored[slot] == exploredRanks
        && selected[slot] == selectedRanks
        && values[slot] >= value) {
      return false;
    }
    searches[slot] = search;
    explored[slot] = exploredRanks;
    selected[slot] = selectedRanks;
    values[slot] = value;
    return true;
  }
}
