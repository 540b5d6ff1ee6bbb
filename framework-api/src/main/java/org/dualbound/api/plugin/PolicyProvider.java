package org.dualbound.api.plugin;

import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.LimitException;
import org.dualbound.api.Policy;

/**
 * Makes a policy for a problem, which may come from another JAR.
 *
 * @param <M> the model that it serves
 * @param <V> what the policy sees
 * @param <A> the action
 */
public interface PolicyProvider<M extends DecisionProcess<?, V, A>, V, A> extends Provider<M> {
  /**
   * Makes the policy. The same model and generator must give the same policy, because each machine
   * of a cluster makes its own.
   *
   * @param training the only randomness to fit on; it is independent of the reported paths
   * @throws LimitException if the policy is not defined for this instance
   */
  Policy<V, A> create(M model, RandomGenerator training);

  /** Returns whether to use it on this instance when the user names no policy. */
  default boolean runsByDefault(M model) {
    return true;
  }
}
