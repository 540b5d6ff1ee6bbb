package org.dualbound.api;

import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * A stochastic dynamic program whose whole state is known to the decision maker. The obligations of
 * {@link DecisionProcess} apply.
 *
 * <p>From its seven required methods the engine derives the perfect-information bound {@code none},
 * and for small instances the exact optimum, the policy {@code optimal} and the penalty {@code
 * ideal}. Add an {@link #approximation} to get a policy and a tighter bound at any size. If each
 * period reveals one source, {@link PeriodModel} is shorter.
 *
 * @param <S> the state
 * @param <A> the action
 */
public interface Model<S, A> extends DecisionProcess<S, S, A> {
  @Override
  default S view(S state) {
    return state;
  }

  /**
   * Returns an approximate continuation value. The engine turns it into the policy {@code greedy}
   * (3) and the penalty {@code continuation} (6). A poor approximation gives a wide gap, never a
   * wrong one.
   *
   * @param training the only randomness to fit on; it is independent of the reported paths
   */
  default Optional<Penalty<S, A>> approximation(RandomGenerator training) {
    return Optional.empty();
  }
}
