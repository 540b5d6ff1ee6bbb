package org.dualbound.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.Bracket;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Simulator;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Distributions;
import org.junit.jupiter.api.Test;

/** What is known with no sampling. */
class ExactFiguresTest {
  private static Bracket value(SearchModel model, String policy) {
    return model.value(Instances.policy(model, policy)).orElseThrow();
  }

  private static double mean(
      SearchModel model, ToDoubleFunction<double[]> ofPath, double[] path, int from) {
    if (from == path.length) {
      return ofPath.applyAsDouble(path);
    }
    double total = 0;
    for (Atom atom : model.sources().get(from).support().orElseThrow()) {
      path[from] = atom.value();
      total += atom.probability() * mean(model, ofPath, path, from + 1);
    }
    return total;
  }

  @Test
  void valuesBoundsAndRangesMatchEveryPathOfSmallInstances() {
    int closedForms = 0;
    for (int seed = 0; seed < 150; seed++) {
      SearchModel model = Instances.small(seed, 6);
      double[] path = new double[model.sources().size()];
      for (String id : Instances.POLICIES) {
        Simulator simulator = model.simulator(Instances.policy(model, id), List.of()).orElseThrow();
        ToDoubleFunction<double[]> reward =
            drawn -> {
              double earned = simulator.run(drawn, new double[0], new double[0]);
              assertThat(earned).isGreaterThan(model.rewardRange().lower() - 1e-9);
              return earned;
            };
        Bracket value = value(model, id);
        assertThat(value.width()).isLessThan(1e-11);
        assertThat(value.lower())
            .as("%s, seed %d", id, seed)
            .isCloseTo(mean(model, reward, path, 0), within(1e-9));
      }
      for (String id : Instances.PENALTIES) {
        var penalty = Instances.penalty(model, id);
        if (penalty.exactBound().isPresent()) {
          closedForms += id.equals("recall") ? 0 : 1;
          InnerSolver solver = penalty.solver(SolverLimits.DEFAULT).orElseThrow();
          assertThat(penalty.exactBound().orElseThrow())
              .as("%s, seed %d", id, seed)
              .isCloseTo(mean(model, drawn -> solver.solve(drawn).bound(), path, 0), within(1e-9));
        }
      }
    }
    assertThat(closedForms).isGreaterThan(20);
  }

  /** The j-th largest of N unit exponentials has the mean 1/j + ... + 1/N. */
  @Test
  void aFreeSearchEarnsTheLargestOrderStatistics() {
    double sum = 0;
    for (int i = 1; i <= 500; i++) {
      sum += Math.min(i, 20.0) / i;
    }
    Bracket value = value(Instances.of(500, 20, 1, 0, Distributions.exponential(1)), "reservation");
    assertThat(sum).isBetween(value.lower(), value.upper());
    assertThat(value.width()).isLessThan(1e-5 * sum);
  }

  /**
   * With two draws the best has the tail 2p - p^2, whose integral up to the price is elementary.
   */
  @Test
  void aHeavyTailIsBracketed() {
    // The excess over u is 2 / sqrt(u), so the price is 400.
    SearchModel model = Instances.of(2, 1, 1, 0.1, Distributions.pareto(1.5, 1));
    double optimum = 1 + 4 * (1 - 1 / 20.0) - (1 - 1 / 160_000.0) / 2;
    Bracket value = value(model, "reservation");
    assertThat(optimum).isBetween(value.lower(), value.upper());
    assertThat(value.upper()).isCloseTo(optimum, withinPercentage(1e-3));
    assertThat(Instances.penalty(model, "reservation").exactBound())
        .as("a bracket of five digits is not exact")
        .isEmpty();
  }

  @Test
  void aLotteryIsValuedExactly() {
    var lottery = Distributions.discrete(new double[] {0, 1e6}, new double[] {0.99999, 1e-5});
    List<AlternativeType> types =
        List.of(
            new AlternativeType("safe", 1, Distributions.empirical(5, 15)),
            new AlternativeType("lottery", 1, lottery));
    SearchModel model = new SearchModel(10, 1, 0.99, types);
    double optimum = BruteForce.optimum(model);
    assertThat(value(model, "recall").lower()).isCloseTo(optimum, within(1e-9));
    assertThat(Instances.penalty(model, "recall").exactBound().orElseThrow())
        .isCloseTo(optimum, within(1e-9));
  }

  @Test
  void continuousRewardsWithADiscountAreLeftToSampling() {
    SearchModel model = Instances.of(5, 2, 0.9, 0.1, Distributions.exponential(1));
    assertThat(model.value(Instances.policy(model, "reservation"))).isEmpty();
    assertThat(Instances.penalty(model, "reservation").exactBound()).isEmpty();
  }
}
