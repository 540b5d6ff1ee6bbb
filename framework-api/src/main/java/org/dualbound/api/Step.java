package org.dualbound.api;

/**
 * One period of a {@link StepModel}, in which it draws, earns and pays. Only the engine implements
 * it.
 */
public interface Step extends Draws {
  /** Adds a gain to this period. */
  void earn(double amount);

  /** Adds a cost to this period. */
  default void pay(double amount) {
    earn(-amount);
  }
}
