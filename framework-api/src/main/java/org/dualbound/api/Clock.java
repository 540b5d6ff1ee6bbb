package org.dualbound.api;

/**
 * Tells a model where it is in time. A model that never asks is known to be alike in all periods,
 * and is solved far faster.
 */
public interface Clock {
  /** Returns the period, from zero. */
  int period();

  /** Returns whether no period follows this one. */
  boolean isLast();
}
