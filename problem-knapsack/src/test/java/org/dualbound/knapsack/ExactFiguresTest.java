package org.dualbound.knapsack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.dualbound.api.Bracket;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is known with no sampling. */
class ExactFiguresTest {
  private static Bracket value(Packing model, String policy) {
    return model.value(Instances.policy(model, policy)).orElseThrow();
  }

  private static List<Item> copies(int count, double value, Distribution size) {
    return new ArrayList<>(Collections.nCopies(count, new Item("item", value, size)));
  }

  @Test
  void valuesAndRangesMatchEveryPathOfSmallInstances() {
    for (int seed = 0; seed < 80; seed++) {
      Packing model = Instances.small(seed, 5);
      boolean choices = !model.items().isEmpty() && !model.isFinal(model.start());
      Penalty<State, Integer> none = Instances.penalty(model, "none");
      Bracket range = model.rewardRange();
      for (String id :
          choices ? List.of("greedy", "listed", "skipping", "lookahead") : List.of("listed")) {
        Policy<State, Integer> policy = Instances.policy(model, id);
        double mean =
            BruteForce.mean(
                model,
                path -> {
                  double reward = BruteForce.run(model, policy, none, path).reward();
                  assertThat(reward).isBetween(range.lower() - 1e-9, range.upper() + 1e-9);
                  return reward;
                });
        Bracket value = model.value(policy).orElseThrow();
        assertThat(value.width()).isZero();
        assertThat(value.lower()).as("%s, seed %d", id, seed).isCloseTo(mean, within(1e-10));
      }
    }
  }

  /** The first k unit exponentials fit into c if a Poisson count of mean c reaches k. */
  @Test
  void continuousSizesAreBracketedEvenFarInTheTail() {
    List<Item> items = copies(12, 1, Distributions.exponential(1));
    double[] atLeast = new double[61];
    for (int count = 59; count >= 0; count--) {
      double mass = Math.exp(-0.5);
      for (int i = 1; i <= count; i++) {
        mass *= 0.5 / i;
      }
      atLeast[count] = atLeast[count + 1] + mass;
    }
    double fitted = 0;
    for (int count = 1; count <= 12; count++) {
      fitted += atLeast[count];
    }
    Bracket earned = value(new Knapsack(0.5, items), "listed");
    assertThat(fitted).isBetween(earned.lower(), earned.upper());
    assertThat(earned.width()).isLessThan(0.002 * fitted);
    // The fallback is needed with probability 3e-13, and makes nearly all of the cost.
    double cost = 1 + fitted - atLeast[12] + 1e20 * atLeast[12];
    Bracket paid = value(new Covering(0.5, 1e20, 1, items), "listed");
    assertThat(cost).isBetween(paid.lower(), paid.upper());
    assertThat(paid.width()).isLessThan(0.15 * cost);
  }

  /** The right values come from an independent dynamic program. */
  @Test
  void aRareOutageIsValuedExactly() {
    double[] chances = {0.25, 0.5, 0.25};
    List<Item> items = copies(20, 5, Distributions.discrete(new double[] {8, 10, 12}, chances));
    items.addAll(copies(21, 7, Distributions.discrete(new double[] {2, 9, 16}, chances)));
    Covering model = new Covering(300, 1e7, 300, items);
    assertThat(value(model, "greedy").lower()).isCloseTo(696.6897, within(1e-4));
    assertThat(value(model, "lookahead").upper()).isCloseTo(696.1293, within(1e-4));
    assertThat(Instances.penalty(model, "sets").exactBound().orElseThrow())
        .isBetween(696.12, 696.1293);
  }

  @Test
  void whatIsUnknownOrTooLargeIsLeftToSampling() {
    Knapsack large = new Knapsack(100, Instances.items(1, 1000, Distributions::exponential));
    assertThat(large.value(Instances.policy(large, "greedy"))).isEmpty();
    Knapsack small = new Knapsack(1, Instances.certain(1, 1));
    assertThat(small.value(state -> 0)).isEmpty();
  }

  /** Only one large item fits, which no linear bound sees. */
  @ParameterizedTest
  @ValueSource(strings = {"none", "linear"})
  void aLonePathGetsTheEffortOfAWholeRun(String id) {
    RandomGenerator random = new SplittableRandom(1);
    double[] pairs = new double[2 * 200];
    for (int i = 0; i < pairs.length; i++) {
      pairs[i] = (i < 240 ? 51_000 : 1) + random.nextInt(100);
    }
    Knapsack model = new Knapsack(100_000, Instances.certain(pairs));
    double small = model.items().stream().skip(120).mapToDouble(Item::value).sum();
    double optimum = small + model.items().stream().mapToDouble(Item::value).max().orElseThrow();
    double[] path = Instances.path(model, random);
    Penalty<State, Integer> penalty = Instances.penalty(model, id);
    SolverLimits usual = new SolverLimits(OptionalDouble.empty(), OptionalLong.of(26_000));
    assertThat(penalty.solver(usual).orElseThrow().solve(path).bound())
        .isGreaterThan(1.5 * optimum);
    InnerSolver solver = penalty.solver(SolverLimits.DEFAULT).orElseThrow();
    assertThat(solver.solve(path).bound())
        .isGreaterThanOrEqualTo(optimum - 1e-6)
        .isCloseTo(optimum, withinPercentage(0.5));
    path[0] = 0;
    assertThat(solver.solve(path)).isEqualTo(penalty.solver(usual).orElseThrow().solve(path));
  }
}
