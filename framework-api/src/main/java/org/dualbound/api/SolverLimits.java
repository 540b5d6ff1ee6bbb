package org.dualbound.api;

import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * The user's limits on one inner solve. Where one is empty, the solver picks its own.
 *
 * @param tolerance a solve may stop once its best solution is within this share of its proven
 *     bound; zero asks for the optimum
 * @param effort the most work to spend, in nodes or states and never in seconds
 */
public record SolverLimits(OptionalDouble tolerance, OptionalLong effort) {
  /** Leaves both limits to the solver. */
  public static final SolverLimits DEFAULT =
      new SolverLimits(OptionalDouble.empty(), OptionalLong.empty());

  /** Sets both limits. */
  public SolverLimits(double tolerance, long effort) {
    this(OptionalDouble.of(tolerance), OptionalLong.of(effort));
  }
}
