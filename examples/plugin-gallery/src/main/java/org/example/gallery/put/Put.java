package org.example.gallery.put;

import java.util.List;
import org.dualbound.api.Clock;
import org.dualbound.api.Horizon;
import org.dualbound.api.Step;
import org.dualbound.api.StepModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;

/** An American put, to be exercised on one of some even dates. The state is the price. */
public record Put(
    double spot, double strike, double rate, double volatility, double years, int dates)
    implements StepModel<Double, Put.Choice> {
  public enum Choice {
    HOLD,
    EXERCISE
  }

  private static final Distribution SHOCK = Distributions.normal(0, 1);

  /**
   * Period 0 is today, and the others are the dates. The rate may be negative, so a payoff is
   * discounted by hand.
   */
  @Override
  public Horizon horizon() {
    return Horizon.periods(dates + 1);
  }

  @Override
  public Double initial() {
    return spot;
  }

  /** A price of zero stands for an option that is spent. */
  @Override
  public List<Choice> actions(Clock clock, Double price) {
    return price == 0
        ? List.of()
        : clock.period() == 0 ? List.of(Choice.HOLD) : List.of(Choice.HOLD, Choice.EXERCISE);
  }

  @Override
  public Double step(Step step, Double price, Choice choice) {
    if (choice == Choice.EXERCISE) {
      step.earn(Math.exp(-rate * years * step.period() / dates) * Math.max(0, strike - price));
      return 0.0;
    }
    double spread = volatility * Math.sqrt(years / dates);
    return price * Math.exp(rate * years / dates - spread * spread / 2 + spread * step.draw(SHOCK));
  }

  @Override
  public boolean listsEveryAction() {
    return true;
  }
}
