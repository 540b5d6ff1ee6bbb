package org.dualbound.engine.method.coupled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualbound.api.Sense;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.api.coupled.Link;
import org.dualbound.api.coupled.Part;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;
import org.junit.jupiter.api.Test;

/** Like periods that share their prices, on a network that a joint recursion can solve. */
class StagesTest {
  private static final RunClock CLOCK =
      RunClock.of(Settings.builder().build(), new RunListener() {});
  private static final Workers WORKERS = new Workers(1);
  private static final int PERIODS = 500;
  private static final int UNITS = 3;
  private static final double[] PRICES = {4, 9, 6, 3, 7, 12, 15, 2};

  /** Products 0 to 2 take the first stock, 3 and 4 the second, and the rest both. */
  private static List<Integer> uses(int product) {
    return product < 3 ? List.of(0) : product < 5 ? List.of(1) : List.of(0, 1);
  }

  /** The second stock is not asked for in the first fifth. */
  private static double chance(int period, int product) {
    return period < 100 && product >= 3 ? 0 : 0.002;
  }

  private record Stock(int place) implements Part {
    @Override
    public int states() {
      return UNITS + 1;
    }

    @Override
    public int initial() {
      return UNITS;
    }

    @Override
    public boolean isSteady() {
      return true;
    }

    @Override
    public boolean allows(int period, int event, int left, int sold) {
      return sold <= left;
    }

    @Override
    public double reward(int period, int event, int left, int sold) {
      return sold == 0 ? 0 : PRICES[event] / uses(event).size();
    }

    @Override
    public int next(int period, int event, int left, int sold, Draw draw) {
      return left - sold;
    }
  }

  private record Network(List<Stock> parts) implements CoupledModel {
    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public int periods() {
      return PERIODS;
    }

    @Override
    public List<Link> links(int period, int event) {
      return event == NO_EVENT ? List.of() : List.of(Link.shared("sale", uses(event)));
    }

    @Override
    public Optional<Distribution> event(int period) {
      double[] chances =
          IntStream.range(-1, PRICES.length)
              .mapToDouble(product -> product < 0 ? 0 : chance(period, product))
              .toArray();
      chances[0] = 1 - Arrays.stream(chances).sum();
      return Optional.of(
          Distributions.discrete(
              IntStream.range(-1, PRICES.length).asDoubleStream().toArray(), chances));
    }
  }

  private final Network model = new Network(List.of(new Stock(0), new Stock(1)));
  private final Decomposition parts = Decomposer.decompose(model, 0, WORKERS, CLOCK);
  private final LinkPrices prices = PriceFit.fit(parts, 1e9, WORKERS, CLOCK);
  private final PartValues balanced = new PartValues(parts, prices.byStage()).solve(WORKERS);
  private final TrainingPaths paths =
      new TrainingPaths(
          IntStream.range(0, PERIODS)
              .mapToObj(period -> model.event(period).orElseThrow())
              .toList(),
          new SplittableRandom(1),
          WORKERS);

  private static double optimum() {
    double[][] value = new double[UNITS + 1][UNITS + 1];
    for (int period = PERIODS - 1; period >= 0; period--) {
      double[][] after = Arrays.stream(value).map(double[]::clone).toArray(double[][]::new);
      for (int state = 0; state < (UNITS + 1) * (UNITS + 1); state++) {
        for (int product = 0; product < PRICES.length; product++) {
          int one = state / (UNITS + 1);
          int two = state % (UNITS + 1);
          int oneLeft = one - (uses(product).contains(0) ? 1 : 0);
          int twoLeft = two - (uses(product).contains(1) ? 1 : 0);
          value[one][two] +=
              oneLeft < 0 || twoLeft < 0
                  ? 0
                  : chance(period, product)
                      * Math.max(0, PRICES[product] + after[oneLeft][twoLeft] - after[one][two]);
        }
      }
    }
    return value[UNITS][UNITS];
  }

  @Test
  void theBoundIsThatOfAPriceForEveryPeriod() {
    assertThat(parts.stages.count()).isLessThan(PERIODS / 5);
    assertThat(parts.knots[1].spans(0)).isZero();
    Decomposition plain = Decomposer.decompose(model, WORKERS, CLOCK);
    double[][] byPeriod =
        IntStream.range(0, PERIODS)
            .mapToObj(period -> prices.byStage()[parts.stages.of(period)])
            .toArray(double[][]::new);
    assertThat(plain.stages.count()).isEqualTo(PERIODS);
    assertThat(balanced.bound(WORKERS))
        .isCloseTo(new PartValues(plain, byPeriod).solve(WORKERS).total(), within(1e-8))
        .isBetween(optimum(), 1.1 * optimum());
    assertThat(balanced.total()).isCloseTo(balanced.bound(WORKERS), withinPercentage(0.2));
  }

  @Test
  void theChargesHaveMeanZeroBetweenTheKnotsToo() {
    PartsPenalty penalty =
        PartsPenalty.of(
            balanced.blended(MeanField.fit(balanced, WORKERS, paths, CLOCK), 0.5).solve(WORKERS),
            PartsPenalty.Bound.REPRICED,
            WORKERS);
    for (int period = 0; period < PERIODS - 1; period++) {
      State state = State.of(period, 1, 1 + period % UNITS, period % (UNITS + 1));
      Decision sale = Decision.acting(List.of(0));
      double mean =
          model.event(period + 1).orElseThrow().support().orElseThrow().stream()
              .mapToDouble(
                  atom ->
                      atom.probability() * penalty.continuation(state, sale, Draw.of(atom.value())))
              .sum();
      assertThat(mean)
          .as("period %d", period)
          .isCloseTo(penalty.expectedContinuation(state, sale).orElseThrow(), within(1e-10));
    }
  }

  @Test
  void eachPathsBoundCoversItsBestPlan() {
    PartsPenalty penalty = PartsPenalty.of(balanced, PartsPenalty.Bound.REPRICED, WORKERS);
    for (int number = 0; number < 10; number++) {
      double[] path = paths.path(number);
      double best = best(penalty, model.start(), path, new HashMap<>());
      assertThat(new Repricer(balanced, true, 20).solve(path).bound()).isBetween(best, best + 1);
      assertThat(
              new CoupledSimulator(parts, new PricedPolicy(balanced).rule(), balanced)
                  .penalized(path))
          .isBetween(best - 15, best + 1e-9);
    }
  }

  private double best(PartsPenalty penalty, State state, double[] path, Map<State, Double> known) {
    if (model.isFinal(state) || known.containsKey(state)) {
      return known.getOrDefault(state, 0.0);
    }
    Draw draw = state.period() + 1 < PERIODS ? Draw.of(path[state.period() + 1]) : Draw.EMPTY;
    double best = Double.NEGATIVE_INFINITY;
    for (Decision decision : model.actions(state)) {
      double charge =
          penalty.continuation(state, decision, draw)
              - penalty.expectedContinuation(state, decision).orElseThrow();
      best =
          Math.max(
              best,
              model.reward(state, decision, draw)
                  - charge
                  + best(penalty, model.next(state, decision, draw), path, known));
    }
    known.put(state, best);
    return best;
  }
}
