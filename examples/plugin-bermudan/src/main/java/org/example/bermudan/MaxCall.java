package org.example.bermudan;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.dualbound.api.Model;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;

/** A call on the dearest of several assets, to be exercised on one of some evenly spaced dates. */
public record MaxCall(Market market, double strike, double maturity, int exercises)
    implements Model<MaxCall.Position, MaxCall.Choice> {

  /** The date, from 0, and the log prices in rising order. There are none after exercise. */
  public record Position(int date, List<Double> logPrices) {
    double[] array() {
      double[] values = new double[logPrices.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = logPrices.get(i);
      }
      return values;
    }
  }

  public enum Choice {
    HOLD,
    EXERCISE
  }

  @Override
  public Sense sense() {
    return Sense.MAXIMIZE;
  }

  /** Each period reveals one normal shock for every asset. */
  @Override
  public List<Source> sources() {
    return Collections.nCopies(
        exercises, Source.vector(Collections.nCopies(market.assets(), Distributions.normal(0, 1))));
  }

  @Override
  public Position start() {
    return new Position(0, Collections.nCopies(market.assets(), Math.log(market.spot())));
  }

  @Override
  public List<Choice> actions(Position position) {
    if (position.logPrices().isEmpty()) {
      return List.of();
    }
    if (position.date() == exercises) {
      return List.of(Choice.EXERCISE);
    }
    // Exercising for nothing is never better than holding.
    return position.date() == 0 || payoff(position.array()) == 0
        ? List.of(Choice.HOLD)
        : List.of(Choice.HOLD, Choice.EXERCISE);
  }

  @Override
  public int source(Position position, Choice choice) {
    return choice == Choice.HOLD ? position.date() : NO_SOURCE;
  }

  @Override
  public double reward(Position position, Choice choice, Draw shocks) {
    return choice == Choice.EXERCISE ? payoff(position.array()) : 0;
  }

  @Override
  public Position next(Position position, Choice choice, Draw shocks) {
    return choice == Choice.EXERCISE
        ? new Position(exercises, List.of())
        : new Position(
            position.date() + 1,
            Arrays.stream(market.move(position.array(), shocks, maturity / exercises))
                .boxed()
                .toList());
  }

  @Override
  public double discount(Position position, Choice choice) {
    return Math.exp(-market.rate() * maturity / exercises);
  }

  /**
   * What the option is worth depends on the dearest few assets, and a little on how near the rest
   * are.
   */
  @Override
  public double[] featuresOf(Position position) {
    double[] logPrices = position.array();
    int shown = Math.min(4, logPrices.length);
    double[] features = new double[shown + 1];
    for (int rank = 0; rank < logPrices.length; rank++) {
      double price = Math.exp(logPrices[logPrices.length - 1 - rank]) / market.spot();
      features[Math.min(rank, shown)] += rank < shown ? price : price * price * price * price;
    }
    return features;
  }

  private double payoff(double[] logPrices) {
    return Math.max(0, Math.exp(logPrices[logPrices.length - 1]) - strike);
  }

  @Override
  public boolean listsEveryAction() {
    return true;
  }
}
