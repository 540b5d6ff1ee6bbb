package org.dualbound.api.coupled;

import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;

/**
 * One small dynamic program of a {@link CoupledModel}, such as a machine or the seats on a flight.
 * Its states and actions are whole numbers from 0. Action 0 is the passive one, which is always
 * open and uses no budget.
 *
 * <p>A part is immutable and its methods are pure. They are asked about every state, whether it can
 * be reached or not. Make it a record: equal parts that the links treat alike are solved once.
 */
public interface Part {
  /** Returns the number of states. */
  int states();

  /** Returns the state in period zero. */
  default int initial() {
    return 0;
  }

  /** Returns the number of actions, the passive one included. */
  default int actions() {
    return 2;
  }

  /** Returns whether the part can take the action. It must allow action 0. */
  default boolean allows(int period, int event, int state, int action) {
    return true;
  }

  /**
   * Returns the part's own noise, which has finitely many values. It is drawn after each decision,
   * independently of other periods, of other parts (copies included) and of the events.
   */
  default Distribution noise() {
    return Steps.NO_NOISE;
  }

  /**
   * Returns whether its answers are the same in every period. Then it is asked about one period
   * only, and a large model's like periods share their prices.
   */
  default boolean isSteady() {
    return false;
  }

  /** Returns the gain or cost of an allowed action. If it depends on the noise, give its mean. */
  double reward(int period, int event, int state, int action);

  /** Returns the state in the next period, after an allowed action and a draw of the noise. */
  int next(int period, int event, int state, int action, Draw draw);
}
