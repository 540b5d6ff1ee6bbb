package org.dualbound.api;

import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * A stochastic dynamic program whose whole state is known to the decision maker. The obligations of
 * {@link DecisionProcess} apply.
 *
 * <p>From its seven required methods the engine derives the perfect-information bound {@code none},
 * and for small instances the exact optimum, the policy {@code optimal} and the penalty {@code
 * ideal}. At any size it can fit a value function, for the policy and penalty {@code learned}. If
 * each period reveals one source, {@link PeriodModel} or {@link SeeThenActModel} is shorter.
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

  /**
   * Returns a few numbers on which a state's value mostly depends, for {@code learned}. By default
   * the engine reads the state's own numbers, which serves unless they are many or hidden. Features
   * take the place of those that vary continuously. Poor ones give a wide gap, never a wrong one.
   */
  default double[] featuresOf(S state) {
    return new double[0];
  }
}
