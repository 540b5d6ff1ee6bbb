package org.dualbound.search.solver;

import org.dualbound.api.Explanation;

/** Prices and types to explore, by time and capacity. It is immutable. */
public interface PriceRule {
  /** Returns the least reward to select after this many periods, with this capacity left. */
  double price(int period, int capacity);

  /** Returns the type to explore after this many periods, with this capacity left. */
  int type(int period, int capacity);

  /** Returns the type to explore with these rewards in hand. */
  default int type(int period, int capacity, KeptRewards kept) {
    return type(period, capacity);
  }

  /** Returns whether kept rewards can change the type. If not, a run need not sort them. */
  default boolean looksAtKept() {
    return false;
  }

  /** Says how to follow the rule. */
  Explanation explain();

  /** A reward that ties with a price is selected, whichever way the price was rounded. */
  static boolean reaches(double reward, double price) {
    return reward >= price * (1 - 1e-12);
  }
}
