package org.dualbound.search.solver;

import java.util.Optional;
import org.dualbound.api.Bracket;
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

  /** Returns the optimum, if a theorem says that this rule earns it and it has a closed form. */
  default Optional<Bracket> optimalValue() {
    return Optional.empty();
  }

  /** Says how to follow the rule. */
  Explanation explain();

  /** A reward that ties with a price is selected, whichever way the price was rounded. */
  static boolean reaches(double reward, double price) {
    return reward >= price * (1 - 1e-12);
  }
}
