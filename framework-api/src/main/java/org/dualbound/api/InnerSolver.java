package org.dualbound.api;

/**
 * Solves the clairvoyant's problem on one path: the best penalized value, bonuses included, of any
 * sequence of allowed actions.
 *
 * <p>One thread uses a solver, so it may reuse its arrays. Its result must depend on the path
 * alone, not on earlier paths or the clock.
 */
@FunctionalInterface
public interface InnerSolver {
  /** Solves the inner problem of a path, which it must neither change nor keep. */
  InnerResult solve(double[] path);

  /**
   * Returns the relative tolerance that this solver chose for its last solve. It only decides which
   * paths are reported as solved.
   */
  default double tolerance() {
    return 0;
  }
}
