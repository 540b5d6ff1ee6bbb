package org.example.gallery.put;

import java.util.Collections;
import java.util.List;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;

/** An American put, to be exercised on one of some even dates. The state is the price. */
public record Put(
    double spot, double strike, double rate, double volatility, double years, int dates)
    implements PeriodModel<Double, Put.Choice> {
  public enum Choice {
    HOLD,
    EXERCISE
  }

  private static final Distribution SHOCK = Distributions.normal(0, 1);

  @Override
  public Sense sense() {
    return Sense.MAXIMIZE;
  }

  /** Period 0 is today, and the others are the dates. */
  @Override
  public List<Distribution> sources() {
    return Collections.nCopies(dates + 1, SHOCK);
  }

  @Override
  public Double initial() {
    return spot;
  }

  /** A price of zero stands for an option that is spent. */
  @Override
  public List<Choice> actionsAt(int date, Double price) {
    return price == 0
        ? List.of()
        : date == 0 ? List.of(Choice.HOLD) : List.of(Choice.HOLD, Choice.EXERCISE);
  }

  @Override
  public double rewardAt(int date, Double price, Choice choice, Draw shock) {
    return choice == Choice.HOLD
        ? 0
        : Math.exp(-rate * years * date / dates) * Math.max(0, strike - price);
  }

  @Override
  public Double nextAt(int date, Double price, Choice choice, Draw shock) {
    double spread = volatility * Math.sqrt(years / dates);
    double drift = rate * years / dates - spread * spread / 2;
    return choice == Choice.HOLD ? price * Math.exp(drift + spread * shock.value()) : 0;
  }

  @Override
  public boolean listsEveryAction() {
    return true;
  }
}
