package org.dualbound.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.scheduling.Instances.DUALBOUND;
import static org.dualbound.scheduling.Instances.EXHAUSTIVE;
import static org.dualbound.scheduling.Instances.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.dualbound.api.LimitException;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.Test;

class OptimumTest {
  /**
   * The first job soon shows whether it blocks its machine, and the best second job depends on
   * that.
   */
  private static final Scheduling IDLING =
      new Scheduling(
          2,
          List.of(
              job(1e5, 0.01, 1000, 0.5),
              job(13, Distributions.constant(10)),
              job(30, 10, 50, 0.5),
              job(30, 10, 50, 0.5)));

  private static double optimum(Scheduling model) {
    return model.optimum(100_000).orElseThrow().value();
  }

  @Test
  void agreesWithARecursionOnClockTicksAndLiesBetweenAllBoundsAndPolicies() {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      Scheduling model = Instances.finite(random, 2 + random.nextInt(5));
      double optimum = optimum(model);
      if (model.jobs().size() <= 4 || model.machines() <= 2) {
        assertThat(optimum).as("seed %d", seed).isCloseTo(BruteForce.optimum(model), within(1e-9));
      }
      assertBrackets(model, optimum);
    }
  }

  @Test
  void withConstraintsItAgreesTooAndLiesBetweenAllBoundsAndPolicies() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      boolean makespan = seed % 2 == 0;
      Scheduling model =
          Instances.constrained(Instances.finite(random, 2 + random.nextInt(4)), random, makespan);
      double optimum = BruteForce.optimum(model);
      assertThat(optimum(model)).as("seed %d", seed).isCloseTo(optimum, within(1e-9));
      List<String> penalties =
          makespan
              ? List.of("none", "criticality")
              : List.of("none", "single-machine", "start-time", "priced", "time-indexed");
      Certificate result =
          DUALBOUND
              .study(model)
              .certify(
                  EXHAUSTIVE.toBuilder()
                      .policies(List.of("wsept", "critical-path", "tuned-list", "listed"))
                      .penalties(penalties)
                      .build());
      assertThat(result.bounds().values())
          .as("seed %d", seed)
          .hasSameSizeAs(penalties)
          .allSatisfy(bound -> assertThat(bound.value().mean()).isLessThan(optimum + 1e-7));
      assertThat(result.policies().values())
          .as("seed %d", seed)
          .hasSize(4)
          .allSatisfy(policy -> assertThat(policy.value().mean()).isGreaterThan(optimum - 1e-7));
      assertThat(result.guarantees().isEmpty()).isEqualTo(!model.shop.isPlain());
    }
  }

  @Test
  void theBoundForCopiesIsTheOptimum() {
    for (Scheduling.Objective objective : Scheduling.Objective.values()) {
      Scheduling model =
          new Scheduling(2, Collections.nCopies(5, job(2, 1, 6, 0.7))).withObjective(objective);
      Certificate result =
          DUALBOUND
              .study(model)
              .withPolicy("backwards", new ListPolicy(model, List.of(4, 3, 2, 1, 0)))
              .certify(
                  EXHAUSTIVE.toBuilder()
                      .policies(List.of("listed", "backwards"))
                      .penalties(List.of("copies"))
                      .build());
      assertThat(result.bounds().get("copies").value().mean())
          .isCloseTo(BruteForce.optimum(model), within(1e-9));
    }
  }

  private static void assertBrackets(Scheduling model, double optimum) {
    Certificate result = DUALBOUND.study(model).certify(EXHAUSTIVE);
    assertThat(result.bounds().values())
        .hasSize(4)
        .allSatisfy(bound -> assertThat(bound.value().mean()).isLessThan(optimum + 1e-7));
    assertThat(result.policies().values())
        .hasSize(3)
        .allSatisfy(policy -> assertThat(policy.value().mean()).isGreaterThan(optimum - 1e-7));
    double wsept = result.policies().get("wsept").value().mean();
    for (String penalty : List.of("single-machine", "start-time")) {
      assertThat(wsept - result.bounds().get(penalty).value().mean())
          .isLessThan(result.guarantees().get(penalty).mean() + 1e-7);
    }
  }

  @Test
  void idlesWhereThatPays() {
    double optimum = optimum(IDLING);
    assertThat(optimum).isLessThan(bestOverViews(IDLING, Map.of(IDLING.start(), 1.0), false) - 10);
    assertBrackets(IDLING, optimum);
  }

  @Test
  void theListedActionsAndTheViewsAllowTheOptimumAndNoLess() {
    List<Scheduling> models = new ArrayList<>(List.of(IDLING));
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      models.add(Instances.finite(random, 4));
      models.add(
          Instances.constrained(Instances.finite(random, 3 + seed / 50), random, seed % 2 == 0));
    }
    for (Scheduling model : models) {
      assertThat(model.unlistedActions()).isEmpty();
      assertThat(bestOverViews(model, Map.of(model.start(), 1.0), true))
          .isCloseTo(optimum(model), within(1e-7));
    }
  }

  /** Solves the process as a policy meets it: states that look alike get the same action. */
  private static double bestOverViews(
      Scheduling model, Map<ShopState, Double> alike, boolean mayIdle) {
    List<Action> actions = model.actions(alike.keySet().iterator().next().view());
    double best = actions.isEmpty() ? 0 : Double.POSITIVE_INFINITY;
    for (Action action : actions) {
      List<Atom> atoms =
          action instanceof Action.Start start
              ? model.sources().get(start.job()).support().orElseThrow()
              : List.of(new Atom(0, 1));
      Map<ShopView, Map<ShopState, Double>> seen = new HashMap<>();
      double cost = 0;
      for (Map.Entry<ShopState, Double> state : alike.entrySet()) {
        for (Atom atom : atoms) {
          double chance = state.getValue() * atom.probability();
          Draw draw = action instanceof Action.Start ? Draw.of(atom.value()) : Draw.EMPTY;
          ShopState next = model.next(state.getKey(), action, draw);
          cost += chance * model.reward(state.getKey(), action, draw);
          seen.computeIfAbsent(next.view(), view -> new HashMap<>())
              .merge(next, chance, Double::sum);
        }
      }
      for (Map<ShopState, Double> group : seen.values()) {
        cost += bestOverViews(model, group, mayIdle);
      }
      best = mayIdle || action instanceof Action.Start ? Math.min(best, cost) : best;
    }
    return best;
  }

  @Test
  void solvesManyIdenticalJobs() {
    Scheduling model =
        new Scheduling(2, Collections.nCopies(40, job(1, Distributions.constant(3))));
    assertThat(optimum(model)).isCloseTo(2 * 3 * 20 * 21 / 2.0, within(1e-9));
  }

  @Test
  void refusesWhatItCannotSolveAndNamesTheLimit() {
    Random random = new Random(1);
    assertRefused(Instances.exponential(random, 2, 3), "finite distributions");
    assertRefused(Instances.exponential(random, 2, 1000), "limit is 63");
    for (int count : new int[] {12, 40}) {
      assertRefused(
          Instances.generate(
              3, count, random, r -> job(1, r.nextDouble(), 1 + r.nextDouble(), 0.5)),
          "100000 states");
    }
    assertRefused(
        Instances.generate(
            2, 3, random, r -> job(1, Distributions.empirical(r.doubles(400).toArray()))),
        "limit is 1000");
  }

  private static void assertRefused(Scheduling model, String reason) {
    assertThatThrownBy(() -> optimum(model))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining(reason);
  }
}
