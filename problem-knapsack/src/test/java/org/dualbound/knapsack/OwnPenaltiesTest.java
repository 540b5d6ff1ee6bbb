package org.dualbound.knapsack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.dualbound.api.InnerResult;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.junit.jupiter.api.Test;

/** Penalties as an outsider writes them. */
class OwnPenaltiesTest {
  private static final List<DoubleUnaryOperator> SHAPES =
      List.of(
          Math::sqrt,
          size -> 1 / (1 + size),
          size -> Math.max(0, Math.sin(7 * size)),
          size -> size * size);

  private static ItemValuePenalty shaped(
      Packing model, DoubleUnaryOperator f, IntToDoubleFunction mean) {
    return new ItemValuePenalty(
        model,
        new ItemValuePenalty.Shape() {
          @Override
          public double value(int item, double size) {
            return f.applyAsDouble(size);
          }

          @Override
          public double mean(int item) {
            return mean.applyAsDouble(item);
          }
        });
  }

  private static ItemValuePenalty shaped(Packing model, DoubleUnaryOperator f) {
    return shaped(
        model,
        f,
        item ->
            model.sources().get(item).support().orElseThrow().stream()
                .mapToDouble(atom -> atom.probability() * f.applyAsDouble(atom.value()))
                .sum());
  }

  private static InnerResult solve(
      Penalty<State, Integer> penalty, SolverLimits limits, double[] path) {
    return penalty.solver(limits).orElseThrow().solve(path);
  }

  @Test
  void theSolverMatchesBruteForceForAnyShapeAndHoldsWithLittleEffort() {
    for (int seed = 0; seed < 1200; seed++) {
      Packing model = Instances.small(seed, 7);
      ItemValuePenalty penalty = shaped(model, SHAPES.get(seed / 2 % SHAPES.size()));
      double[] path = Instances.path(model, new SplittableRandom(seed));
      double optimum = BruteForce.inner(model, penalty, path);
      InnerResult whole = solve(penalty, SolverLimits.DEFAULT, path);
      assertThat(new double[] {whole.best(), whole.bound()})
          .as("seed %d", seed)
          .containsExactly(new double[] {optimum, optimum}, within(1e-9));
      InnerResult cut = solve(penalty, new SolverLimits(0, 2), path);
      int sign = model.sense().sign();
      assertThat(sign * optimum).isBetween(sign * cut.best() - 1e-9, sign * cut.bound() + 1e-9);
      PaperBoundsTest.checkSimulator(model, Instances.policy(model, "greedy"), penalty, path);
    }
  }

  @Test
  void theMeanInnerOptimumBoundsTheOptimum() {
    for (int seed = 0; seed < 80; seed++) {
      Packing model = Instances.small(seed, 5);
      var solver =
          shaped(model, SHAPES.get(seed / 2 % SHAPES.size()))
              .solver(SolverLimits.DEFAULT)
              .orElseThrow();
      double bound = BruteForce.mean(model, path -> solver.solve(path).bound());
      assertThat(model.sense().sign() * (bound - BruteForce.optimum(model))).isGreaterThan(-1e-9);
    }
  }

  @Test
  void theIdentityShapeGivesTheLinearBoundOnThousandsOfItems() {
    List<Item> items = Instances.items(1, 3000, Distributions::exponential);
    for (Packing model : List.of(new Knapsack(400, items), new Covering(400, 1, 1, items))) {
      ItemValuePenalty own = shaped(model, size -> size, item -> items.get(item).size().mean());
      double[] path = Instances.path(model, new SplittableRandom(2));
      assertThat(solve(own, SolverLimits.DEFAULT, path).bound())
          .isCloseTo(
              solve(Instances.penalty(model, "linear"), SolverLimits.DEFAULT, path).bound(),
              withinPercentage(0.02));
    }
  }

  @Test
  void aNegativeShapeIsRefusedByName() {
    Knapsack model = new Knapsack(1, Instances.certain(1, 1));
    assertThatThrownBy(() -> shaped(model, size -> -size))
        .hasMessageContaining("-1.0 for 'item 0'");
  }

  @Test
  void anyPenaltyOnFiniteSizesKeepsTheFastSimulator() {
    for (int seed = 0; seed < 100; seed++) {
      Packing model = Instances.small(seed, 6);
      Penalty<State, Integer> lambda =
          (state, item, draw) -> model.remaining(model.next(state, item, draw));
      Penalty<State, Integer> whole =
          new Penalty<>() {
            @Override
            public double continuation(State state, Integer item, Draw draw) {
              return lambda.continuation(state, item, draw);
            }

            @Override
            public OptionalDouble expectedContinuation(State state, Integer item) {
              return OptionalDouble.of(
                  BruteForce.mean(
                      new Knapsack(1, List.of(model.items().get(item))),
                      size -> continuation(state, item, Draw.of(size[0]))));
            }

            @Override
            public double bonus(State state, Integer action, Draw draw) {
              return model.sense().sign() * (1.0 + action);
            }
          };
      Policy<State, Integer> policy = Instances.policy(model, "listed");
      double[] path = Instances.path(model, new SplittableRandom(seed));
      double[] charges = new double[2];
      double[] bonuses = new double[2];
      model.simulator(policy, List.of(lambda, whole)).orElseThrow().run(path, charges, bonuses);
      BruteForce.Outcome stepped = BruteForce.run(model, policy, whole, path);
      assertThat(charges)
          .containsExactly(new double[] {stepped.charges(), stepped.charges()}, within(1e-9));
      assertThat(bonuses).containsExactly(new double[] {0, stepped.bonuses()}, within(1e-9));
    }
  }

  @Test
  void aMeanThatNeedsNestedSamplesIsLeftToTheEngine() {
    Knapsack model = new Knapsack(1, Instances.items(1, 3, Distributions::exponential));
    assertThat(model.simulator(Instances.policy(model, "greedy"), List.of(model::reward)))
        .isEmpty();
  }
}
