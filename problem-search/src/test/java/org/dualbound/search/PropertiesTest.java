package org.dualbound.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.search.Instances.DUALBOUND;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.InnerResult;
import org.dualbound.api.Penalty;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PropertiesTest {
  private static final List<Distribution> CONTINUOUS =
      List.of(
          Distributions.exponential(2),
          Distributions.uniform(1, 3.5),
          Distributions.lognormal(0.3, 0.9),
          Distributions.pareto(2.5, 1.2));

  private static InnerResult solve(
      Penalty<SearchState, SearchAction> penalty, SolverLimits limits, double[] path) {
    return penalty.solver(limits).orElseThrow().solve(path);
  }

  private static SearchModel continuous(int seed, int mostDraws) {
    RandomGenerator random = new SplittableRandom(seed);
    List<AlternativeType> types =
        IntStream.range(0, 1 + seed % 2)
            .mapToObj(
                i ->
                    new AlternativeType(
                        "t" + i, random.nextDouble(0.4), CONTINUOUS.get((seed / 2 + i) % 4)))
            .toList();
    int alternatives = mostDraws / types.size();
    return new SearchModel(
        alternatives, 1 + random.nextInt(alternatives), 1 - random.nextDouble(0.1), types);
  }

  @Test
  void recallAsksForFewerPathsWhereEachPeriodHasManyKeptRewards() {
    List<AlternativeType> types =
        List.of(new AlternativeType("any", 0.1, Distributions.empirical(0, 1, 2)));
    assertThat(Instances.penalty(new SearchModel(1000, 100, 0.9, types), "recall").defaultPaths())
        .isEqualTo(10_000);
    assertThat(Instances.penalty(new SearchModel(1000, 500, 0.9, types), "recall").defaultPaths())
        .isEqualTo(3000);
  }

  @Test
  void theExactOptimumIsThatOfBruteForce() {
    for (int seed = 0; seed < 300; seed++) {
      SearchModel model = Instances.small(seed, 6 + 3 * (seed % 3));
      assertThat(DUALBOUND.study(model).exact().value())
          .as("seed %d", seed)
          .isCloseTo(BruteForce.optimum(model), within(1e-9));
    }
  }

  /** The engine also checks (24) and (39) on every path of these runs. */
  @Test
  void boundsAndPoliciesBracketTheOptimum() {
    for (int seed = 0; seed < 300; seed++) {
      SearchModel model = Instances.small(seed, 6);
      double optimum = BruteForce.optimum(model);
      Certificate result =
          DUALBOUND.study(model).certify(Instances.everything().enumerate(true).build());
      assertThat(result.policies().values())
          .as("seed %d", seed)
          .allMatch(policy -> policy.value().mean() <= optimum + 1e-9);
      assertThat(result.bounds().values())
          .as("seed %d", seed)
          .allMatch(bound -> bound.value().mean() >= optimum - 1e-9);
      if (model.types().size() == 1) {
        assertThat(result.policies().get("recall").value().mean()).isCloseTo(optimum, within(1e-9));
        assertThat(result.bounds().get("recall").value().mean()).isCloseTo(optimum, within(1e-9));
      }
    }
  }

  @Test
  void recallBoundsTheOptimumWithManyTypesAndOnARoughGrid() {
    for (int seed = 0; seed < 240; seed++) {
      RandomGenerator random = new SplittableRandom(seed);
      // More values than the grid has cells, or enough periods for kept rewards to sway the type.
      boolean rough = seed % 40 == 0;
      List<AlternativeType> types =
          IntStream.range(0, rough ? 1 : 3)
              .mapToObj(
                  i ->
                      new AlternativeType(
                          "t" + i,
                          random.nextDouble(0.5),
                          Distributions.empirical(random.doubles(rough ? 700 : 3, 0, 9).toArray())))
              .toList();
      SearchModel model = new SearchModel(10, 1 + seed % 4, 0.97, types);
      double optimum = DUALBOUND.study(model).exact().value();
      double[] path = Instances.path(model, random);
      assertThat(solve(Instances.penalty(model, "recall"), SolverLimits.DEFAULT, path).bound())
          .as("seed %d", seed)
          .isBetween(optimum - 1e-9, optimum * (rough ? 1.0001 : 1.02));
    }
  }

  @Test
  void innerSolversAgreeWithBruteForceAndStayValidWithoutEffort() {
    for (int seed = 0; seed < 200; seed++) {
      SearchModel model = seed % 4 < 3 ? Instances.small(seed, 6) : continuous(seed / 4, 6);
      double[] path = Instances.path(model, new SplittableRandom(seed));
      for (String id : Instances.PENALTIES) {
        Penalty<SearchState, SearchAction> penalty = Instances.penalty(model, id);
        double optimum = BruteForce.inner(model, penalty, path);
        if (Instances.PAPER_PENALTIES.contains(id)) {
          InnerResult exact = solve(penalty, new SolverLimits(0, 1_000_000), path);
          assertThat(new double[] {exact.best(), exact.bound()})
              .as("%s, seed %d", id, seed)
              .containsExactly(new double[] {optimum, optimum}, within(1e-9));
        }
        for (long effort : new long[] {0, 1, 4}) {
          assertThat(solve(penalty, new SolverLimits(0.01, effort), path).bound())
              .as("%s, seed %d, effort %d", id, seed, effort)
              .isGreaterThanOrEqualTo(optimum - 1e-9);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void pathwiseInequalitiesHoldAtSize(int seed) {
    Certificate result =
        DUALBOUND.study(continuous(seed, 80)).certify(Instances.everything().paths(200).build());
    assertThat(result.guarantees()).containsOnlyKeys("reservation", "lagrangian");
    assertThat(result.gap().relative()).isBetween(0.0, 0.005);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void conformanceChecksPass(int seed) {
    DUALBOUND.study(Instances.small(seed, 5)).check().assertPassed();
    DUALBOUND.study(continuous(3 * seed, 4)).check().assertPassed();
  }
}
