package org.dualbound.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.scheduling.Instances.DUALBOUND;
import static org.dualbound.scheduling.Instances.job;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.scheduling.Scheduling.Objective;
import org.dualbound.scheduling.bound.TimeIndexedPenalty;
import org.junit.jupiter.api.Test;

class ConstrainedSolversTest {
  private static Scheduling model(int seed, Random random, int count, boolean makespan) {
    return Instances.constrained(
        seed % 4 < 2
            ? Instances.finite(random, count)
            : Instances.continuous(random, 1 + random.nextInt(3), count),
        random,
        makespan);
  }

  /** Every third path has times far outside the usual ones. */
  private static double[] path(int seed, Scheduling model, Random random) {
    double[] path = Instances.path(model, random);
    for (int job = 0; job < path.length && seed % 3 == 0; job++) {
      path[job] *= new double[] {1e-200, 1e-3, 1, 1, 5, 1e12}[random.nextInt(6)];
    }
    return path;
  }

  @Test
  void theSearchAgreesWithAllOrdersAndIsValidWhenCutShort() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      Scheduling model = model(seed, random, 2 + random.nextInt(seed < 12 ? 7 : 5), seed % 2 == 0);
      double[] path = path(seed, model, random);
      double[] least = {Double.POSITIVE_INFINITY};
      BruteForce.schedules(
          model,
          path,
          () -> 0,
          starts -> least[0] = Math.min(least[0], model.shop.cost(starts, path)));
      double error = 1e-10 * least[0] + 1e-13;
      for (long effort : new long[] {0, 3, 30, 1_000_000}) {
        InnerResult result =
            StartWeightPenalty.none(model)
                .solver(new SolverLimits(0, effort))
                .orElseThrow()
                .solve(path);
        assertThat(least[0])
            .as("seed %d", seed)
            .isBetween(result.bound() - error, result.best() + error);
        if (effort > 30) {
          assertThat(result.bound()).as("seed %d", seed).isCloseTo(result.best(), within(error));
        }
      }
    }
  }

  @Test
  void noScheduleBeatsTheTimeIndexedBoundHoweverItIdles() {
    for (int seed = 0; seed < 80; seed++) {
      Random random = new Random(seed);
      Scheduling model = model(seed, random, 2 + random.nextInt(4), false);
      TimeIndexedPenalty penalty = TimeIndexedPenalty.of(model.shop, random);
      InnerSolver solver = penalty.solver(SolverLimits.DEFAULT).orElseThrow();
      solver.solve(Instances.path(model, random));
      double[] path = path(seed, model, random);
      double bound = solver.solve(path).bound();
      assertThat(bound)
          .isFinite()
          .isEqualTo(penalty.solver(SolverLimits.DEFAULT).orElseThrow().solve(path).bound());
      double cell = penalty.plan().grid.step();
      double[] least = {Double.POSITIVE_INFINITY};
      for (double idle : new double[] {0, 0.5, 3, 30}) {
        BruteForce.schedules(
            model,
            path,
            () -> random.nextBoolean() ? 0 : idle * cell * random.nextDouble(),
            starts -> {
              double cost = model.shop.cost(starts, path);
              least[0] =
                  Math.min(
                      least[0], cost * (1 + 1e-10) - penalty.total(model.byRatio, starts, path));
            });
      }
      assertThat(bound)
          .as("seed %d", seed)
          .isLessThanOrEqualTo(least[0] + 1e-10 * Math.abs(bound) + 1e-12);
    }
  }

  @Test
  void theTimeIndexedChargeHasMeanZeroAtAnyStart() {
    Random random = new Random(1);
    Scheduling model = Instances.constrained(Instances.exponential(random, 2, 8), random, false);
    TimeIndexedPenalty penalty = TimeIndexedPenalty.of(model.shop, random);
    for (int job = 0; job < 8; job++) {
      ShopState state =
          new ShopState(new ShopView(5 + 0.7 * job * job, Set.of(job), List.of()), List.of());
      double step = 1e-3;
      double mean = 0;
      for (double x = step / 2; x < 30; x += step) {
        mean +=
            step
                * Math.exp(-x)
                * penalty.continuation(state, new Action.Start(job), Draw.of(x * model.means[job]));
      }
      assertThat(mean).isCloseTo(0, within(1e-4));
    }
  }

  @Test
  void thePenaltyRemovesMostOfTheClairvoyantsEdge() {
    Random random = new Random(4);
    Scheduling model =
        Instances.exponential(random, 2, 16)
            .withReleases(job -> job % 4)
            .withPredecessors(job -> job % 2 == 1 ? List.of(job / 2) : List.of());
    Certificate result =
        DUALBOUND
            .study(model)
            .certify(
                Settings.builder()
                    .policies(List.of("tuned-list"))
                    .penalties(List.of("none", "time-indexed"))
                    .effort(10_000)
                    .paths(60)
                    .build());

    assertThat(result.gaps().get(1).mean())
        .isPositive()
        .isLessThan(result.gaps().get(0).mean() / 2);
  }

  @Test
  void stagesThatShareMachinesAreBoundedOneAfterAnother() {
    // Twice: a job of 1, and then 40 jobs of 1 on four machines. A last job waits for them.
    Scheduling model =
        Instances.generate(4, 83, new Random(1), random -> job(1, Distributions.constant(1)))
            .withObjective(Objective.MAKESPAN)
            .withPredecessors(
                job ->
                    job % 41 > 0
                        ? List.of(job / 41 * 41)
                        : IntStream.range(Math.max(0, job - 40), job).boxed().toList());
    assertThat(
            StartWeightPenalty.none(model)
                .solver(SolverLimits.DEFAULT)
                .orElseThrow()
                .solve(model.means))
        .isEqualTo(InnerResult.solved(23));
  }
}
