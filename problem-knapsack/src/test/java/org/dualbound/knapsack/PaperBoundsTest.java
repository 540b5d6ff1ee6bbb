package org.dualbound.knapsack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.dualbound.api.InnerResult;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distributions;
import org.dualbound.knapsack.BruteForce.Outcome;
import org.junit.jupiter.api.Test;

class PaperBoundsTest {
  private static final SolverLimits EXACT = new SolverLimits(0, 100_000_000);
  private static final List<SolverLimits> HASTY =
      List.of(new SolverLimits(0, 1), new SolverLimits(0, 6), new SolverLimits(0.1, 1000));

  @Test
  void solversAgreeWithBruteForceAndStayValidWhenHurried() {
    for (int seed = 0; seed < 1500; seed++) {
      Packing model = Instances.small(seed, 9);
      checkSolvers(model, seed);
    }
  }

  @Test
  void solversAgreeWithBruteForceOnContinuousSizes() {
    for (int seed = 0; seed < 120; seed++) {
      List<Item> items = Instances.items(seed, 10, mean -> Distributions.uniform(0, 2 * mean));
      double room = 0.3 + seed % 7 * 0.6;
      checkSolvers(
          seed % 3 == 0 ? new Covering(room, 1, 0.7, items) : new Knapsack(room, items), seed);
    }
  }

  private static void checkSolvers(Packing model, int seed) {
    int sign = model.sense().sign();
    RandomGenerator random = new SplittableRandom(seed);
    for (String id : Instances.paperPenalties(model)) {
      Penalty<State, Integer> penalty = Instances.penalty(model, id);
      var solver = penalty.solver(EXACT).orElseThrow();
      for (int repeat = 0; repeat < 2; repeat++) {
        double[] path = Instances.path(model, random);
        double truth = BruteForce.inner(model, penalty, path);
        InnerResult result = solver.solve(path);
        assertThat(result.best()).as("%s, seed %d", id, seed).isCloseTo(truth, within(1e-9));
        assertThat(result.bound()).as("%s, seed %d", id, seed).isCloseTo(truth, within(1e-9));
        for (SolverLimits limits : HASTY) {
          InnerResult hurried = penalty.solver(limits).orElseThrow().solve(path);
          assertThat(sign * truth)
              .as("%s, seed %d, %s", id, seed, limits)
              .isBetween(sign * hurried.best() - 1e-9, sign * hurried.bound() + 1e-9);
        }
      }
    }
  }

  @Test
  void guaranteesHoldOnEveryPathEvenWithNoEffort() {
    for (int seed = 0; seed < 1000; seed++) {
      Packing model = Instances.small(seed, 40);
      double[] path = Instances.path(model, new SplittableRandom(seed));
      for (String id : Instances.paperPenalties(model)) {
        Penalty<State, Integer> penalty = Instances.penalty(model, id);
        if (penalty.guarantee().isPresent()) {
          var guarantee = penalty.guarantee().get();
          Outcome greedy =
              BruteForce.run(model, Instances.policy(model, guarantee.policy()), penalty, path);
          double bound = penalty.solver(HASTY.get(0)).orElseThrow().solve(path).bound();
          assertThat(model.sense().sign() * (bound - greedy.reward() + greedy.charges()))
              .as("%s, seed %d", id, seed)
              .isLessThanOrEqualTo(guarantee.limit().applyAsDouble(path) + 1e-9);
        }
      }
    }
  }

  @Test
  void theEffectiveGuaranteeIsWithheldWhereItFails() {
    Item gamble = new Item("gamble", 1, Distributions.bernoulli(0.5, 1));
    Knapsack model = new Knapsack(0, Collections.nCopies(8, gamble));
    Penalty<State, Integer> penalty = Instances.penalty(model, "effective");
    double bound = BruteForce.mean(model, path -> BruteForce.inner(model, penalty, path));
    double paperLimit = 0.5;
    assertThat(bound - BruteForce.optimum(model)).isGreaterThan(paperLimit);
    assertThat(penalty.guarantee()).isEmpty();
  }

  @Test
  void simulatorsAgreeWithSteppingThroughTheModel() {
    for (int seed = 0; seed < 400; seed++) {
      Packing model = Instances.small(seed, 12);
      double[] path = Instances.path(model, new SplittableRandom(seed));
      for (String id : Instances.paperPenalties(model)) {
        checkSimulator(
            model, Instances.policy(model, "greedy"), Instances.penalty(model, id), path);
        checkSimulator(
            model, Instances.policy(model, "listed"), Instances.penalty(model, id), path);
      }
    }
  }

  static Outcome checkSimulator(
      Packing model,
      Policy<State, Integer> policy,
      Penalty<State, Integer> penalty,
      double[] path) {
    double[] charges = {0};
    double[] bonuses = {0};
    double reward =
        model.simulator(policy, List.of(penalty)).orElseThrow().run(path, charges, bonuses);
    Outcome stepped = BruteForce.run(model, policy, penalty, path);
    assertThat(new double[] {reward, charges[0], bonuses[0]})
        .containsExactly(
            new double[] {stepped.reward(), stepped.charges(), stepped.bonuses()}, within(1e-9));
    return stepped;
  }

  @Test
  void hardKnapsacksAgreeWithDynamicProgrammingOverCapacity() {
    List<DoubleUnaryOperator> valueOfSize = List.of(s -> s, s -> s + 20, s -> Math.sqrt(s), s -> 7);
    for (int seed = 0; seed < 16; seed++) {
      RandomGenerator random = new SplittableRandom(seed);
      int capacity = 4001;
      double[] table = new double[capacity + 1];
      List<Item> items = new ArrayList<>();
      for (int i = 0; i < 150; i++) {
        int size = seed < 4 ? 74 : random.nextInt(1, 100) * (seed < 8 ? 2 : 1);
        double value = valueOfSize.get(seed % 4).applyAsDouble(size);
        items.addAll(Instances.certain(value, size));
        for (int room = capacity; room >= size; room--) {
          table[room] = Math.max(table[room], table[room - size] + value);
        }
      }
      Knapsack model = new Knapsack(capacity, items);
      for (String id : List.of("none", "linear")) {
        InnerResult result =
            Instances.penalty(model, id)
                .solver(EXACT)
                .orElseThrow()
                .solve(Instances.path(model, random));
        assertThat(result.best()).as("seed %d", seed).isCloseTo(table[capacity], within(1e-8));
        assertThat(result.bound()).as("seed %d", seed).isCloseTo(table[capacity], within(1e-8));
      }
    }
  }
}
