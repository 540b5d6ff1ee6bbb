package org.dualbound.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Random;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Penalty;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distributions;
import org.junit.jupiter.api.Test;

class InnerSolverTest {
  private static final SolverLimits EXACT =
      new SolverLimits(OptionalDouble.of(0), OptionalLong.empty());

  @Test
  void everySolverAgreesWithAllStartOrders() {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      int count = 1 + random.nextInt(6);
      Scheduling model =
          seed % 2 == 0
              ? Instances.finite(random, count)
              : Instances.continuous(random, 1 + random.nextInt(4), count);
      List<Penalty<ShopState, Action>> penalties =
          new ArrayList<>(Instances.weightPenalties(model));
      penalties.add(new SingleMachinePenalty(model));
      double[] path = Instances.path(model, random);
      for (Penalty<ShopState, Action> penalty : penalties) {
        assertSolves(penalty, path, BruteForce.inner(model, penalty, path, model.start()), seed);
      }
    }
  }

  @Test
  void theBacklogBoundHoldsWhenSquaredTimesUnderflow() {
    double unit = 1e-170;
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      Scheduling model =
          Instances.generate(
              2, 5, random, r -> Instances.job(1 + r.nextInt(3), Distributions.exponential(unit)));
      SingleMachinePenalty penalty = new SingleMachinePenalty(model);
      double[] path = Instances.path(model, random);
      assertThat(penalty.solver(new SolverLimits(0, 0)).orElseThrow().solve(path).bound())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(BruteForce.inner(model, penalty, path, model.start()) + 1e-9 * unit);
    }
  }

  @Test
  void theSingleMachineSearchAgreesWithAllOrdersOfEightJobs() {
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      Scheduling model = Instances.exponential(random, 2 + seed % 3, 8);
      SingleMachinePenalty penalty = new SingleMachinePenalty(model);
      double[] path = Instances.path(model, random);
      assertSolves(penalty, path, BruteForce.inner(model, penalty, path, model.start()), seed);
    }
  }

  @Test
  void theDeterministicSearchAgreesWithASubsetRecursion() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      double[] weights = new double[9 + random.nextInt(4)];
      double[] times = new double[weights.length];
      List<Job> jobs = new ArrayList<>();
      for (int job = 0; job < times.length; job++) {
        times[job] = seed % 2 == 0 ? 1 + random.nextInt(5) : random.nextExponential();
        weights[job] =
            switch (seed % 5) {
              case 0 -> times[job];
              case 1 -> times[job] * random.nextDouble(1, 1.1);
              case 2 -> 1 + random.nextInt(3);
              default -> random.nextDouble();
            };
        jobs.add(Instances.job(weights[job], Distributions.exponential(1)));
      }
      Scheduling model = new Scheduling(2 + random.nextInt(5), jobs);
      double optimum = BruteForce.deterministic(model.machines(), weights, times);
      assertSolves(StartWeightPenalty.none(model), times, optimum, seed);
    }
  }

  private static void assertSolves(
      Penalty<ShopState, Action> penalty, double[] path, double optimum, int seed) {
    double error = 1e-10 * Math.abs(optimum) + 1e-13;
    InnerResult exact = penalty.solver(EXACT).orElseThrow().solve(path);
    assertThat(exact.bound()).as("seed %d", seed).isCloseTo(optimum, within(error));
    assertThat(exact.best()).as("seed %d", seed).isCloseTo(optimum, within(error));
    for (long effort : new long[] {1, 5, 30, 130}) {
      InnerResult hasty = penalty.solver(new SolverLimits(0, effort)).orElseThrow().solve(path);
      assertThat(optimum)
          .as("seed %d", seed)
          .isBetween(hasty.bound() - error, hasty.best() + error);
    }
    InnerResult rough = penalty.solver(new SolverLimits(0.01, 1_000_000)).orElseThrow().solve(path);
    assertThat(optimum).as("seed %d", seed).isBetween(rough.bound() - error, rough.best() + error);
    assertThat(rough.best() - rough.bound())
        .as("seed %d", seed)
        .isLessThanOrEqualTo(0.01 * Math.abs(rough.bound()) + error);
  }

  @Test
  void noBoundIsLooserThanThePapersRelaxationOrAboveWsept() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int count = 1 + random.nextInt(300);
      Scheduling model =
          seed % 3 == 0
              ? Instances.finite(random, count)
              : Instances.continuous(random, 1 + random.nextInt(40), count);
      double[] path = Instances.path(model, random);
      SolverLimits limits = seed % 2 == 0 ? SolverLimits.DEFAULT : new SolverLimits(0, 1);
      Penalty<ShopState, Action> single = new SingleMachinePenalty(model);
      Penalty<ShopState, Action> startTime = StartWeightPenalty.startTime(model);
      double[] charges = new double[2];
      double cost =
          model
              .simulator(new ListPolicy(model, model.wseptOrder()), List.of(single, startTime))
              .orElseThrow()
              .run(path, charges, new double[2]);
      double error = 1e-10 * (cost + Math.abs(charges[0]) + Math.abs(charges[1]));

      double guarantee = single.guarantee().orElseThrow().limit().applyAsDouble(path);
      assertThat(cost - charges[0] - single.solver(limits).orElseThrow().solve(path).bound())
          .as("(16), seed %d", seed)
          .isBetween(-error, guarantee + error);
      assertThat(startTime.solver(limits).orElseThrow().solve(path).bound())
          .as("Lemma C.2, seed %d", seed)
          .isBetween(lemma(model, path) - error, cost - charges[1] + error);
    }
  }

  /** The right-hand side of (35), with (36) for its first term. */
  static double lemma(Scheduling model, double[] path) {
    double machines = model.machines();
    double work = 0;
    double bound = 0;
    for (int index : model.wseptOrder()) {
      Job job = model.jobs().get(index);
      double time = path[index];
      if (time > 0) {
        bound += job.ratio() * time * (work / machines + (machines + 1) / (2 * machines) * time);
        bound += job.weight() * time - job.ratio() * time * time;
        work += time;
      }
    }
    return bound;
  }

  @Test
  void aResultDoesNotDependOnEarlierPaths() {
    Random random = new Random(1);
    for (int count : new int[] {8, 14, 80}) {
      Scheduling model = Instances.finite(random, count);
      List<Penalty<ShopState, Action>> penalties =
          new ArrayList<>(Instances.weightPenalties(model));
      penalties.add(new SingleMachinePenalty(model));
      for (Penalty<ShopState, Action> penalty : penalties) {
        InnerSolver used = penalty.solver(SolverLimits.DEFAULT).orElseThrow();
        for (int i = 0; i < 30; i++) {
          double[] path = Instances.path(model, random);
          assertThat(used.solve(path))
              .isEqualTo(penalty.solver(SolverLimits.DEFAULT).orElseThrow().solve(path));
        }
      }
    }
  }
}
