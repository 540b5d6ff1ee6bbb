package org.dualbound.api.coupled;

/** The parts' values by which the policy {@code priced} decides. Only the engine implements it. */
public interface PartWorth {
  /** Returns what a part gains after a period if it ends the period in this state. */
  double after(int period, int part, int state);
}
