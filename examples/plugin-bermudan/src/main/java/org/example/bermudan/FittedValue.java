package org.example.bermudan;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.dualbound.api.Penalty;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;
import org.example.bermudan.MaxCall.Choice;
import org.example.bermudan.MaxCall.Position;

/**
 * Q by backward regression on training paths (Tsitsiklis and Van Roy, 2001). Its mean has no closed
 * form, so the engine estimates that by nested sampling.
 */
final class FittedValue implements Penalty<Position, Choice> {
  private static final int TRAINING_PATHS = 50_000;
  private static final int SUCCESSORS = 8;

  private final MaxCall option;
  private final double discount;

  /** By date, the value of holding on, as a share of the dearest asset's price. */
  private final Surface[] holding;

  FittedValue(MaxCall option, RandomGenerator training) {
    this.option = option;
    discount = option.periodDiscount();
    holding = new Surface[option.exercises()];
    Market market = option.market();
    Source shocks = option.sources().get(0);
    double[][][] paths = new double[option.exercises()][TRAINING_PATHS][];
    // The paths start scattered, so that the fit holds where the real ones rarely go.
    Arrays.setAll(
        paths[0],
        path -> market.move(option.start().array(), shocks.draw(training), option.maturity() / 6));
    for (int date = 1; date < paths.length; date++) {
      double[][] before = paths[date - 1];
      Arrays.setAll(paths[date], path -> option.move(before[path], shocks.draw(training)));
    }
    for (int date = paths.length - 1; date >= 1; date--) {
      double[] targets = new double[TRAINING_PATHS];
      for (int path = 0; path < TRAINING_PATHS; path++) {
        double[] logPrices = paths[date][path];
        for (int i = 0; i < SUCCESSORS; i++) {
          targets[path] += value(date + 1, option.move(logPrices, shocks.draw(training)));
        }
        targets[path] *= discount / SUCCESSORS / Math.exp(logPrices[logPrices.length - 1]);
      }
      holding[date] = new Surface(paths[date], targets);
    }
  }

  @Override
  public double continuation(Position position, Choice choice, Draw shocks) {
    return choice == Choice.EXERCISE
        ? option.payoff(position.array())
        : discount * value(position.date() + 1, option.move(position.array(), shocks));
  }

  @Override
  public int nestedSamples() {
    return 500;
  }

  private double value(int date, double[] logPrices) {
    double dearest = Math.exp(logPrices[logPrices.length - 1]);
    double hold = date == holding.length ? 0 : dearest * holding[date].at(logPrices);
    return Math.max(Math.max(0, dearest - option.strike()), hold);
  }
}
