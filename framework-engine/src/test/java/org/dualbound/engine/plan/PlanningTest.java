package org.dualbound.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;
import static org.dualbound.engine.Runs.using;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.dualbound.api.Horizon;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Sense;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Runs;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Plan;
import org.junit.jupiter.api.Test;

/** What a run sets out to do, and that it answers whatever happens. */
class PlanningTest {
  private static final Settings DEFAULTS = Settings.builder().build();

  /** A walk that is pushed up or down, and pays for its distance from zero. */
  private record Walk(Source noise, Horizon horizon, AtomicInteger steps)
      implements StationaryModel<Double, Integer> {
    Walk(Source noise, Horizon horizon) {
      this(noise, horizon, new AtomicInteger());
    }

    @Override
    public Sense sense() {
      return Sense.MINIMIZE;
    }

    @Override
    public Double initial() {
      return 0.0;
    }

    @Override
    public List<Integer> actionsFrom(Double place) {
      return List.of(0, 1);
    }

    @Override
    public double rewardFrom(Double place, Integer back, Draw draw) {
      return place * place + back;
    }

    @Override
    public Double nextFrom(Double place, Integer back, Draw draw) {
      steps.incrementAndGet();
      return Math.max(-3, Math.min(3, back == 1 ? 0 : place)) + draw.value();
    }
  }

  private static final Distribution COIN = Distributions.empirical(-1, 1);
  private static final Distribution NORMAL = Distributions.normal(0, 0.5);

  private static List<String> running(Plan plan) {
    return plan.steps().stream()
        .filter(step -> step.status() != Plan.Status.SKIPPED)
        .map(Plan.Step::name)
        .toList();
  }

  @Test
  void aPlanTakesNoStepOfTheModelAndSharesOutOneBudget() {
    Walk model = new Walk(COIN, Horizon.periods(5));
    var study = ENGINE.study(model);

    Plan plan = study.plan(DEFAULTS);

    assertThat(model.steps()).hasValue(0);
    assertThat(running(plan))
        .containsExactly("policies", "exact", "learning", "hindsight", "greedy", "paths");
    assertThat(plan.steps().stream().mapToDouble(Plan.Step::share).sum())
        .isCloseTo(1, within(0.011));
    assertThat(study.certify().plan()).isEqualTo(plan);
    assertThat(running(study.plan(using("greedy", "none").build())))
        .containsExactly("policies", "hindsight", "greedy", "paths");
  }

  @Test
  void anExactVerdictRunsNoPathUnlessAnOutputAsks() {
    var study = ENGINE.study(new Walk(COIN, Horizon.periods(30)));

    assertThat(study.certify().paths()).isZero();
    assertThat(study.certify().bounds()).containsOnlyKeys("ideal");
    assertThat(study.certify(Settings.builder().everyBound(true).build()).bounds())
        .containsKeys("ideal", "none", "continuation");
    assertThat(Runs.column(study, Settings.builder().paths(7).build(), "policy:optimal"))
        .hasSize(7);
  }

  @Test
  void twoBoundsThatAreTheSameAreShownOnce() {
    Certificate result =
        ENGINE
            .study(new Walk(NORMAL, Horizon.periods(3)))
            .certify(using("greedy", "none", "continuation").paths(100).build());

    assertThat(result.bounds().get("none")).isEqualTo(result.bounds().get("continuation"));
    assertThat(Dualbound.text(result)).containsOnlyOnce("none = continuation");
  }

  @Test
  void aModelWithNoBoundStillHasItsPoliciesValuedAndOneReason() {
    Certificate result =
        ENGINE.study(new Walk(NORMAL, Horizon.average())).withPolicy("reset", at -> 1).certify();

    Estimate value = result.policies().get("reset").value();
    assertThat(value.mean()).isCloseTo(1.25, within(4 * value.stdError()));
    assertThat(result.doubts()).isEmpty();
    assertThat(result.notes())
        .filteredOn(note -> note.startsWith("No bound"))
        .singleElement()
        .asString()
        .contains("use discrete");
  }

  @Test
  void aStopInCodeThatNeverReturnsStillValuesThePolicies() {
    CountDownLatch entered = new CountDownLatch(1);
    CountDownLatch released = new CountDownLatch(1);
    Penalty<At<Double>, Integer> stuck =
        (at, action, draw) -> {
          entered.countDown();
          Uninterruptibles.awaitUninterruptibly(released);
          return 0;
        };
    RunListener impatient =
        new RunListener() {
          @Override
          public boolean shouldStop() {
            return entered.getCount() == 0;
          }
        };
    var study =
        ENGINE
            .study(new Walk(NORMAL, Horizon.periods(3)))
            .withPolicy("reset", at -> 1)
            .withPenalty("stuck", stuck);

    Certificate result = study.certify(using("reset", "stuck").build(), impatient);
    released.countDown();

    Estimate value = result.policies().get("reset").value();
    assertThat(result.partial()).isTrue();
    assertThat(value.mean()).isCloseTo(3.5, within(5 * value.stdError()));
  }
}
