package org.dualbound.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.noise.Draw;

/**
 * A charge for foresight, given as an approximate continuation value Q. Each step that reveals a
 * draw is charged Q at that draw less the mean of Q over the source (6). A <em>penalized value</em>
 * is the discounted sum of rewards less charges, for gains and costs alike.
 *
 * <p>The charge has mean zero under every policy whatever Q is, so a lambda is always a valid
 * penalty. The other methods buy speed or tightness, and each brings an obligation that {@code
 * dualbound check} tests. All are pure functions, called from many threads.
 *
 * @param <S> the state
 * @param <A> the action
 */
@FunctionalInterface
public interface Penalty<S, A> {
  /**
   * Returns Q: this step's reward plus an estimate of the discounted rewards after it. The closer
   * it is to the optimal continuation value, the tighter the bound.
   */
  double continuation(S state, A action, Draw draw);

  /**
   * Returns the mean of {@link #continuation} over the revealed source. It must be exact: no
   * quadrature. If it is empty, the engine sums over a finite source and samples any other.
   */
  default OptionalDouble expectedContinuation(S state, A action) {
    return OptionalDouble.empty();
  }

  /**
   * Returns what a relaxed problem adds to this step's reward; the inner problem includes it. Its
   * mean over the draw must be at least zero for gains, and at most zero for costs.
   */
  default double bonus(S state, A action, Draw draw) {
    return 0;
  }

  /**
   * Returns whether the clairvoyant may take this action. Some optimal policy must use allowed
   * actions only, as when identical alternatives are explored in a fixed order.
   */
  default boolean allows(S state, A action) {
    return true;
  }

  /**
   * Offers a solver for the inner problem. If this is empty, the engine searches all the states
   * that a path can reach. Each thread asks for its own solver.
   */
  default Optional<InnerSolver> solver(SolverLimits limits) {
    return Optional.empty();
  }

  /** Returns the proven limit on the gap that comes with this penalty. Each thread asks anew. */
  default Optional<Guarantee> guarantee() {
    return Optional.empty();
  }

  /** Returns how many nested samples estimate a mean of Q, unless the user sets a number. */
  default int nestedSamples() {
    return 100;
  }

  /**
   * Returns how many paths to run, unless the user sets a number. A run takes the least over its
   * penalties, so a costly one can ask for fewer; the generic search does so by itself. It must not
   * depend on measured time.
   */
  default long defaultPaths() {
    return 10_000;
  }

  /**
   * Returns the mean of this penalty's inner bounds, if it is known with no sampling, as when the
   * solver proves the same constant on every path. It is then reported as exact.
   */
  default OptionalDouble exactBound() {
    return OptionalDouble.empty();
  }

  /**
   * Returns two or more independent and alike estimates, whose expected value no policy can beat.
   * They come from a relaxation that is solved apart from the paths. The bound is then their mean
   * with Student's limit, no inner problem is solved, and the charges only steady the policies'
   * values.
   */
  default List<Double> sampledBounds() {
    return List.of();
  }
}
