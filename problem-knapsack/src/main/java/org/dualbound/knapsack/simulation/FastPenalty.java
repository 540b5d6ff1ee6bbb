package org.dualbound.knapsack.simulation;

import org.dualbound.api.Penalty;
import org.dualbound.knapsack.State;

/** A penalty that can charge a whole trace at once. */
public interface FastPenalty extends Penalty<State, Integer> {
  /** Returns the sum of the charges of a trace's steps. */
  double charges(Trace trace, double[] path);

  /** Returns the sum of the bonuses of a trace's steps. */
  default double bonuses(Trace trace) {
    return 0;
  }
}
