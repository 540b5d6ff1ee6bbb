package org.dualbound.knapsack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distributions;
import org.dualbound.knapsack.provider.KnapsackProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KnownAnswersTest {
  private static final Item GAMBLE = new Item("gamble", 1, Distributions.bernoulli(0.5, 1.25));

  private static double optimum(Packing model) {
    return model.optimum(100_000).orElseThrow().value();
  }

  private static double bound(Packing model, String id) {
    var solver = Instances.penalty(model, id).solver(SolverLimits.DEFAULT).orElseThrow();
    return BruteForce.mean(model, path -> solver.solve(path).bound());
  }

  private static double greedy(Packing model) {
    var simulator = model.simulator(Instances.policy(model, "greedy"), List.of()).orElseThrow();
    return BruteForce.mean(model, path -> simulator.run(path, new double[0], new double[0]));
  }

  private static void assertAllAre(Packing model, double answer) {
    double[] found = {optimum(model), greedy(model), bound(model, "none"), bound(model, "linear")};
    assertThat(found).containsExactly(new double[] {answer, answer, answer, answer}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 9})
  void thePenaltyClosesTheGapOfSectionThreePointTwo(int count) {
    Knapsack model = new Knapsack(1, Collections.nCopies(count, GAMBLE));
    double answer = 1 - Math.pow(2, -count);
    assertThat(optimum(model)).isCloseTo(answer, within(1e-12));
    assertThat(bound(model, "linear")).isCloseTo(answer, within(1e-12));
    assertThat(bound(model, "effective")).isCloseTo(answer, within(1e-12));
    assertThat(bound(model, "none")).isCloseTo(count / 2.0, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"5, 13", "0, 3", "100, 13"})
  void anItemOfSizeZeroGoesFirst(double capacity, double answer) {
    assertAllAre(new Knapsack(capacity, Instances.certain(10, 5, 3, 0)), answer);
  }

  @Test
  void fourteenOfTheSizesUpToThirtyFitOneHundred() {
    double[] pairs =
        IntStream.rangeClosed(0, 30).boxed().flatMapToDouble(s -> DoubleStream.of(1, s)).toArray();
    assertAllAre(new Knapsack(100, Instances.certain(pairs)), 14);
  }

  @Test
  void sumsAreDecimalAtAnyScale() {
    RandomGenerator random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      long range = trial % 3 == 0 ? 10 : 400_000_000_000_000L;
      int scale = random.nextInt(-30, 40);
      long first = random.nextLong(1, range);
      long second = first + random.nextLong(1, range / 4);
      List<Item> items = Instances.certain(1, decimal(first, scale), 1, decimal(second, scale));
      assertAllAre(new Knapsack(decimal(first + second, scale), items), 2);
      assertAllAre(new Knapsack(decimal(first + second - 1, scale), items), 1);
      double life = decimal(second, scale);
      assertAllAre(new Covering(decimal(first + second, scale), 1000, life, items), 2);
      assertThat(optimum(new Covering(decimal(first + second + 1, scale), 1000, life, items)))
          .isEqualTo(1001, within(1.0));
    }
  }

  private static double decimal(long digits, int scale) {
    return BigDecimal.valueOf(digits, scale).doubleValue();
  }

  @Test
  void sizesNearTenBillionAreToldApart() {
    List<Item> items = Instances.certain(3, 1e10, 2, 1e10 + 1, 1, 1e10 + 2);
    assertAllAre(new Knapsack(2e10, items), 3);
    assertAllAre(new Knapsack(2e10 + 1, items), 5);
  }

  @Test
  void digitsBeyondTheFifteenthFavourTheDecisionMaker() {
    assertAllAre(new Knapsack(2, Instances.certain(1, 2 / 3.0, 1, 2 / 3.0, 1, 2 / 3.0)), 3);
    assertAllAre(new Covering(1, 1, 1 / 3.0, List.of()), 3);
  }

  @Test
  void theExactSolverAgreesWithPlainRecursion() {
    for (int seed = 0; seed < 600; seed++) {
      Packing model = Instances.small(seed, 6);
      assertThat(optimum(model))
          .as("seed %d", seed)
          .isCloseTo(BruteForce.optimum(model), within(1e-10));
    }
  }

  @Test
  void theExactSolverUsesSymmetry() {
    Knapsack many = new KnapsackProblem().scale(new Knapsack(0.001, List.of(GAMBLE)), 1000);
    assertThat(many.capacity()).isEqualTo(1);
    assertThat(optimum(many)).isCloseTo(1, within(1e-12));
  }

  @Test
  void theExactSolverNamesItsLimits() {
    List<Item> finite = Instances.items(1, 60, mean -> Distributions.bernoulli(0.5, mean));
    assertThatThrownBy(() -> optimum(new Knapsack(5, finite)))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("100,000 states");
    List<Item> continuous = Instances.items(1, 2, Distributions::exponential);
    assertThatThrownBy(() -> optimum(new Knapsack(5, continuous)))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("'item 0' is continuous");
  }

  @Test
  void tiesGoToTheEarlierRowAndTheFallbackTakesItsPlace() {
    List<Item> items = Instances.certain(0.3, 0.1, 3, 1, 9, 1, 1, 1);
    assertThat(((FixedOrder) Instances.policy(new Knapsack(1, items), "greedy")).order())
        .containsExactly(2, 0, 1, 3);
    assertThat(((FixedOrder) Instances.policy(new Covering(9, 6, 2, items), "greedy")).order())
        .containsExactly(3, 0, 1);
  }

  @Test
  void badOrdersAndNumbersAreRefused() {
    Knapsack model = new Knapsack(1, List.of(GAMBLE, GAMBLE));
    assertThatThrownBy(() -> new FixedOrder(model, List.of(0, 0))).hasMessageContaining("twice");
    assertThatThrownBy(() -> new FixedOrder(model, List.of(0))).hasMessageContaining("item 1");
    assertThatThrownBy(() -> Instances.certain(1, -1)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> new Knapsack(Double.NaN, List.of()))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> new Covering(1, 1, 0, List.of())).isInstanceOf(InputException.class);
  }
}
