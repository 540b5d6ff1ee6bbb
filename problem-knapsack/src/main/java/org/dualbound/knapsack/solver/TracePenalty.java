package org.dualbound.knapsack.solver;

/** A penalty that can charge a whole trace at once. */
public interface TracePenalty {
  /** Returns the sum of the charges of a trace's steps. */
  double charges(Trace trace, double[] path);

  /** Returns the sum of the bonuses of a trace's steps. */
  default double bonuses(Trace trace) {
    return 0;
  }
}
