package org.dualbound.api;

import java.util.Optional;

/**
 * A rule for acting. It is handed a view and never a path, so it cannot read an unrevealed draw.
 *
 * <p>A policy is called from many threads and for many paths in any order. Its decision must depend
 * on the view alone.
 *
 * @param <V> what the policy sees; for a {@link Model}, the state
 * @param <A> the action
 */
@FunctionalInterface
public interface Policy<V, A> {
  /** Returns a feasible action. It is not called once the path has ended. */
  A decide(V view);

  /** Says what the policy does, so that a reader can follow it. */
  default Optional<Explanation> explain() {
    return Optional.empty();
  }

  /** Says when its tasks start and end, if it schedules any. It is asked once, after a run. */
  default Optional<Timeline> timeline() {
    return Optional.empty();
  }
}
