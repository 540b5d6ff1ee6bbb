package org.dualbound.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;

/** Models written as a new user would write them: with no guess, no features and no insight. */
final class PlainModels {
  private PlainModels() {}

  /** Five periods of inventory with backorders, from Brown and Smith (2022), quoted second-hand. */
  record Backorders(List<Distribution> sources) implements PeriodModel<Integer, Integer> {
    Backorders() {
      this(Stream.of(40, 40, 40, 2, 2).map(Distributions::poisson).toList());
    }

    @Override
    public Sense sense() {
      return Sense.MINIMIZE;
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Integer> actionsAt(int period, Integer stock) {
      return IntStream.rangeClosed(0, Math.max(0, 100 - stock)).boxed().toList();
    }

    @Override
    public double rewardAt(int period, Integer stock, Integer order, Draw demand) {
      int left = nextAt(period, stock, order, demand);
      return 2.0 * order
          + (left > 0 ? (period < 4 ? 1.0 : -1.0) : (period < 4 ? -9.0 : -11.0)) * left;
    }

    @Override
    public Integer nextAt(int period, Integer stock, Integer order, Draw demand) {
      return stock + order - (int) demand.value();
    }
  }

  /** The Bermudan example's call, with the prices as they come. There are none after exercise. */
  record DearestCall(int assets) implements PeriodModel<List<Double>, Boolean> {
    private static final Distribution SHOCK = Distributions.normal(0, 1);

    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public List<Source> sources() {
      return Collections.nCopies(10, Source.vector(Collections.nCopies(assets, SHOCK)));
    }

    @Override
    public List<Double> initial() {
      return Collections.nCopies(assets, 100.0);
    }

    @Override
    public List<Boolean> actionsAt(int date, List<Double> prices) {
      return prices.isEmpty() ? List.of() : date == 0 ? List.of(false) : List.of(false, true);
    }

    @Override
    public double rewardAt(int date, List<Double> prices, Boolean exercise, Draw shocks) {
      return exercise ? Math.exp(-0.05 * date / 3) * Math.max(0, Collections.max(prices) - 100) : 0;
    }

    @Override
    public List<Double> nextAt(int date, List<Double> prices, Boolean exercise, Draw shocks) {
      return IntStream.range(0, exercise ? 0 : assets)
          .mapToObj(i -> prices.get(i) * Math.exp(-0.07 / 3 + 0.2 / Math.sqrt(3) * shocks.get(i)))
          .toList();
    }
  }
}
