package org.example.gallery.battery;

import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.Clock;
import org.dualbound.api.Draws;
import org.dualbound.api.Horizon;
import org.dualbound.api.StoreModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;

/**
 * A battery of one unit that trades at an hourly price. An action moves its charge by some steps.
 */
public record Battery(int hours, int levels)
    implements StoreModel<Battery.Price, Integer, Integer> {
  /** How far the price is from its daily pattern. */
  public record Price(double surprise) {}

  private static final double EFFICIENCY = 0.9;
  private static final Distribution SHOCK = Distributions.normal(0, 8);
  private static final double[] PATTERN =
      IntStream.range(0, 24).mapToDouble(hour -> 50 + 15 * Math.sin(Math.PI * hour / 12)).toArray();

  @Override
  public Horizon horizon() {
    return Horizon.periods(hours);
  }

  @Override
  public Price initialMarket() {
    return new Price(0);
  }

  @Override
  public Price nextMarket(Draws draws, Price price) {
    return new Price(0.8 * price.surprise() + draws.draw(SHOCK));
  }

  @Override
  public Integer initialLevel() {
    return 0;
  }

  /** It moves at most a quarter of its capacity in an hour. */
  @Override
  public List<Integer> moves(Clock clock, Integer charge) {
    int down = Math.min(levels / 4, charge);
    int up = Math.min(levels / 4, levels - charge);
    return IntStream.rangeClosed(-down, up).boxed().toList();
  }

  @Override
  public Integer nextLevel(Clock clock, Integer charge, Integer steps) {
    return charge + steps;
  }

  @Override
  public double earns(Clock clock, Price price, Integer steps) {
    double bought = steps > 0 ? steps / EFFICIENCY : steps * EFFICIENCY;
    return -(PATTERN[clock.period() % 24] + price.surprise()) * bought / levels;
  }
}
