package org.dualbound.api.plugin;

import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;

/**
 * Makes a penalty for a problem, which may come from another JAR.
 *
 * @param <M> the model that it serves
 * @param <S> the state
 * @param <A> the action
 */
public interface PenaltyProvider<M extends DecisionProcess<S, ?, A>, S, A> extends Provider<M> {
  /**
   * Makes the penalty. The same model and generator must give the same penalty, because each
   * machine of a cluster makes its own.
   *
   * @param training the only randomness to fit on; it is independent of the reported paths
   * @throws LimitException if the penalty is not defined for this instance
   */
  Penalty<S, A> create(M model, RandomGenerator training);

  /** Returns whether to use it on this instance when the user names no penalty. */
  default boolean runsByDefault(M model) {
    return true;
  }
}
