package org.dualbound.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.scheduling.Instances.DUALBOUND;
import static org.dualbound.scheduling.Instances.EXHAUSTIVE;
import static org.dualbound.scheduling.Instances.job;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.Timeline;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.scheduling.Scheduling.Objective;
import org.junit.jupiter.api.Test;

class ConstraintsTest {
  /** The last job is urgent, but is released at 1; the second follows the first. */
  private static final Scheduling SITE =
      new Scheduling(
              1, List.of(job(1, 4, 8, 0.5), job(1, 1, 3, 0.5), job(50, Distributions.constant(2))))
          .withReleases(job -> job == 2 ? 1 : 0)
          .withPredecessors(job -> job == 1 ? List.of(0) : List.of());

  private static Settings only(String policy, String penalty) {
    return EXHAUSTIVE.toBuilder().policies(List.of(policy)).penalties(List.of(penalty)).build();
  }

  @Test
  void theTunedListKeepsAMachineForAnUrgentRelease() {
    double optimum = 50 * 3 + 9 + 11;
    assertThat(SITE.optimum(1000).orElseThrow().value()).isCloseTo(optimum, within(1e-9));
    assertThat(SITE.optimum(1000).orElseThrow().firstAction()).startsWith("wait");
    assertThat(
            DUALBOUND
                .study(SITE)
                .certify(only("tuned-list", "start-time"))
                .policies()
                .get("tuned-list")
                .value()
                .mean())
        .isCloseTo(optimum, within(1e-9));
  }

  @Test
  void fastCodeAgreesWithSteppingThroughTheModel() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      boolean makespan = seed % 2 == 0;
      Scheduling model =
          Instances.constrained(Instances.finite(random, 2 + random.nextInt(9)), random, makespan);
      ListPolicy policy =
          new ListPolicy(model, model.wseptOrder()).withReserves(job -> random.nextInt(3));
      Penalty<ShopState, Action> penalty =
          makespan ? StartWeightPenalty.none(model) : new SingleMachinePenalty(model);
      double[] path = Instances.path(model, random);
      double cost = 0;
      double charge = 0;
      int started = 0;
      for (ShopState state = model.start(); !model.isFinal(state.view()); ) {
        assertThat(model.unstarted(state.view())).hasSize(path.length - started);
        Action action = policy.decide(state.view());
        assertThat(model.isFeasible(state.view(), action)).isTrue();
        Draw draw = action instanceof Action.Start start ? Draw.of(path[start.job()]) : Draw.EMPTY;
        started += action instanceof Action.Start ? 1 : 0;
        cost += model.reward(state, action, draw);
        charge +=
            penalty.continuation(state, action, draw)
                - penalty.expectedContinuation(state, action).orElseThrow();
        state = model.next(state, action, draw);
      }
      double[] charges = new double[1];
      assertThat(
              model
                  .simulator(policy, List.of(penalty))
                  .orElseThrow()
                  .run(path, charges, new double[1]))
          .as("seed %d", seed)
          .isCloseTo(cost, within(1e-9));
      assertThat(charges[0]).isCloseTo(charge, within(1e-9));
    }
  }

  @Test
  void passesTheConformanceChecks() {
    Random random = new Random(3);
    DUALBOUND.study(SITE).check().assertPassed();
    DUALBOUND
        .study(Instances.constrained(Instances.finite(random, 4), random, true))
        .check()
        .assertPassed();
  }

  @Test
  void aPolicyAndAPenaltyThatKnowNothingOfConstraintsStayValid() {
    Certificate result =
        DUALBOUND
            .study(SITE)
            .withPolicy(
                "last",
                view ->
                    new Action.Start(view.waiting().stream().max(Integer::compare).orElseThrow()))
            .withPenalty(
                "own",
                (state, action, draw) -> action instanceof Action.Start ? 20 * draw.value() : 0)
            .certify(only("last", "own"));
    assertThat(result.policies().get("last").value().mean())
        .isCloseTo(6 + 50 * 8 + 10, within(1e-9));
    assertThat(result.bounds().get("own").value().mean()).isCloseTo(170, within(1e-9));
  }

  private static class OwnSolver implements Penalty<ShopState, Action> {
    @Override
    public double continuation(ShopState state, Action action, Draw draw) {
      return 0;
    }

    @Override
    public Optional<InnerSolver> solver(SolverLimits limits) {
      return Optional.of(path -> InnerResult.relaxed(0));
    }
  }

  private static final class AwareSolver extends OwnSolver implements ConstraintAware {}

  @Test
  void aProofForThePapersProblemIsRefusedBeyondIt() {
    assertThat(new Scheduling(2, SITE.jobs()).objection(new OwnSolver())).isEmpty();
    assertThat(SITE.objection(new AwareSolver())).isEmpty();
    assertThatThrownBy(
            () ->
                DUALBOUND
                    .study(SITE)
                    .withPenalty("own", new OwnSolver())
                    .certify(only("listed", "own")))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("solver()");
    assertThatThrownBy(() -> StartWeightPenalty.startTime(SITE.withObjective(Objective.MAKESPAN)))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("makespan");
  }

  @Test
  void aListOnOneMachineHasAnExactValueUnlessItCanWait() {
    Scheduling model = SITE.withReleases(job -> 0);
    assertThat(model.value(new ListPolicy(model, List.of(1, 0, 2))).orElseThrow().lower())
        .isCloseTo(6 + 8 + 50 * 10, within(1e-9));
    assertThat(SITE.value(new ListPolicy(SITE, List.of(1, 0, 2)))).isEmpty();
  }

  @Test
  void theExplanationListsJobsInTheOrderInWhichTheyStart() {
    assertThat(new ListPolicy(SITE, List.of(2, 1, 0)).explain().orElseThrow().rows())
        .containsExactly(
            List.of(1, "job", 1.0, 6.0, 3),
            List.of(2, "job", 50.0, 2.0, 1),
            List.of(3, "job", 1.0, 2.0, 2));
  }

  @Test
  void withAMachineForEveryJobNoGapIsLeft() {
    Random random = new Random(2);
    for (boolean makespan : List.of(false, true)) {
      Scheduling model =
          Instances.constrained(Instances.exponential(random, 40, 40), random, makespan);
      assertThat(model.shop.hasConstraints()).isTrue();
      assertThat(DUALBOUND.study(model).certify(Settings.builder().paths(50).build()).gap().mean())
          .isCloseTo(0, within(1e-9));
    }
  }

  @Test
  void theTimelineHasThePercentilesOfAKnownLaw() {
    Scheduling model =
        new Scheduling(
                2,
                List.of(
                    new Job("pour", 1, Distributions.constant(3)),
                    new Job("dig", 1, Distributions.uniform(0, 10))))
            .withReleases(job -> 2)
            .withPredecessors(job -> job == 0 ? List.of(1) : List.of());
    Timeline timeline =
        new ListPolicy(model, List.of(0, 1), new Random(1)).timeline().orElseThrow();
    assertThat(timeline.tasks()).extracting(Timeline.Task::name).containsExactly("dig", "pour");
    assertThat(timeline.tasks().get(0).start().p95()).isEqualTo(2);
    Timeline.Percentiles finish = timeline.finish();
    assertThat(new double[] {finish.p5(), finish.median(), finish.p80(), finish.p95()})
        .containsExactly(new double[] {5.5, 10, 13, 14.5}, within(0.15));
  }

  @Test
  void refusesBadConstraints() {
    assertThatThrownBy(() -> SITE.withReleases(job -> Double.NaN))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> SITE.withPredecessors(job -> List.of(3)))
        .isInstanceOf(InputException.class);
  }
}
