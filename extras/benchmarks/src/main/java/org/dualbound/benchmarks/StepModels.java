package org.dualbound.benchmarks;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.dualbound.api.Clock;
import org.dualbound.api.Draws;
import org.dualbound.api.Horizon;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.Step;
import org.dualbound.api.StepModel;
import org.dualbound.api.StoreModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;

/** Textbook models as steps of a simulator. */
final class StepModels {
  private StepModels() {}

  /** Gallego and van Ryzin (1994), with prices in tenths. */
  record Pricing(int stock, int periods) implements StepModel<Integer, Integer> {
    private static final List<Integer> PRICES = IntStream.rangeClosed(10, 40).boxed().toList();

    @Override
    public Horizon horizon() {
      return Horizon.periods(periods);
    }

    @Override
    public Integer initial() {
      return stock;
    }

    @Override
    public List<Integer> actions(Clock clock, Integer left) {
      return left == 0 ? List.of() : PRICES;
    }

    @Override
    public Integer step(Step step, Integer left, Integer tenths) {
      boolean sold = step.happens(2 * Math.E * stock / periods * Math.exp(-tenths / 10.0));
      step.earn(sold ? tenths / 10.0 : 0);
      return sold ? left - 1 : left;
    }

    @Override
    public Map<String, Policy<At<Integer>, Integer>> heuristics() {
      return Map.of("fluid-price", at -> 17);
    }
  }

  /** Liu and van Ryzin's (2008) three parallel flights. An action's bits are the fares on offer. */
  record Flights(List<Integer> initial) implements StepModel<List<Integer>, Integer> {
    private static final double[] FARES = {400, 800, 500, 1000, 300, 600};
    private static final double[] ARRIVALS = {0.1, 0.15, 0.2, 0.05};
    private static final double[] LEAVING = {1, 5, 5, 1};
    private static final double[][] TASTES = {
      {0, 5, 0, 10, 0, 1}, {5, 0, 1, 0, 10, 0}, {10, 8, 6, 4, 3, 1}, {8, 10, 4, 6, 1, 3}
    };

    @Override
    public Horizon horizon() {
      return Horizon.periods(300);
    }

    private static int open(List<Integer> seats) {
      return IntStream.range(0, 3)
          .map(flight -> seats.get(flight) > 0 ? 3 << (2 * flight) : 0)
          .sum();
    }

    @Override
    public List<Integer> actions(Clock clock, List<Integer> seats) {
      int open = open(seats);
      return IntStream.range(0, 64).filter(offer -> (offer & ~open) == 0).boxed().toList();
    }

    @Override
    public List<Integer> step(Step step, List<Integer> seats, Integer offer) {
      double[] chances = {0, 0, 0, 0, 0, 0, 1};
      for (int segment = 0; segment < 4; segment++) {
        double total = LEAVING[segment];
        for (int fare = 0; fare < 6; fare++) {
          total += (offer >> fare & 1) * TASTES[segment][fare];
        }
        for (int fare = 0; fare < 6; fare++) {
          chances[fare] += ARRIVALS[segment] * (offer >> fare & 1) * TASTES[segment][fare] / total;
        }
        chances[6] -= ARRIVALS[segment] * (1 - LEAVING[segment] / total);
      }
      int bought = step.choose(chances);
      if (bought == 6) {
        return seats;
      }
      step.earn(FARES[bought]);
      Integer[] left = seats.toArray(Integer[]::new);
      left[bought / 2]--;
      return List.of(left);
    }

    @Override
    public Map<String, Policy<At<List<Integer>>, Integer>> heuristics() {
      return Map.of("high-fares", at -> 42 & open(at.state()));
    }
  }

  /** Five actions with random rewards and dense random transitions. */
  static final class Matrices implements StepModel<Integer, Integer> {
    private final double[][][] chances;
    private final double[][] rewards;

    Matrices(int states) {
      Random random = new Random(1);
      chances = new double[states][5][];
      rewards = new double[states][5];
      for (int cell = 0; cell < 5 * states; cell++) {
        double[] row = random.doubles(states).toArray();
        double total = Arrays.stream(row).sum();
        chances[cell / 5][cell % 5] = Arrays.stream(row).map(weight -> weight / total).toArray();
        rewards[cell / 5][cell % 5] = random.nextDouble();
      }
    }

    @Override
    public Horizon horizon() {
      return Horizon.discounted(0.9);
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Integer> actions(Clock clock, Integer state) {
      return List.of(0, 1, 2, 3, 4);
    }

    @Override
    public Integer step(Step step, Integer state, Integer action) {
      step.earn(rewards[state][action]);
      return step.choose(chances[state][action]);
    }
  }

  /**
   * Sutton and Barto's car rental, example 4.2. An action moves cars from the first lot to the
   * second.
   */
  record Rental() implements StepModel<Rental.Lots, Integer> {
    record Lots(int first, int second) {}

    @Override
    public Horizon horizon() {
      return Horizon.discounted(0.9);
    }

    @Override
    public Lots initial() {
      return new Lots(0, 0);
    }

    @Override
    public List<Integer> actions(Clock clock, Lots lots) {
      return IntStream.rangeClosed(-Math.min(5, lots.second()), Math.min(5, lots.first()))
          .boxed()
          .toList();
    }

    @Override
    public Lots step(Step step, Lots lots, Integer moved) {
      step.pay(2 * Math.abs(moved));
      return new Lots(
          day(step, lots.first() - moved, 3, 3), day(step, lots.second() + moved, 4, 2));
    }

    private static int day(Step step, int parked, double asked, double returned) {
      int cars = Math.min(20, parked);
      int rented = Math.min(cars, (int) step.draw(Distributions.poisson(asked)));
      step.earn(10 * rented);
      return Math.min(20, cars - rented + (int) step.draw(Distributions.poisson(returned)));
    }

    @Override
    public Map<String, Policy<At<Lots>, Integer>> heuristics() {
      return Map.of(
          "balance",
          at -> Math.max(-5, Math.min(5, (at.state().first() - at.state().second()) / 3)));
    }
  }

  /**
   * McCall's job search, as QuantEcon states it. The state is the offer in hand, and -1 once
   * employed.
   */
  record JobSearch(double discount) implements StepModel<Double, Boolean> {
    private static final Distribution OFFER = Distributions.lognormal(2.5, 0.5);

    @Override
    public Horizon horizon() {
      return Horizon.discounted(discount);
    }

    /**
     * Returns the optimum, and the value of taking the first offer above a threshold, by their
     * equations.
     */
    static double[] values(double discount, double threshold) {
      double waiting = 0;
      for (int round = 0; round < 5000; round++) {
        waiting =
            25
                + discount
                    * (waiting + OFFER.expectedExcess((1 - discount) * waiting) / (1 - discount));
      }
      double taken =
          (OFFER.expectedExcess(threshold) + threshold * (1 - OFFER.cdf(threshold)))
              / (1 - discount);
      return new double[] {
        waiting, (25 + discount * taken) / (1 - discount * OFFER.cdf(threshold))
      };
    }

    @Override
    public Double initial() {
      return 0.0;
    }

    @Override
    public List<Boolean> actions(Clock clock, Double wage) {
      return wage < 0 ? List.of() : List.of(false, true);
    }

    @Override
    public Double step(Step step, Double wage, Boolean accept) {
      step.earn(accept ? wage / (1 - discount) : 25);
      return accept ? -1 : step.draw(OFFER);
    }

    @Override
    public Map<String, Policy<At<Double>, Boolean>> heuristics() {
      return Map.of("threshold", at -> at.state() >= 20);
    }
  }

  /** {@link PlainModels.Backorders} again. */
  record Backorders() implements StepModel<Integer, Integer> {
    @Override
    public Sense sense() {
      return Sense.MINIMIZE;
    }

    @Override
    public Horizon horizon() {
      return Horizon.periods(5);
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Integer> actions(Clock clock, Integer stock) {
      return IntStream.rangeClosed(0, Math.max(0, 100 - stock)).boxed().toList();
    }

    @Override
    public Integer step(Step step, Integer stock, Integer order) {
      int left = stock + order - (int) step.draw(Distributions.poisson(step.period() < 3 ? 40 : 2));
      step.pay(
          2.0 * order
              + (left > 0 ? (step.isLast() ? -1.0 : 1.0) : (step.isLast() ? -11.0 : -9.0)) * left);
      return left;
    }
  }

  /** {@link PlainModels.DearestCall} again. */
  record DearestCall(int assets) implements StepModel<List<Double>, Boolean> {
    private static final Distribution SHOCK = Distributions.normal(0, 1);

    @Override
    public Horizon horizon() {
      return Horizon.periods(10);
    }

    @Override
    public List<Double> initial() {
      return Collections.nCopies(assets, 100.0);
    }

    @Override
    public List<Boolean> actions(Clock clock, List<Double> prices) {
      return prices.isEmpty()
          ? List.of()
          : clock.period() == 0 ? List.of(false) : List.of(false, true);
    }

    @Override
    public List<Double> step(Step step, List<Double> prices, Boolean exercise) {
      if (exercise) {
        step.earn(Math.exp(-0.05 * step.period() / 3) * Math.max(0, Collections.max(prices) - 100));
        return List.of();
      }
      return IntStream.range(0, assets)
          .mapToObj(
              i -> prices.get(i) * Math.exp(-0.07 / 3 + 0.2 / Math.sqrt(3) * step.draw(SHOCK)))
          .toList();
    }
  }

  /**
   * A site's battery over quarter hours. Its own wind serves its load, and exports fetch less than
   * imports cost.
   */
  record SiteBattery(int periods, int levels)
      implements StoreModel<SiteBattery.Weather, Integer, Integer> {
    record Weather(double wind, double load, double price) {}

    private static final Distribution SHOCK = Distributions.normal(0, 1);

    @Override
    public Horizon horizon() {
      return Horizon.periods(periods);
    }

    @Override
    public Weather initialMarket() {
      return new Weather(0, 0, 0);
    }

    @Override
    public Weather nextMarket(Draws draws, Weather now) {
      return new Weather(
          0.98 * now.wind() + 0.2 * draws.draw(SHOCK),
          0.9 * now.load() + 0.05 * draws.draw(SHOCK),
          0.95 * now.price() + 0.08 * draws.draw(SHOCK));
    }

    @Override
    public Integer initialLevel() {
      return 0;
    }

    @Override
    public List<Integer> moves(Clock clock, Integer charge) {
      return IntStream.rangeClosed(-Math.min(4, charge), Math.min(4, levels - charge))
          .boxed()
          .toList();
    }

    @Override
    public Integer nextLevel(Clock clock, Integer charge, Integer steps) {
      return charge + steps;
    }

    @Override
    public double earns(Clock clock, Weather now, Integer steps) {
      double daytime = Math.sin(Math.PI * clock.period() / 48);
      double drawn =
          1
              + 0.4 * daytime
              + now.load()
              - 1.5 / (1 + Math.exp(-now.wind()))
              + 0.25 * steps * (steps > 0 ? 1 / 0.95 : 0.95);
      return -(50 + 20 * daytime) * Math.exp(now.price()) * (drawn > 0 ? drawn : 0.4 * drawn) / 4;
    }
  }
}
