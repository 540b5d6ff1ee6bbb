package org.dualbound.knapsack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.Penalty;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.knapsack.solver.TruncatedMean;
import org.junit.jupiter.api.Test;

/** Instances whose optimum is tiny beside the numbers that a bound is computed from. */
class RoundingTest {
  private static List<Item> one(double value, Distribution size) {
    return List.of(new Item("item", value, size));
  }

  /** Allows no absolute error, only one relative to the inner optimum. */
  private static void assertProven(Packing model, String id) {
    Penalty<State, Integer> penalty = Instances.penalty(model, id);
    double[] path = Instances.path(model, new SplittableRandom(1));
    int sign = model.sense().sign();
    double inner = sign * BruteForce.inner(model, penalty, path);
    assertThat(sign * penalty.solver(SolverLimits.DEFAULT).orElseThrow().solve(path).bound())
        .as("%s, %s", id, model.items())
        .isGreaterThanOrEqualTo(inner - 1e-12 * Math.abs(inner));
  }

  @Test
  void anItemThatCannotFitLeavesNoRoundingBehind() {
    for (int size = 2; size < 200; size++) {
      assertProven(new Knapsack(1, one(1, Distributions.constant(size))), "linear");
      assertProven(new Knapsack(1, one(1, Distributions.uniform(size, size + 1e-7))), "linear");
    }
  }

  @Test
  void theTableKeepsProbabilitiesTooSmallForAFloat() {
    for (double score = 5; score < 20; score += 0.25) {
      Distribution size = Distributions.normal(30, 1, 0, 60);
      assertProven(new Knapsack(30 - score, one(1, size)), "sets");
      assertProven(new Covering(30 - score, 1, 30, one(0, size)), "sets");
    }
  }

  @Test
  void aDearFallbackDoesNotSwampTheComponents() {
    for (int power = 6; power < 14; power++) {
      double cost = Math.pow(10, power);
      assertProven(
          new Covering(0.5, cost, 1, one(1.7, Distributions.normal(2, 0.2, 0, 4))), "sets");
      assertProven(
          new Covering(0.9375, cost, 3, one(0.78, Distributions.empirical(3, 4, 5))), "capacity");
    }
  }

  @Test
  void livesThatUnderflowAreAsLikelyAsTheirMeanSays() {
    Distribution life = Distributions.gamma(0.001, 1000);
    Ruler ruler = new Covering(5, 1, 1, one(1, life)).ruler();
    RandomGenerator random = new SplittableRandom(1);
    long none =
        IntStream.range(0, 10_000).filter(i -> ruler.ticks(life.sample(random)) == 0).count();
    assertThat(none / 1e4).isCloseTo(life.cdf(ruler.largestSize(0)), withinPercentage(3));
  }

  @Test
  void aTruncatedMeanKeepsItsDigitsUnderAHugeMean() {
    for (Distribution size :
        List.of(
            Distributions.lognormal(0, 6),
            Distributions.lognormal(0, 10),
            Distributions.weibull(0.05, 1),
            Distributions.gamma(0.01, 1e20))) {
      double sum =
          IntStream.range(0, 100_000)
              .mapToDouble(i -> (i + 0.5) / 1e5)
              .map(root -> 2 * root * (1 - size.cdf(3 * root * root)))
              .sum();
      assertThat(TruncatedMean.of(size, 3)).isCloseTo(3 * sum / 1e5, withinPercentage(1e-6));
    }
  }
}
