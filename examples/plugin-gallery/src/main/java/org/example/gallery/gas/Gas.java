package org.example.gallery.gas;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.Clock;
import org.dualbound.api.Draws;
import org.dualbound.api.Horizon;
import org.dualbound.api.StoreModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;

/**
 * A gas cavern over 341 days, whose rates depend on its stock, against a seasonal price with three
 * factors. The figures are those of the example in the README of cmdty/storage.
 *
 * @param step the volume that every trade is a multiple of
 * @param opening the stock on the first day
 */
public record Gas(int step, int opening) implements StoreModel<Gas.Factors, Integer, Integer> {
  /** What moves the logarithm of the price away from its forward curve. */
  public record Factors(double shortTerm, double longTerm, double seasonal) {}

  private static final int DAYS = 341;
  static final int CAPACITY = 7000;
  private static final double DAY = 1 / 365.0;
  private static final double KEPT = Math.exp(-91 * DAY);
  private static final Distribution SHORT =
      Distributions.normal(0, 0.85 * Math.sqrt((1 - KEPT * KEPT) / 182));
  private static final Distribution LONG = Distributions.normal(0, 0.3 * Math.sqrt(DAY));
  private static final Distribution SEASONAL = Distributions.normal(0, Math.sqrt(DAY));

  /** The forward price by month, from April. */
  private static final double[] FORWARD = {
    16.61, 15.68, 15.42, 15.31, 15.27, 15.13, 15.96, 17.22, 17.32, 17.66, 17.59, 16.81
  };

  /** At each of these stocks, the most that a day can take out and put in. */
  private static final double[] STOCKS = {0, 2000, 5000, CAPACITY};

  private static final double[] OUT = {150, 200, 260, 275};
  private static final double[] IN = {250, 175, 155, 132};

  /** By day: the weight of the seasonal factor, and the price if all factors are zero. */
  private static final double[] SEASON = new double[DAYS];

  private static final double[] BASE = new double[DAYS];

  static {
    for (int day = 0; day < DAYS; day++) {
      LocalDate date = LocalDate.of(2021, 4, 25).plusDays(day);
      SEASON[day] = 0.095 * Math.cos(2 * Math.PI * (date.getDayOfYear() - 32) / 365);
      double variance =
          0.85 * 0.85 * (1 - Math.pow(KEPT, 2 * day)) / 182
              + (0.09 + SEASON[day] * SEASON[day]) * day * DAY;
      BASE[day] = FORWARD[(date.getMonthValue() + 8) % 12] * Math.exp(-variance / 2);
    }
  }

  @Override
  public Horizon horizon() {
    return Horizon.periods(DAYS, Math.exp(-0.01 * DAY));
  }

  @Override
  public Factors initialMarket() {
    return new Factors(0, 0, 0);
  }

  @Override
  public Factors nextMarket(Draws draws, Factors now) {
    return new Factors(
        KEPT * now.shortTerm() + draws.draw(SHORT),
        now.longTerm() + draws.draw(LONG),
        now.seasonal() + draws.draw(SEASONAL));
  }

  @Override
  public Integer initialLevel() {
    return opening;
  }

  /** An action is the volume bought, which is negative for a sale. */
  @Override
  public List<Integer> moves(Clock clock, Integer stock) {
    int out = (int) (Math.min(stock, rate(OUT, stock)) / step + 1e-9);
    int in = (int) (Math.min(CAPACITY - stock, rate(IN, stock)) / step + 1e-9);
    return IntStream.rangeClosed(-out, in).mapToObj(steps -> steps * step).toList();
  }

  private static double rate(double[] rates, int stock) {
    int i = stock < STOCKS[1] ? 0 : stock < STOCKS[2] ? 1 : 2;
    return rates[i] + (rates[i + 1] - rates[i]) * (stock - STOCKS[i]) / (STOCKS[i + 1] - STOCKS[i]);
  }

  @Override
  public Integer nextLevel(Clock clock, Integer stock, Integer bought) {
    return stock + bought;
  }

  @Override
  public double earns(Clock clock, Factors now, Integer bought) {
    int day = clock.period();
    double price =
        BASE[day] * Math.exp(now.shortTerm() + now.longTerm() + SEASON[day] * now.seasonal());
    return -bought * (price + (bought > 0 ? 0.01 : -0.025));
  }
}
