package org.dualbound.api.coupled;

import java.util.Collections;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.dualbound.api.InputException;
import org.dualbound.api.Step;
import org.dualbound.api.noise.Branches;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;

/** The step that a {@link StepPart} is played with, once for each branch of its draws. */
final class ListedStep implements Step {
  static final Distribution UNIFORM = Distributions.uniform(0, 1);

  /** Each state and action is played this often at most. */
  private static final int MOST_BRANCHES = 100_000;

  private final Branches branches = new Branches();
  private final int period;
  private final int periods;
  private double earned;

  private ListedStep(int period, int periods) {
    this.period = period;
    this.periods = periods;
  }

  static StepPart.Outcomes outcomes(StepPart part, StepPart.Turn turn, int periods) {
    ListedStep step = new ListedStep(turn.period(), periods);
    SortedMap<Integer, Double> chances = new TreeMap<>();
    double gain = 0;
    int played = 0;
    do {
      step.earned = 0;
      int next = part.step(step, turn);
      if (Math.max(step.branches.count(), ++played) > MOST_BRANCHES) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "In period %s and state %s, action %s of a part draws from a continuous law, or has more than %,d outcomes. Draw from laws with fewer values.",
                turn.period(),
                turn.state(),
                turn.action(),
                MOST_BRANCHES));
      }
      if (step.branches.chance() > 0) {
        gain += step.branches.chance() * step.earned;
        chances.merge(next, step.branches.chance(), Double::sum);
      }
    } while (step.branches.advance());
    return new StepPart.Outcomes(gain, Collections.unmodifiableSortedMap(chances));
  }

  @Override
  public double draw(Distribution law) {
    return branches.draw(law);
  }

  @Override
  public void earn(double amount) {
    earned += amount;
  }

  @Override
  public int period() {
    return period;
  }

  @Override
  public boolean isLast() {
    return period + 1 == periods;
  }
}
