package org.dualbound.api.coupled;

import java.util.Map;
import java.util.SortedMap;
import org.dualbound.api.Step;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;

/**
 * A part written as one step of a simulator, as a {@link org.dualbound.api.StepModel} is. It draws
 * as often as it likes, from laws that may depend on its state and action. Each law has finitely
 * many values. Write {@link #states} and {@link #step}, and leave the methods that take four
 * numbers as they are.
 */
public interface StepPart extends Part {
  /**
   * What a part is asked about.
   *
   * @param period from zero
   * @param event what all have seen, or {@link CoupledModel#NO_EVENT}
   * @param state the part's own
   * @param action 0 is the passive one
   */
  record Turn(int period, int event, int state, int action) {}

  /**
   * All that a turn can lead to.
   *
   * @param gain the mean of what it earns, less what it pays
   * @param chances the chance of each next state
   */
  record Outcomes(double gain, SortedMap<Integer, Double> chances) {
    /** Returns the first state at which the chances sum to a uniform number, or else the last. */
    public int next(double uniform) {
      double sum = 0;
      for (Map.Entry<Integer, Double> each : chances.entrySet()) {
        sum += each.getValue();
        if (uniform <= sum) {
          return each.getKey();
        }
      }
      return chances.lastKey();
    }
  }

  /** Plays one period, and returns the next state. It uses no randomness but the step's. */
  int step(Step step, Turn turn);

  /** Returns whether the part can take the action. It must allow action 0. */
  default boolean allows(Turn turn) {
    return true;
  }

  @Override
  default boolean allows(int period, int event, int state, int action) {
    return allows(new Turn(period, event, state, action));
  }

  /** Plays a turn down every branch of its draws, in a model of so many periods. */
  default Outcomes outcomes(Turn turn, int periods) {
    return ListedStep.outcomes(this, turn, periods);
  }

  /** Returns a uniform number, which picks among the {@link #outcomes}. */
  @Override
  default Distribution noise() {
    return ListedStep.UNIFORM;
  }

  /** Returns the mean gain in a period before the last, whatever the model's sense. */
  @Override
  default double reward(int period, int event, int state, int action) {
    return outcomes(new Turn(period, event, state, action), Integer.MAX_VALUE).gain();
  }

  @Override
  default int next(int period, int event, int state, int action, Draw draw) {
    return outcomes(new Turn(period, event, state, action), Integer.MAX_VALUE).next(draw.value());
  }
}
