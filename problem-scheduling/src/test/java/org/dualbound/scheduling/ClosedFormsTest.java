package org.dualbound.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Penalty;
import org.dualbound.api.Simulator;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distributions;
import org.junit.jupiter.api.Test;

class ClosedFormsTest {
  @Test
  void whatIsStatedExactlyIsTheMeanOverAllPaths() {
    int stated = 0;
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      Scheduling model = new Scheduling(seed % 3 == 0 ? 4 : 1, Instances.finite(random, 4).jobs());
      List<Integer> order = new ArrayList<>(model.wseptOrder());
      Collections.shuffle(order, random);
      ListPolicy policy = new ListPolicy(model, order);
      Simulator simulator = model.simulator(policy, List.of()).orElseThrow();
      assertThat(model.value(policy).orElseThrow().lower())
          .isCloseTo(
              BruteForce.mean(model, path -> simulator.run(path, new double[0], new double[0])),
              within(1e-9));
      List<Penalty<ShopState, Action>> penalties =
          new ArrayList<>(Instances.weightPenalties(model));
      penalties.add(new SingleMachinePenalty(model));
      for (Penalty<ShopState, Action> penalty : penalties) {
        if (penalty.exactBound().isPresent()) {
          InnerSolver solver = penalty.solver(SolverLimits.DEFAULT).orElseThrow();
          assertThat(penalty.exactBound().getAsDouble())
              .as("seed %d", seed)
              .isCloseTo(BruteForce.mean(model, path -> solver.solve(path).bound()), within(1e-9));
          stated++;
        }
      }
    }
    assertThat(stated).isEqualTo(3 * 60);
  }

  @Test
  void nothingIsStatedBetweenOneMachineAndOneForEachJob() {
    Scheduling model = Instances.exponential(new Random(1), 2, 5);
    assertThat(model.value(new ListPolicy(model, model.wseptOrder()))).isEmpty();
    assertThat(StartWeightPenalty.startTime(model).exactBound()).isEmpty();
    assertThat(new SingleMachinePenalty(model).exactBound()).isEmpty();
  }

  @Test
  void moreEffortLeavesLessSlack() {
    for (int count : new int[] {30, 200}) {
      Random random = new Random(count);
      Scheduling model =
          Instances.generate(
              count / 6,
              count,
              random,
              r -> Instances.job(r.nextDouble(1, 10), Distributions.constant(r.nextDouble(1, 10))));
      double[] path = Instances.path(model, random);
      StartWeightPenalty penalty = StartWeightPenalty.none(model);
      InnerResult usual = penalty.solver(SolverLimits.DEFAULT).orElseThrow().solve(path);
      InnerResult patient = penalty.solver(new SolverLimits(0, 100_000)).orElseThrow().solve(path);
      assertThat(patient.bound())
          .as("%d jobs", count)
          .isGreaterThan(usual.bound())
          .isLessThanOrEqualTo(usual.best());
    }
  }
}
