package org.dualbound.knapsack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValueFunctionsTest {
  private static final List<String> PENALTIES = List.of("capacity", "sets");
  private static final List<String> POLICIES = List.of("skipping", "lookahead");
  private static final List<DoubleFunction<Distribution>> CONTINUOUS =
      List.of(
          mean -> Distributions.uniform(mean / 2, 3 * mean / 2),
          Distributions::exponential,
          mean -> Distributions.lognormal(Math.log(mean), 0.7),
          mean -> Distributions.pareto(1.8, mean / 2));

  private static InnerSolver solver(Penalty<State, Integer> penalty) {
    return penalty.solver(SolverLimits.DEFAULT).orElseThrow();
  }

  private static double value(Packing model, Policy<State, Integer> policy) {
    Simulator simulator = model.simulator(policy, List.of()).orElseThrow();
    return BruteForce.mean(model, path -> simulator.run(path, new double[0], new double[0]));
  }

  @Test
  void boundsAndPoliciesBracketTheExactOptimum() {
    int instances = 0;
    for (int seed = 0; instances < 250; seed++) {
      Packing model = Instances.small(seed, 6);
      if (model.items().isEmpty() || model.isFinal(model.start())) {
        continue;
      }
      instances++;
      int sign = model.sense().sign();
      double optimum = sign * BruteForce.optimum(model);
      for (String id : PENALTIES) {
        Penalty<State, Integer> penalty = Instances.penalty(model, id);
        InnerSolver solver = solver(penalty);
        assertThat(sign * BruteForce.mean(model, path -> solver.solve(path).bound()))
            .as("%s, seed %d", id, seed)
            .isGreaterThanOrEqualTo(optimum - 1e-9);
        checkPaths(model, penalty, seed);
      }
      for (String id : POLICIES) {
        Policy<State, Integer> policy = Instances.policy(model, id);
        assertThat(sign * value(model, policy))
            .as("%s, seed %d", id, seed)
            .isLessThanOrEqualTo(optimum + 1e-9);
        Penalty<State, Integer> penalty = Instances.penalty(model, "sets");
        double[] path = Instances.path(model, new SplittableRandom(seed));
        PaperBoundsTest.checkSimulator(model, policy, penalty, path);
      }
    }
  }

  /** Holds a solver to the inner problem that its penalty defines, and the fast charges too. */
  private static void checkPaths(Packing model, Penalty<State, Integer> penalty, int seed) {
    int sign = model.sense().sign();
    RandomGenerator random = new SplittableRandom(seed);
    for (int repeat = 0; repeat < 3; repeat++) {
      double[] path = Instances.path(model, random);
      assertThat(sign * solver(penalty).solve(path).bound())
          .as("seed %d", seed)
          .isGreaterThanOrEqualTo(sign * BruteForce.inner(model, penalty, path) - 1e-9);
      PaperBoundsTest.checkSimulator(model, Instances.policy(model, "listed"), penalty, path);
    }
  }

  @Test
  void onWholeSizesTheTableIsExact() {
    for (int seed = 0; seed < 20; seed++) {
      List<Item> items =
          Instances.items(seed, 6, mean -> Distributions.empirical(1, Math.ceil(9 * mean), 4));
      Packing model = seed % 2 == 0 ? new Knapsack(11.5, items) : new Covering(11.5, 1, 2.5, items);
      double optimum = BruteForce.optimum(model);
      assertThat(solver(Instances.penalty(model, "sets")).solve(new double[6]).bound())
          .isCloseTo(optimum, within(1e-5));
      assertThat(value(model, Instances.policy(model, "lookahead")))
          .isCloseTo(optimum, within(1e-5));
    }
  }

  @Test
  void boundsHoldWhenItemsOutnumberTheTableAndRoomsPassTheGrid() {
    for (int seed = 0; seed < 6; seed++) {
      RandomGenerator random = new SplittableRandom(seed);
      List<Item> items = new ArrayList<>();
      for (Item item :
          Instances.items(seed, 5, mean -> Distributions.empirical(0, 1, Math.ceil(5 * mean)))) {
        for (int copies = random.nextInt(5, 9); copies > 0; copies--) {
          items.add(item);
        }
      }
      Packing model = seed % 2 == 0 ? new Knapsack(24, items) : new Covering(24, 1, 2, items);
      int sign = model.sense().sign();
      double optimum = sign * model.optimum(10_000_000).orElseThrow().value();
      for (String id : PENALTIES) {
        Penalty<State, Integer> penalty = Instances.penalty(model, id);
        Sample sample = sample(model, "skipping", penalty);
        assertThat(optimum)
            .isBetween(sample.value - sample.error, sample.value + sample.gap + sample.error);
        checkMeans(model, penalty, 3);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void continuousSizesAreBoundedAndChargedFairly(int seed) {
    List<Item> items = Instances.items(seed, 8, CONTINUOUS.get(seed / 2));
    Packing model = seed % 2 == 0 ? new Knapsack(2.7, items) : new Covering(2.7, 1, 0.6, items);
    for (String id : PENALTIES) {
      Penalty<State, Integer> penalty = Instances.penalty(model, id);
      checkPaths(model, penalty, seed);
      checkMeans(model, penalty, 50_000);
    }
  }

  /** Compares each mean of Q with a sum over equally likely quantiles. */
  private static void checkMeans(Packing model, Penalty<State, Integer> penalty, int quantiles) {
    for (int item = 0; item < 3; item++) {
      State state = new State(new BitSet(), model.ruler().room() / (1 + 4 * item * item));
      double total = 0;
      for (int i = 0; i < quantiles; i++) {
        Draw draw = Draw.of(model.sources().get(item).quantile((i + 0.5) / quantiles));
        total += penalty.continuation(state, item, draw);
      }
      assertThat(penalty.expectedContinuation(state, item).orElseThrow())
          .isCloseTo(total / quantiles, within(quantiles > 3 ? 2e-4 : 1e-9));
    }
  }

  /** Means over paths, as gains. The error is five standard errors of the value or the bound. */
  private record Sample(double value, double gap, double error) {}

  private static Sample sample(Packing model, String policy, Penalty<State, Integer> penalty) {
    int paths = 2000;
    int sign = model.sense().sign();
    Simulator simulator =
        model.simulator(Instances.policy(model, policy), List.of(penalty)).orElseThrow();
    InnerSolver solver = solver(penalty);
    RandomGenerator random = new SplittableRandom(7);
    DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    double total = 0;
    double squares = 0;
    for (int i = 0; i < paths; i++) {
      double[] path = Instances.path(model, random);
      double[] charges = {0};
      double value = sign * (simulator.run(path, charges, new double[1]) - charges[0]);
      gaps.accept(sign * solver.solve(path).bound() - value);
      total += value;
      squares += value * value;
    }
    assertThat(gaps.getMin()).isGreaterThanOrEqualTo(-1e-9 * Math.abs(total) / paths);
    double mean = total / paths;
    double deviation = Math.sqrt(Math.max(0, squares / paths - mean * mean)) + gaps.getMax();
    return new Sample(mean, gaps.getAverage(), 5 * deviation / Math.sqrt(paths));
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 300})
  void greedyIsCertifiedOnExponentialKnapsacks(int count) {
    Knapsack model =
        new Knapsack(count / 8.0, Instances.items(3, count, Distributions::exponential));
    Sample sample = sample(model, "greedy", Instances.penalty(model, "capacity"));
    assertThat(sample.gap / sample.value).isBetween(0.0, 1e-3);
  }

  /** The paper charges for the last component in full, so near the end the cheapest is best. */
  @Test
  void greedyIsNotOptimalOnExponentialCoverings() {
    Item dear = new Item("dear", 10, Distributions.exponential(20));
    Item cheap = new Item("cheap", 1, Distributions.exponential(1));
    Covering model = new Covering(0.1, 10, 1, List.of(dear, cheap));
    double cheapFirst = 1 + 10 * (1 - Math.exp(-0.1));
    assertThat(Instances.policy(model, "greedy").decide(model.start())).isZero();
    assertThat(solver(Instances.penalty(model, "sets")).solve(new double[2]).bound())
        .isBetween(cheapFirst - 0.01, cheapFirst);
    assertThat(Instances.policy(model, "lookahead").decide(model.start())).isOne();
  }

  @Test
  void theGapIsFarBelowThePapers() {
    List<Item> items = Instances.items(5, 60, mean -> Distributions.uniform(0, 2 * mean));
    Knapsack model = new Knapsack(7.5, items);
    double paper = sample(model, "greedy", Instances.penalty(model, "linear")).gap;
    Penalty<State, Integer> capacity = Instances.penalty(model, "capacity");
    assertThat(sample(model, "skipping", capacity).gap)
        .isLessThan(paper / 4)
        .isLessThan(sample(model, "greedy", capacity).gap);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear", "effective", "none", "capacity", "sets"})
  void unitsDoNotChangeTheRelativeGap(String id) {
    double[] gaps = new double[3];
    double[][] units = {{1, 1}, {1e-8, 1e8}, {1e8, 1e-8}};
    for (int i = 0; i < units.length; i++) {
      double size = units[i][0];
      double money = units[i][1];
      List<Item> items =
          Instances.items(1, 9, mean -> Distributions.uniform(0, 2 * mean * size)).stream()
              .map(item -> new Item(item.name(), item.value() * money, item.size()))
              .toList();
      Knapsack model = new Knapsack(2 * size, items);
      Sample sample = sample(model, "skipping", Instances.penalty(model, id));
      gaps[i] = sample.gap / sample.value;
    }
    // Gradient steps amplify rounding, so the fitted prices of capacity agree only roughly.
    double tolerance = id.equals("capacity") ? 0.01 * gaps[0] : 1e-6;
    assertThat(gaps).containsExactly(new double[] {gaps[0], gaps[0], gaps[0]}, within(tolerance));
  }
}
