package org.dualbound.api;

/** Whether a model's rewards are gains or costs. */
public enum Sense {
  /** Rewards are gains: more is better, and bounds lie above the optimum. */
  MAXIMIZE,
  /** Rewards are costs: less is better, and bounds lie below the optimum. */
  MINIMIZE;

  /** Returns 1 for gains and -1 for costs, so that a larger {@code sign() * value} is better. */
  public int sign() {
    return this == MAXIMIZE ? 1 : -1;
  }
}
