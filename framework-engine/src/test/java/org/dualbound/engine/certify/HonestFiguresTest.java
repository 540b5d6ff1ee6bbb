package org.dualbound.engine.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;
import static org.dualbound.engine.Runs.using;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.dualbound.api.Horizon;
import org.dualbound.api.InputException;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Runs;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Saving;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Figures that rounding, rare outcomes or an odd policy could make false, each beside its true
 * value.
 */
class HonestFiguresTest {
  /**
   * A queue with room for 40, which grows with chance 0.2 and costs much when full. Action 1 wastes
   * a unit.
   */
  private record Buffer(double whenFull, Horizon horizon)
      implements StationaryModel<Integer, Integer> {
    @Override
    public Sense sense() {
      return Sense.MINIMIZE;
    }

    @Override
    public Source noise() {
      return Distributions.bernoulli(0.2, 1);
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Integer> actionsFrom(Integer length) {
      return List.of(0, 1);
    }

    @Override
    public double rewardFrom(Integer length, Integer waste, Draw draw) {
      return length + (length == 40 ? whenFull : 0) + waste;
    }

    @Override
    public Integer nextFrom(Integer length, Integer waste, Draw draw) {
      return draw.value() == 1 ? Math.min(40, length + 1) : Math.max(0, length - 1);
    }
  }

  /** Action 1 earns the prize times a draw of mean 1, and action 0 a hundredth. */
  private record Prize(double prize, Horizon horizon) implements StationaryModel<Integer, Integer> {
    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public Source noise() {
      return Distributions.bernoulli(0.5, 2);
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Integer> actionsFrom(Integer state) {
      return List.of(0, 1);
    }

    @Override
    public double rewardFrom(Integer state, Integer action, Draw draw) {
      return action == 1 ? prize * draw.value() : 0.01;
    }

    @Override
    public Integer nextFrom(Integer state, Integer action, Draw draw) {
      return (int) draw.value();
    }
  }

  /** Sales of mean 1000, and a rare fire. Insurance costs a share of the sales. */
  private record Insurance(double chance, double damage, double premium)
      implements PeriodModel<Integer, Boolean> {
    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public List<Source> sources() {
      return List.of(
          Source.vector(
              List.of(Distributions.normal(1000, 400), Distributions.bernoulli(chance, damage))));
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
    public double rewardAt(int period, Integer state, Boolean insure, Draw draw) {
      return insure ? (1 - premium) * draw.get(0) : draw.get(0) - draw.get(1);
    }

    @Override
    public Integer nextAt(int period, Integer state, Boolean insure, Draw draw) {
      return 0;
    }
  }

  private static List<Horizon> horizons() {
    return List.of(Horizon.average(), Horizon.discounted(0.9), Horizon.periods(20));
  }

  private static double periods(Horizon horizon) {
    return horizon.isAverage() ? 1 : horizon.isEndless() ? 10 : 20;
  }

  private static void assertHolds(Estimate estimate, double truth) {
    assertThat(estimate.mean())
        .isCloseTo(truth, within(4 * estimate.stdError() + 1e-8 * Math.abs(truth)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e9, 1e15, 1e30})
  void aHugeCostInAnUnlikelyStateCountsAsFarAsItIsLikely(double whenFull) {
    double full = 0.75 * Math.pow(0.25, 40);

    Certificate result =
        ENGINE
            .study(new Buffer(whenFull, Horizon.average()))
            .withPolicy("wasteful", at -> 1)
            .certify();

    assertThat(result.policies().get("optimal").value().exact()).isTrue();
    assertHolds(result.policies().get("optimal").value(), 1 / 3.0 + full * whenFull);
    assertThat(result.policies().get("wasteful").gap().upper()).isBetween(1.0, 1.01);
  }

  @ParameterizedTest
  @MethodSource("horizons")
  void aSmallValueIsNotLostBesideAHugeOptimum(Horizon horizon) {
    Estimate idle =
        ENGINE
            .study(new Prize(1e12, horizon))
            .withPolicy("idle", at -> 0)
            .certify()
            .policies()
            .get("idle")
            .value();

    assertThat(idle.exact()).isTrue();
    assertHolds(idle, 0.01 * periods(horizon));
  }

  @Test
  void aPolicyThatReadsThePeriodGetsItsTrueValue() {
    for (Horizon horizon : List.of(Horizon.discounted(0.9), Horizon.average())) {
      var study =
          ENGINE
              .study(new Prize(1, horizon))
              .withPolicy("fourth", at -> at.period() % 4 == 0 ? 1 : 0);

      Estimate value = study.certify().policies().get("fourth").value();

      assertThat(value.exact()).isFalse();
      assertHolds(
          value, horizon.isAverage() ? 0.01 + 0.99 / 4 : 0.1 + 0.99 / (1 - Math.pow(0.9, 4)));
    }
  }

  @ParameterizedTest
  @MethodSource("horizons")
  void aRandomizedPolicyIsSampledWithTheSameDigitsOnAnyThreads(Horizon horizon) {
    var study =
        ENGINE
            .study(new Prize(1, horizon))
            .withPolicy("coin", Policy.randomized((at, random) -> random.nextInt(2)));

    Certificate result = study.certify(Settings.builder().threads(2).build());

    assertHolds(result.policies().get("coin").value(), 0.505 * periods(horizon));
    assertThat(result.policies().get("coin").gap().exact()).isFalse();
    assertThat(Runs.figures(study.certify(Settings.builder().threads(1).build())))
        .isEqualTo(Runs.figures(result));
    study.check().assertPassed();
  }

  @ParameterizedTest
  @MethodSource("horizons")
  void aPolicyWithAGeneratorOrAMemoryOfItsOwnIsRefused(Horizon horizon) {
    Random coin = new Random(1);
    AtomicInteger calls = new AtomicInteger();
    List<Policy<At<Integer>, Integer>> hidden =
        List.of(
            at -> coin.nextInt(2),
            at -> coin.nextInt(100) == 0 ? 1 : 0,
            at -> calls.incrementAndGet() % 2);
    for (Policy<At<Integer>, Integer> policy : hidden) {
      var study = ENGINE.study(new Prize(1, horizon)).withPolicy("mine", policy);

      assertThatThrownBy(study::certify)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("Policy.randomized");
      assertThat(study.check().failures()).isNotEmpty();
    }
  }

  @Test
  void aSavingAllowsForOutcomesThatTheRunDidNotDraw() {
    var study =
        ENGINE
            .study(new Insurance(1e-5, 250_000, 0.001))
            .withPolicy("insured", at -> true)
            .withPolicy("bare", at -> false);
    for (int seed = 1; seed <= 10; seed++) {
      Certificate result =
          study.simulate(
              Settings.builder().seed(seed).policies(List.of("insured", "bare")).build());

      assertThat(result.policies().get("insured").saving().map(Saving::atLeast).orElse(0.0))
          .isZero();
    }
  }

  @Test
  void aRunThatIsCutShortIsJudgedByThePathsThatRan() {
    var study = ENGINE.study(new Insurance(1e-7, 1e9, 0.01)).withPolicy("bare", at -> false);
    Settings.Builder huge = using("bare", "none").paths(1_000_000_000);
    for (Settings settings : List.of(huge.build(), huge.time(Duration.ofHours(1)).build())) {
      AtomicInteger ran = new AtomicInteger();
      RunListener impatient =
          new RunListener() {
            @Override
            public void finished(long path, double[] values) {
              ran.incrementAndGet();
            }

            @Override
            public boolean shouldStop() {
              return ran.get() > 20_000;
            }
          };

      Certificate result = study.certify(settings, impatient);

      assertThat(result.gap().upper() >= 90 || !result.doubts().isEmpty()).isTrue();
      assertThat(result.doubts().isEmpty()).isEqualTo(settings.time().isPresent());
    }
  }

  @Test
  void aDifferenceThatNeverVariedStillHasAMargin() {
    var study =
        ENGINE
            .study(new Prize(1, Horizon.periods(20)))
            .withPolicy("always", at -> 1)
            .withPolicy(
                "nearly",
                Policy.randomized((at, random) -> random.nextInt(1_000_000) == 0 ? 0 : 1));

    Estimate nearly = study.certify().policies().get("nearly").value();

    assertThat(nearly.stdError()).isPositive();
    assertHolds(nearly, 20 * (1 - 0.99e-6));
  }

  @Test
  void theVerdictSaysThatItCoversTheListedActions() {
    assertThat(Dualbound.text(ENGINE.study(new Prize(1, Horizon.periods(3))).certify()))
        .contains("with the listed actions, no policy can");
  }
}
