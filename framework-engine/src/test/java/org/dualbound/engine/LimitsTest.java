package org.dualbound.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;
import static org.dualbound.engine.Runs.using;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.Bracket;
import org.dualbound.api.Horizon;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;
import org.dualbound.engine.method.learning.Offers;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.result.Saving;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Proven figures, savings, and what a run reports when it cannot have everything. */
class LimitsTest {
  private final Stopping uniform = new Stopping(4, Stopping.UNIFORM);

  /** Claims the same value for every policy. */
  private static Stopping claiming(Bracket value) {
    return new Stopping(4, Stopping.UNIFORM) {
      @Override
      public Optional<Bracket> value(Policy<State, Boolean> policy) {
        return Optional.of(value);
      }
    };
  }

  private Penalty<Stopping.State, Boolean> exactIdeal() {
    return new Penalty<>() {
      @Override
      public double continuation(Stopping.State state, Boolean take, Draw draw) {
        return uniform.scaledIdeal(1).continuation(state, take, draw);
      }

      @Override
      public OptionalDouble expectedContinuation(Stopping.State state, Boolean take) {
        return OptionalDouble.of(uniform.worth(4 - state.seen()));
      }

      @Override
      public OptionalDouble exactBound() {
        return OptionalDouble.of(uniform.worth(4));
      }
    };
  }

  private Certificate againstIdeal(Stopping model) {
    return ENGINE
        .study(model)
        .withPolicy("half", model.threshold(0.5))
        .withPenalty("known", exactIdeal())
        .certify(using("half", "known").paths(200).build());
  }

  @Test
  void aSmallFiniteInstanceIsNotSampled() {
    Stopping dice = new Stopping(3, Stopping.DIE);
    Certificate result =
        ENGINE
            .study(dice)
            .withPolicy("sixes", dice.threshold(5.5))
            .certify(using("sixes", "none").build());
    assertThat(result.sampling()).isEqualTo(Certificate.Sampling.ENUMERATED);
    assertThat(result.gap().exact()).isTrue();
    assertThat(result.gap().upper())
        .isCloseTo(119 / 24.0 - dice.worthOfThreshold(5.5), within(1e-12));
  }

  @Test
  void provenFiguresTakeThePlaceOfSampledOnes() {
    double value = uniform.worthOfThreshold(0.5);
    Certificate result = againstIdeal(claiming(Bracket.exactly(value)));
    assertThat(result.policies().get("half").value()).isEqualTo(new Estimate(value, 0, true));
    assertThat(result.bounds().get("known").limit()).isEqualTo(uniform.worth(4));
    assertThat(result.gap().upper()).isCloseTo(uniform.worth(4) - value, within(1e-14));
    assertThat(Dualbound.text(result).lines().findFirst().orElseThrow()).endsWith("(exact).");
  }

  @Test
  void aBracketCountsOnlyWhereItSaysMoreThanThePaths() {
    double value = uniform.worthOfThreshold(0.5);
    Gap narrow = againstIdeal(claiming(new Bracket(value - 1e-5, value + 1e-5))).gap();
    assertThat(narrow.upper()).isCloseTo(uniform.worth(4) - value + 1e-5, within(1e-12));
    assertThat(narrow.exact()).isFalse();
    assertThat(againstIdeal(claiming(new Bracket(0, 1))).gap())
        .isEqualTo(againstIdeal(uniform).gap());
  }

  @Test
  void aClaimedValueBeyondAnExactBoundStopsTheRun() {
    assertThatThrownBy(() -> againstIdeal(claiming(Bracket.exactly(0.9))))
        .isInstanceOf(RunException.class)
        .hasMessageContaining("beyond the exact bound");
  }

  @Test
  void noLimitPassesTheRangeOfTheRewards() {
    Stopping ranged =
        new Stopping(4, Stopping.UNIFORM) {
          @Override
          public Bracket rewardRange() {
            return new Bracket(0, 1);
          }
        };
    Settings few = using("greedy", "none").paths(3).build();
    assertThat(ENGINE.study(uniform).certify(few).bounds().get("none").limit()).isGreaterThan(1);
    assertThat(ENGINE.study(ranged).certify(few).bounds().get("none").limit()).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  @Tag("long")
  void savingsCoverTheTrueDifferenceAndNoRunContradictsItself(Sense sense) {
    Stopping model = new Stopping(4, Stopping.UNIFORM, 1, sense);
    var study =
        ENGINE
            .study(model)
            .withPolicy("eager", model.threshold(0.2))
            .withPolicy("patient", model.threshold(0.65));
    double truth = model.worthOfThreshold(0.65) - model.worthOfThreshold(0.2);
    int misses = 0;
    for (int seed = 0; seed < 40; seed++) {
      Certificate result =
          study.certify(
              using("", "continuation")
                  .policies(List.of("eager", "patient"))
                  .nestedSamples(8)
                  .paths(200)
                  .seed(seed)
                  .build());
      PolicyResult eager = result.policies().get("eager");
      Saving saving = eager.saving().orElseThrow();
      assertThat(saving.to()).isEqualTo("patient");
      assertThat(saving.atLeast()).isBetween(truth / 2, eager.gap().upper());
      assertThat(result.policies().values())
          .allMatch(
              policy ->
                  sense.sign()
                          * (result.bounds().get("continuation").limit() - policy.value().mean())
                      >= 0);
      misses += saving.atLeast() > truth ? 1 : 0;
    }
    assertThat(misses).isLessThanOrEqualTo(4);
  }

  @Test
  void withNoBoundThePoliciesAreStillCompared() {
    var study = ENGINE.study(uniform).withPolicy("eager", uniform.threshold(0.2));
    Settings settings = Settings.builder().policies(List.of("eager", "greedy")).paths(1000).build();
    Certificate refused = study.certify(settings.toBuilder().stateLimit(2).build());
    assertThat(refused.notes()).anyMatch(note -> note.contains("the setting 'stateLimit'"));
    for (Certificate result : List.of(study.simulate(settings), refused)) {
      assertThat(result.bounds()).isEmpty();
      assertThat(result.gap().upper()).isInfinite();
      Estimate eager = result.policies().get("eager").value();
      assertThat(eager.mean())
          .isCloseTo(uniform.worthOfThreshold(0.2), within(4 * eager.stdError()));
      assertThat(Dualbound.text(result)).contains("has no bound", "Switching from eager to greedy");
    }
  }

  @Test
  void anOversizedPathDropsItsBoundAndKeepsTheRun() {
    Penalty<Stopping.State, Boolean> picky =
        new Penalty<>() {
          @Override
          public double continuation(Stopping.State state, Boolean take, Draw draw) {
            return 0;
          }

          @Override
          public Optional<InnerSolver> solver(SolverLimits limits) {
            return Optional.of(
                path -> {
                  if (path[0] > 0.99) {
                    throw new LimitException("Too large.");
                  }
                  return InnerResult.solved(Arrays.stream(path).max().orElseThrow());
                });
          }
        };
    Certificate result =
        ENGINE
            .study(uniform)
            .withPenalty("picky", picky)
            .certify(using("greedy", "picky", "none").paths(1000).build());
    assertThat(result.paths()).isEqualTo(1000);
    assertThat(result.bounds()).containsOnlyKeys("none");
    assertThat(result.bounds().get("none").value().mean()).isCloseTo(0.8, within(0.02));
    assertThat(result.notes()).anyMatch(note -> note.startsWith("The bound 'picky' was dropped"));
  }

  @Test
  void aTimeBudgetEndsThePathsAndIsNoFailure() {
    Certificate result =
        ENGINE
            .study(uniform)
            .certify(using("greedy", "none").paths(1L << 40).time(Duration.ofMillis(100)).build());
    assertThat(result.partial()).isFalse();
    assertThat(result.notes()).anyMatch(note -> note.startsWith("The time ran out"));
  }

  @Test
  void theBestOfAFamilyIsPickedOnTrainingPaths() {
    List<Double> levels = List.of(0.05, 0.25, 0.45, 0.65, 0.85, 0.95);
    double best = Collections.max(levels, Comparator.comparingDouble(uniform::worthOfThreshold));
    Settings settings = using("rule", "none").paths(200).build();
    Certificate family =
        ENGINE
            .study(uniform)
            .withPolicy("rule", Policy.bestOf(levels, uniform::threshold))
            .certify(settings);
    assertThat(family.notes()).contains("The policy 'rule' is the best of 6: " + best + ".");
    assertThat(Runs.figures(family))
        .isEqualTo(
            Runs.figures(
                ENGINE
                    .study(uniform)
                    .withPolicy("rule", uniform.threshold(best))
                    .certify(settings)));
  }

  /** Risks nothing but a narrow band of draws, on which it earns 0 for 1, or else takes 0.9995. */
  private record Band() implements PeriodModel<Integer, Boolean> {
    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public List<Distribution> sources() {
      return List.of(Stopping.UNIFORM);
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Boolean> actionsAt(int period, Integer state) {
      return List.of(false, true);
    }

    @Override
    public double rewardAt(int period, Integer state, Boolean risk, Draw draw) {
      return !risk ? 0.9995 : Math.abs(draw.value() - 0.4) < 0.0005 ? 0 : 1;
    }

    @Override
    public Integer nextAt(int period, Integer state, Boolean risk, Draw draw) {
      return 0;
    }

    @Override
    public Bracket rewardRange() {
      return new Bracket(0, 1);
    }
  }

  @Test
  void pathsThatAllAgreeProveNeitherNoLossNorASaving() {
    var study =
        ENGINE.study(new Band()).withPolicy("risky", at -> true).withPolicy("safe", at -> false);
    for (int seed = 0; seed < 10; seed++) {
      Certificate result =
          study.certify(
              using("", "none").policies(List.of("risky", "safe")).paths(500).seed(seed).build());
      assertThat(result.policies().get("risky").gap().upper()).isGreaterThan(0.0005);
      assertThat(result.policies().get("safe").saving().map(Saving::atLeast).orElse(0.0)).isZero();
    }
  }

  /** A walk on ten states that no action steers. Acting costs 0.02. */
  private record Drift(Horizon horizon) implements StationaryModel<Integer, Boolean> {
    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public Source noise() {
      return Distributions.empirical(-1, 1);
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Boolean> actionsFrom(Integer place) {
      return List.of(false, true);
    }

    @Override
    public double rewardFrom(Integer place, Boolean act, Draw step) {
      return 10 + place / 5.0 - (act ? 0.02 : 0);
    }

    @Override
    public Integer nextFrom(Integer place, Boolean act, Draw step) {
      return Math.max(0, Math.min(9, place + (int) step.value()));
    }
  }

  @Test
  void theEndOfAnOpenBracketIsNoSample() {
    var study =
        ENGINE.study(new Drift(Horizon.discounted(0.99))).withPolicy("high", at -> at.state() >= 5);
    Settings settings = Settings.builder().extraPenalties(List.of("none")).paths(200).build();
    PolicyResult truth = study.certify(settings).policies().get("high");
    Certificate result = study.certify(settings.toBuilder().tolerance(0.05).build());
    PolicyResult rough = result.policies().get("high");
    assertThat(rough.value().exact()).isFalse();
    assertThat(rough.value().mean())
        .isCloseTo(truth.value().mean(), within(rough.value().stdError()));
    assertThat(rough.saving().map(Saving::atLeast).orElse(0.0))
        .isLessThanOrEqualTo(truth.gap().upper());
    assertThat(result.bounds()).doesNotContainKey("none");
  }

  @Test
  void aPolicyThatLeavesTheListedActionsIsSolvedAlone() {
    Offers lenient =
        new Offers(7, 1, Stopping.DIE) {
          @Override
          public List<Boolean> actionsAt(int period, Integer left, Draw offer) {
            return List.of(false);
          }

          @Override
          public boolean isFeasible(Seen<Integer> seen, Boolean action) {
            return true;
          }

          @Override
          public double rewardAt(int period, Integer left, Boolean waste, Draw offer) {
            return waste ? -1 : 0;
          }
        };
    Certificate result =
        ENGINE
            .study(lenient)
            .withPolicy("wasteful", seen -> true)
            .certify(Settings.builder().paths(100).build());
    assertThat(result.policies().get("wasteful").value().exact()).isTrue();
    assertThat(result.policies().get("wasteful").gap().mean())
        .isCloseTo((1 - Math.pow(0.95, 7)) / 0.05, within(1e-9));
  }
}
