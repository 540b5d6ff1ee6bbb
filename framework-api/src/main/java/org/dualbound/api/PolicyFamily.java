package org.dualbound.api;

import java.util.Collections;
import java.util.Map;

/**
 * Policies of which a run takes the best, from {@link Policy#bestOf}. The engine chooses on
 * training paths, or by exact values where it has them, and reports that member alone.
 *
 * @param <V> what the policies see
 * @param <A> the action
 */
public final class PolicyFamily<V, A> implements Policy<V, A> {
  private final Map<String, Policy<V, A>> members;

  PolicyFamily(Map<String, Policy<V, A>> members) {
    if (members.isEmpty()) {
      throw new IllegalArgumentException("A family of policies has no members. Give at least one.");
    }
    this.members = Collections.unmodifiableMap(members);
  }

  /** Returns the members in their order, each under its parameter as text. */
  public Map<String, Policy<V, A>> members() {
    return members;
  }

  /** Always fails, since only the engine knows which member is the best. */
  @Override
  public A decide(V view) {
    throw new IllegalStateException(
        "A family of policies does not decide. Give it to a study as it is, or take one of its members.");
  }
}
