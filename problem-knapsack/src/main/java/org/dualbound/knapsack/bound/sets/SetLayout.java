package org.dualbound.knapsack.bound.sets;

import org.dualbound.knapsack.State;
import org.dualbound.knapsack.solver.ItemKinds;

/**
 * Numbers the sets of items that may be left, counting only some kinds. A set's number has one
 * digit for each tracked kind: how many of it are left.
 */
public final class SetLayout {
  private final ItemKinds kinds;
  private final int[] strides;
  private final int sets;

  /** Creates the layout that tracks nothing. */
  SetLayout(ItemKinds kinds) {
    this(kinds, new int[kinds.count()], 1);
  }

  private SetLayout(ItemKinds kinds, int[] strides, int sets) {
    this.kinds = kinds;
    this.strides = strides;
    this.sets = sets;
  }

  /** Returns a layout that tracks this kind too, unless that makes more than so many sets. */
  SetLayout with(int kind, int mostSets) {
    long product = sets * (kinds.get(kind).count() + 1L);
    if (strides[kind] > 0 || product > mostSets) {
      return this;
    }
    int[] longer = strides.clone();
    longer[kind] = sets;
    return new SetLayout(kinds, longer, (int) product);
  }

  /** Returns how many sets there are. The last is the set of all items. */
  public int sets() {
    return sets;
  }

  /** Returns by how much using this kind lowers a set's number; zero if it is not tracked. */
  public int stride(int kind) {
    return strides[kind];
  }

  /** Returns how many items of a tracked kind a set holds. */
  int left(int set, int kind) {
    return set / strides[kind] % (kinds.get(kind).count() + 1);
  }

  /** Returns the number of the set that is left in a state. */
  public int setOf(State state) {
    return sets
        - 1
        - state.used().stream()
            .filter(item -> item < kinds.itemCount())
            .map(item -> strides[kinds.kindOf(item)])
            .sum();
  }
}
