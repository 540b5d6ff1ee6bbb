package org.dualbound.engine.method.endless;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dualbound.engine.Runs.ENGINE;

import java.time.Duration;
import java.util.List;
import org.dualbound.api.Bracket;
import org.dualbound.api.Horizon;
import org.dualbound.api.LimitException;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;
import org.dualbound.engine.RunException;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.junit.jupiter.api.Test;

/** Whole runs of models with closed forms, and what is refused. */
class EndlessRunsTest {
  private static final Horizon DISCOUNTED = Horizon.discounted(0.9);

  private static Settings.Builder upTo(int states) {
    return Settings.builder().stateLimit(states).paths(2000);
  }

  /** Its long steps bound every policy's cost from above. */
  private static class BoundedClimb extends Climb {
    BoundedClimb(Horizon horizon) {
      super(horizon);
    }

    @Override
    public Bracket valueRange(Long height) {
      return new Bracket(0, cost(height, 2));
    }
  }

  /** A short step stays at the top of three rungs, and a long one goes on for ever. */
  private static class Ladder extends Climb {
    Ladder() {
      super(Horizon.average());
    }

    @Override
    public List<Integer> actionsFrom(Long height) {
      return List.of(1);
    }

    @Override
    public boolean isFeasible(At<Long> at, Integer step) {
      return true;
    }

    @Override
    public Long nextFrom(Long height, Integer step, Draw draw) {
      return step == 1 ? (height + 1) % 3 : height + 1;
    }
  }

  @Test
  void bothEndsOfARangeMakeEndlessStatesExact() {
    Climb model = new BoundedClimb(DISCOUNTED);
    Certificate result =
        ENGINE.study(model).withPolicy("long", at -> 2).certify(upTo(2000).build());

    assertThat(result.bounds().get("ideal").limit()).isBetween(45 - 1e-6, 45.0);
    assertThat(result.policies().get("optimal").proven().upper()).isBetween(45.0, 45 + 1e-6);
    assertThat(result.policies().get("long").value().exact()).isTrue();
    assertThat(result.policies().get("long").gap().upper()).isCloseTo(45, within(1e-5));
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void fewStatesGiveAProvenBoundAndValuesWithNoBias() {
    Certificate result =
        ENGINE.study(new Climb(DISCOUNTED)).withPolicy("long", at -> 2).certify(upTo(12).build());
    Estimate value = result.policies().get("long").value();

    assertThat(result.bounds().get("ideal").limit()).isBetween(10.0, 44.0);
    assertThat(value.exact()).isFalse();
    assertThat(value.stdError()).isBetween(0.1, 3.0);
    assertThat(value.mean()).isCloseTo(90, within(4 * value.stdError()));
    assertThat(result.notes()).anyMatch(note -> note.contains("'stateLimit'"));
  }

  @Test
  void aTinyChanceOfAHugeCostIsNotMissed() {
    double chance = 1e-14;
    Climb model =
        new Climb(DISCOUNTED) {
          @Override
          public Source noise() {
            return Distributions.bernoulli(chance, 1);
          }

          @Override
          public double rewardFrom(Long height, Integer step, Draw draw) {
            return height > 5 ? 1e15 : 1;
          }

          @Override
          public Long nextFrom(Long height, Integer step, Draw draw) {
            return height > 0 ? height + 1 : (long) draw.value();
          }
        };
    Certificate result = ENGINE.study(model).certify(upTo(3).build());
    double truth = 10 + 10 * chance * Math.pow(0.9, 6) * 1e15 * 10;

    assertThat(result.policies().get("optimal").value().mean())
        .isCloseTo(truth, withinPercentage(15));
    assertThat(result.gap().upper()).isGreaterThan(0.85 * (truth - 10));
  }

  @Test
  void oneEndAloneIsNeverCalledExact() {
    var study = ENGINE.study(new Climb(DISCOUNTED));
    var solution = study.solve(upTo(2000).build(), new RunListener() {});

    assertThat(solution.bracket().lower()).isBetween(45 - 1e-6, 45.0);
    assertThat(solution.bracket().upper()).isInfinite();
    assertThat(solution.notes()).first().asString().contains("valueRange()");
    assertThatThrownBy(() -> study.exact(upTo(2000).build())).hasMessageContaining("only known");
  }

  @Test
  void aFamilyIsTriedByItsDrawsWhereStatesAreEndless() {
    Certificate result =
        ENGINE
            .study(new BoundedClimb(DISCOUNTED))
            .withPolicy("fixed", Policy.bestOf(List.of(2, 1), step -> at -> step))
            .certify(upTo(2000).build());

    assertThat(result.policies().get("fixed").value().mean()).isCloseTo(45, within(1e-6));
  }

  @Test
  void aPathThatEndsIsWorthNothingMore() {
    for (Horizon horizon : List.of(DISCOUNTED, Horizon.average(), Horizon.periods(500, 0.9))) {
      Climb model =
          new Climb(horizon) {
            @Override
            public List<Integer> actionsFrom(Long height) {
              return height > 1 ? List.of() : List.of(1);
            }
          };
      // It reaches the height 1 with a discounted chance of 0.45 / 0.55, and stays 1 / 0.55
      // periods.
      assertThat(ENGINE.study(model).exact().value())
          .isCloseTo(horizon.isAverage() ? 0 : 0.45 / 0.55 / 0.55, within(1e-8));
    }
  }

  @Test
  void anAverageThatNeverSettlesIsDoubted() {
    Certificate result =
        ENGINE
            .study(new Ladder())
            .withPolicy("long", at -> 2)
            .certify(Settings.builder().stateLimit(50).time(Duration.ofSeconds(2)).build());

    assertThat(result.policies().get("optimal").value().mean()).isCloseTo(1, within(1e-8));
    assertThat(result.doubts()).anyMatch(doubt -> doubt.contains("'long' still moves"));
  }

  @Test
  void aRefusalNamesItsRemedy() {
    Climb silent =
        new Climb(DISCOUNTED) {
          @Override
          public Bracket periodRewardRange() {
            return Bracket.UNKNOWN;
          }
        };
    Climb continuous =
        new Climb(DISCOUNTED) {
          @Override
          public Source noise() {
            return Distributions.uniform(0, 1);
          }
        };

    assertRefused(new Climb(Horizon.average()), "use a discount");
    assertThatThrownBy(() -> ENGINE.study(silent).exact(upTo(100).build()))
        .hasMessageContaining("periodRewardRange()");
    assertThatThrownBy(() -> ENGINE.study(continuous).exact())
        .hasMessageContaining("use discrete distributions");
  }

  private static void assertRefused(Climb model, String remedy) {
    assertThatThrownBy(() -> ENGINE.study(model).certify(upTo(100).build()))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining(remedy);
  }

  @Test
  void periodsThatDifferAreNotSolvedAsAlike() {
    class Salvaged extends Climb {
      Salvaged(Horizon horizon) {
        super(horizon);
      }

      @Override
      public double rewardAt(int period, Long height, Integer step, Draw draw) {
        return period == 2 ? (double) -height : 0;
      }
    }
    assertRefused(new Salvaged(DISCOUNTED), "overrides rewardAt()");
    assertThat(ENGINE.study(new Salvaged(Horizon.periods(3))).exact().value()).isEqualTo(-2);
  }

  @Test
  void noOtherBoundCertifiesAShorterProblem() {
    var study =
        ENGINE.study(new BoundedClimb(DISCOUNTED)).withPenalty("mine", (at, step, draw) -> 0);

    assertThat(study.certify(upTo(2000).build()).bounds()).containsOnlyKeys("ideal");
    assertThatThrownBy(() -> study.certify(upTo(2000).penalties(List.of("mine")).build()))
        .hasMessageContaining("no last period");
    assertThatThrownBy(() -> study.certify(upTo(2000).penalties(List.of("none")).build()))
        .hasMessageContaining("no last period");
  }

  @Test
  void anInfeasibleActionStopsTheRun() {
    var study = ENGINE.study(new BoundedClimb(DISCOUNTED)).withPolicy("rest", at -> 0);

    assertThatThrownBy(() -> study.certify(upTo(2000).build()))
        .isInstanceOf(RunException.class)
        .hasMessageContainingAll("'rest'", "not feasible");
  }

  @Test
  void overSomePeriodsTheGenericSearchAgrees() {
    var study = ENGINE.study(new Climb(Horizon.periods(6))).withPolicy("long", at -> 2);
    Certificate result = study.certify();

    assertThat(result.bounds().get("ideal").value().mean()).isCloseTo(7.5, within(1e-12));
    assertThat(result.policies().get("long").gap().upper()).isCloseTo(7.5, within(1e-9));
    study.check().assertPassed();
  }
}
