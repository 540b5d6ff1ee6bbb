package org.dualbound.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.scheduling.Instances.DUALBOUND;
import static org.dualbound.scheduling.Instances.EXHAUSTIVE;
import static org.dualbound.scheduling.Instances.job;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.dualbound.api.InputException;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Conformance;
import org.junit.jupiter.api.Test;

class ProcessTest {
  private static final Scheduling THREE =
      new Scheduling(2, List.of(job(1, 2, 9, 0.5), job(2, 4, 6, 0.5), job(3, 1, 3, 0.5)));

  private static ShopState start(ShopState state, int job, double time) {
    return THREE.next(state, new Action.Start(job), Draw.of(time));
  }

  @Test
  void aViewShowsATimeOnlyOnceItsJobHasEnded() {
    ShopState quick = start(THREE.start(), 0, 2);
    ShopState slow = start(THREE.start(), 0, 9);
    assertThat(quick.view()).isEqualTo(slow.view());
    assertThat(THREE.actions(slow.view()))
        .containsExactly(new Action.Start(1), new Action.Start(2), new Action.Wait(2));

    Action wait = new Action.Wait(3);
    assertThat(THREE.next(quick, wait, Draw.EMPTY).view())
        .isEqualTo(new ShopView(2, Set.of(1, 2), List.of()));
    assertThat(THREE.next(slow, wait, Draw.EMPTY).view())
        .isEqualTo(new ShopView(3, Set.of(1, 2), List.of(new ShopView.Running(0, 0))));
  }

  @Test
  void theOrderOfSimultaneousStartsLeavesNoTrace() {
    Scheduling model = new Scheduling(3, THREE.jobs());
    ShopState one = model.next(start(model.start(), 0, 9), new Action.Start(1), Draw.of(4));
    ShopState other = model.next(start(model.start(), 1, 4), new Action.Start(0), Draw.of(9));
    assertThat(one).isEqualTo(other).hasSameHashCodeAs(other);
  }

  @Test
  void aPolicyMayWaitOnlyForTheFutureAndWhileAJobRuns() {
    ShopView busy = start(THREE.start(), 0, 9).view();
    assertThat(THREE.isFeasible(busy, new Action.Wait(0.1))).isTrue();
    assertThat(THREE.isFeasible(busy, new Action.Wait(0))).isFalse();
    assertThat(THREE.isFeasible(busy, new Action.Wait(Double.NaN))).isFalse();
    assertThat(THREE.isFeasible(busy, new Action.Start(0))).isFalse();
    assertThat(THREE.isFeasible(busy, new Action.Start(-1))).isFalse();
    assertThat(THREE.isFeasible(THREE.start().view(), new Action.Wait(1))).isFalse();
  }

  @Test
  void continuousTimesLeaveWaitsUnlistedUnlessWaitingCannotPay() {
    assertThat(Instances.exponential(new Random(1), 2, 3).unlistedActions()).isPresent();
    assertThat(Instances.exponential(new Random(1), 1, 3).unlistedActions()).isEmpty();
  }

  @Test
  void passesTheConformanceChecks() {
    Random random = new Random(1);
    for (Scheduling model :
        List.of(THREE, Instances.finite(random, 5), Instances.continuous(random, 2, 5))) {
      Conformance conformance = DUALBOUND.study(model).check();
      conformance.assertPassed();
      assertThat(conformance.findings()).anyMatch(one -> one.status() == Conformance.Status.PASSED);
    }
  }

  @Test
  void fastCodeAgreesWithAnOutsidersLambdas() {
    ListPolicy list = new ListPolicy(THREE, List.of(2, 0, 1));
    StartWeightPenalty penalty = StartWeightPenalty.startTime(THREE);
    Certificate result =
        DUALBOUND
            .study(THREE)
            .withPolicy("fast", list)
            .withPolicy("slow", view -> list.decide(view))
            .withPenalty(
                "lambda", (state, action, draw) -> penalty.continuation(state, action, draw))
            .certify(
                EXHAUSTIVE.toBuilder()
                    .policies(List.of("fast", "slow"))
                    .penalties(List.of("start-time", "lambda"))
                    .build());
    assertThat(result.policies().get("fast").value().mean())
        .isCloseTo(1 * 5.5 + 3 * 2 + 2 * (5 + (1 + 1 + 2 + 3) / 4.0), within(1e-9))
        .isCloseTo(result.policies().get("slow").value().mean(), within(1e-9));
    assertThat(result.bounds().get("lambda").value().mean())
        .isCloseTo(result.bounds().get("start-time").value().mean(), within(1e-9));
  }

  @Test
  void tiesGoToTheEarlierRowAndJobsWithoutTimeGoFirst() {
    Scheduling model =
        new Scheduling(
            1,
            List.of(
                job(0, Distributions.constant(1)),
                job(2, Distributions.constant(4)),
                job(1, Distributions.constant(2)),
                job(0, Distributions.constant(0))));
    assertThat(model.wseptOrder()).containsExactly(3, 1, 2, 0);
    assertThat(new ListPolicy(model, model.wseptOrder()).explain().orElseThrow().rows().get(1))
        .containsExactly(2, "job", 2.0, 4.0);
  }

  @Test
  void anInfiniteVarianceGivesABoundButNoGuarantee() {
    Scheduling model =
        Instances.generate(
            2, 5, new Random(1), r -> job(r.nextDouble(), Distributions.pareto(1.5, 1)));
    Certificate result = DUALBOUND.study(model).certify(Settings.builder().paths(200).build());
    assertThat(result.guarantees()).containsOnlyKeys("single-machine");
    assertThat(result.bounds().get("start-time").value().mean()).isFinite();
  }

  @Test
  void anyNumberOfSpareMachinesCostsNothing() {
    Certificate result =
        DUALBOUND.study(new Scheduling(Integer.MAX_VALUE, THREE.jobs())).certify(EXHAUSTIVE);
    assertThat(result.bounds().get("priced").value().mean()).isCloseTo(21.5, within(1e-9));
    assertThat(result.gap().mean()).isCloseTo(0, within(1e-9));
  }

  @Test
  void refusesBadInput() {
    assertThatThrownBy(() -> job(-1, 1, 2, 0.5)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> job(1, -1, 2, 0.5)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> new Scheduling(0, THREE.jobs())).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> new ListPolicy(THREE, List.of(0, 1, 1))).hasMessageContaining("once");
    StartWeightPenalty.Shape negative =
        new StartWeightPenalty.Shape() {
          @Override
          public double value(int job, double time) {
            return time - 1.5;
          }

          @Override
          public double mean(int job) {
            return THREE.sources().get(job).mean() - 1.5;
          }
        };
    assertThatThrownBy(
            () ->
                new StartWeightPenalty(THREE, negative)
                    .solver(SolverLimits.DEFAULT)
                    .orElseThrow()
                    .solve(new double[] {2, 4, 1}))
        .hasMessageContaining("not negative");
  }
}
