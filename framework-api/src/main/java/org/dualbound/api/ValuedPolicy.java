package org.dualbound.api;

import java.util.OptionalDouble;

/**
 * A policy that acts on a value function, and tells its values. They are gains or costs, as the
 * model's rewards are, counted from the current step on. Only an exact solution's are proven.
 *
 * @param <V> what the policy sees
 * @param <A> the action
 */
public interface ValuedPolicy<V, A> extends Policy<V, A> {
  /**
   * Returns what it takes a feasible action to be worth, with all that follows; empty if it cannot
   * tell.
   */
  OptionalDouble value(V view, A action);

  /** Returns what it takes its own action to be worth. */
  default OptionalDouble value(V view) {
    return value(view, decide(view));
  }
}
