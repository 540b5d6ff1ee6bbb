package org.dualbound.engine.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dualbound.engine.Runs.ENGINE;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import org.dualbound.api.Bracket;
import org.dualbound.api.Horizon;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Stopping;
import org.dualbound.engine.Study;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.method.endless.Climb;
import org.dualbound.engine.result.Conformance.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plants a false fact of each kind that replaces a sample, beside the true one. */
class DeclaredFactsTest {
  private static final Horizon DISCOUNTED = Horizon.discounted(0.9);

  private static List<String> faults(Study<?, ?, ?> study) {
    return study.check(Settings.builder().stateLimit(2000).build()).failures().stream()
        .map(Finding::check)
        .toList();
  }

  private static Study<At<Long>, At<Long>, Integer> valued(LongFunction<Bracket> range) {
    return ENGINE.study(
        new Climb(DISCOUNTED) {
          @Override
          public Bracket valueRange(Long height) {
            return range.apply(height);
          }
        });
  }

  @Test
  void aRangeOfValuesMustFollowByInduction() {
    Climb truth = new Climb(DISCOUNTED);

    assertThat(faults(valued(height -> new Bracket(truth.cost(height, 1), truth.cost(height, 2)))))
        .isEmpty();
    assertThat(faults(valued(height -> new Bracket(0, truth.cost(height, 1)))))
        .containsExactly("declared ranges hold");
    assertThat(faults(valued(height -> new Bracket(truth.cost(height, 1) + 1, 1e300))))
        .containsExactly("declared ranges hold");
  }

  @Test
  void aNegativeCostFarFromTheStartIsFound() {
    Climb model =
        new Climb(DISCOUNTED) {
          @Override
          public double rewardFrom(Long height, Integer step, Draw draw) {
            return 1500.0 - height;
          }
        };

    assertThat(faults(ENGINE.study(model))).containsExactly("declared ranges hold");
  }

  @Test
  void aPolicyExposesAnActionThatShouldBeListed() {
    Climb model =
        new Climb(DISCOUNTED) {
          @Override
          public boolean isFeasible(At<Long> at, Integer step) {
            return step >= 0;
          }
        };

    assertThat(faults(ENGINE.study(model).withPolicy("rest", at -> 0)))
        .containsExactly("does not beat the optimum");
    assertThat(faults(ENGINE.study(model).withPolicy("down", at -> -1)))
        .containsExactly("actions are feasible");
  }

  /** The paths of 4 periods are enumerated, and those of 12 are sampled. */
  @ParameterizedTest
  @ValueSource(ints = {4, 12})
  void aProvenValueMustMatchThePaths(int periods) {
    Policy<At<Long>, Integer> longSteps = at -> 2;
    for (double factor : new double[] {1, periods == 4 ? 1.001 : 1.2}) {
      Climb model =
          new Climb(Horizon.periods(periods)) {
            @Override
            public Optional<Bracket> value(Policy<At<Long>, Integer> policy) {
              return Optional.of(Bracket.exactly(factor * periods * (periods - 1) / 2))
                  .filter(unused -> policy.equals(longSteps));
            }
          };

      assertThat(faults(ENGINE.study(model).withPolicy("long", longSteps)))
          .isEqualTo(factor == 1 ? List.of() : List.of("proven value agrees with stepping"));
    }
  }

  @Test
  void anExactBoundMustMatchTheInnerProblems() {
    record Claim(double bound) implements Penalty<At<Long>, Integer> {
      @Override
      public double continuation(At<Long> at, Integer step, Draw draw) {
        return 0;
      }

      @Override
      public OptionalDouble exactBound() {
        return OptionalDouble.of(bound);
      }
    }
    var study = ENGINE.study(new Climb(Horizon.periods(4)));

    assertThat(faults(study.withPenalty("mine", new Claim(3)))).isEmpty();
    assertThat(faults(study.withPenalty("mine", new Claim(2.99))))
        .containsExactly("exact bound agrees with the inner problems");
  }

  @Test
  void totalRewardsMustKeepToTheirRange() {
    Climb model =
        new Climb(Horizon.periods(4)) {
          @Override
          public Bracket rewardRange() {
            return new Bracket(0, 6);
          }
        };

    assertThat(ENGINE.study(model).check().failures())
        .singleElement()
        .satisfies(fault -> assertThat(fault.detail()).contains("rewardRange()"));
  }

  @Test
  void aBoundThatTheEngineProvesOnceIsHeldToTheGenericSearch() {
    Stopping model = new Stopping(4, Distributions.empirical(1, 2, 3, 4, 5, 6));
    for (double share : new double[] {1, 0.99}) {
      var ideal = model.scaledIdeal(1);
      var proven =
          new DerivedPenalty<Stopping.State, Boolean>() {
            @Override
            public double continuation(Stopping.State state, Boolean stop, Draw draw) {
              return ideal.continuation(state, stop, draw);
            }

            @Override
            public OptionalDouble expectedContinuation(Stopping.State state, Boolean stop) {
              return ideal.expectedContinuation(state, stop);
            }

            @Override
            public OptionalDouble exactBound() {
              return OptionalDouble.of(share * model.worth(4));
            }

            @Override
            public boolean isProven() {
              return true;
            }
          };

      assertThat(
              faults(ENGINE.study(model).withPenalty("proven", proven))
                  .contains("exact bound agrees with the inner problems"))
          .isEqualTo(share < 1);
    }
  }
}
