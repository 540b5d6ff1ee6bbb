package org.dualbound.knapsack.solver;

/** What a penalty makes of each item's value or cost, once its size is known. */
@FunctionalInterface
public interface PathValues {
  /** Returns the item's penalized value or cost, which is finite and not negative. */
  double at(int item, double size);
}
