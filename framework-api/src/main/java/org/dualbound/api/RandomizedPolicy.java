package org.dualbound.api;

import java.util.random.RandomGenerator;

/**
 * A policy that draws random numbers, as Thompson sampling does. Its value is always sampled.
 *
 * @param <V> what the policy sees
 * @param <A> the action
 */
@FunctionalInterface
public interface RandomizedPolicy<V, A> extends Policy<V, A> {
  /**
   * Returns a feasible action, which must depend on the view and the generator alone.
   *
   * @param random this policy's own on this path; it is independent of the model's draws
   */
  A decide(V view, RandomGenerator random);

  /** Always fails, since this policy needs a generator. */
  @Override
  @SuppressWarnings("FunctionalInterfaceMethodChanged") // Failing loudly is the point.
  default A decide(V view) {
    throw new IllegalStateException(
        "A randomized policy needs a generator. Give it to a study as it is, or call decide(view, random).");
  }
}
