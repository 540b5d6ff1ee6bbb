package org.dualbound.engine.method.learning;

import java.util.List;
import org.dualbound.engine.graph.StateReader;
import org.jspecify.annotations.Nullable;

/**
 * The value of the states in one cell or stage. Where there are few actions, each has a fit of its
 * own and the best is taken afterwards, which keeps the kinks that a single fit would round off.
 *
 * @param whole the fit of the value itself; null if only the actions' fits will do
 * @param mayEnd whether a path may have ended in such a state
 */
record CellValue(@Nullable Spline whole, List<ActionValue> actions, boolean mayEnd) {
  /**
   * The fit of one action.
   *
   * @param hash the action's hash
   * @param addsReward whether the reward is certain, and so is left out of the fit
   */
  record ActionValue(long hash, boolean addsReward, Spline spline) {}

  /** Returns an action's value as a gain, or NaN if no training state offered it. */
  <S, A> double of(ReadableModel<S, A> readable, S state, A action, double[] numbers) {
    long hash = StateReader.hash(action);
    for (int i = 0; i < actions.size(); i++) {
      ActionValue fit = actions.get(i);
      if (fit.hash() == hash) {
        return fit.spline().at(numbers)
            + (fit.addsReward() ? readable.sign * readable.baseReward(state, action) : 0);
      }
    }
    return Double.NaN;
  }
}
