package org.dualbound.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualbound.api.Policy;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Times that are equal as the user wrote them are equal, in any unit. */
class EqualTimesTest {
  private static final Dualbound ENGINE = Dualbound.create();

  private static Certificate listed(Scheduling model) {
    return ENGINE.study(model).certify(Settings.builder().policies(List.of("listed")).build());
  }

  private static Job job(double weight, double time) {
    return new Job("job", weight, Distributions.constant(time));
  }

  /** The second and third jobs end together, so the list starts two short jobs before the long. */
  @ParameterizedTest
  @CsvSource({"1, 2, 3, 10, 10", "25, 30, 55, 60, 60"})
  void jobsThatEndTogetherFreeTheirMachinesTogether(int a, int b, int c, int x, double unit) {
    List<Job> jobs =
        IntStream.of(a, b, c, x, x, 10 * x).mapToObj(time -> job(1, time / unit)).toList();
    int[] before = {-1, 0, -1, 1, 1, 2};
    Scheduling model =
        new Scheduling(2, jobs)
            .withObjective(Scheduling.Objective.MAKESPAN)
            .withPredecessors(job -> before[job] < 0 ? List.of() : List.of(before[job]));
    Certificate result = listed(model);

    assertThat(result.policies().get("listed").value().mean())
        .isCloseTo(c / unit + 11, within(1e-9));
    assertThat(result.gap().upper()).isCloseTo(1, within(1e-9));
    assertThat(ENGINE.study(model).exact().value()).isCloseTo(c / unit + 10, within(1e-9));
  }

  @Test
  void aJobThatIsReleasedAsAnotherEndsIsReady() {
    Scheduling model =
        new Scheduling(1, List.of(job(100, 0.1), job(100, 0.7), job(10, 1), job(1, 10)))
            .withReleases(job -> job == 2 ? 0.8 : 0);

    assertThat(listed(model).policies().get("listed").value().mean())
        .isCloseTo(119.8, within(1e-9));
  }

  /** Whole numbers add up with no rounding, so they are the oracle for tenths and sixtieths. */
  @ParameterizedTest
  @ValueSource(doubles = {10, 60})
  @Tag("long")
  void noFigureDependsOnTheUnit(double unit) {
    List<String> policies = List.of("listed", "wsept", "critical-path");
    Settings settings = Settings.builder().policies(policies).enumerate(true).threads(1).build();
    for (int seed = 0; seed < 40; seed++) {
      Scheduling whole = seeded(seed, 1);
      Scheduling divided = seeded(seed, unit);
      Policy<ShopView, Action> rows = new ListPolicy(divided, List.of(0, 1, 2, 3, 4, 5));
      var study = ENGINE.study(divided).withPolicy("stepped", view -> rows.decide(view));
      Certificate truth = ENGINE.study(whole).simulate(settings);
      Certificate result = study.certify(settings);
      double optimum = ENGINE.study(whole).exact().value() / unit;

      for (String policy : policies) {
        assertThat(mean(result, policy))
            .as("%s, seed %d", policy, seed)
            .isCloseTo(mean(truth, policy) / unit, within(1e-9));
      }
      assertThat(
              mean(
                  study.simulate(settings.toBuilder().policies(List.of("stepped")).build()),
                  "stepped"))
          .isCloseTo(mean(truth, "listed") / unit, within(1e-9));
      assertThat(study.exact().value()).isCloseTo(optimum, within(1e-9));
      assertThat(result.bounds().values()).allMatch(bound -> bound.limit() <= optimum + 1e-9);
    }
  }

  private static double mean(Certificate result, String policy) {
    return result.policies().get(policy).value().mean();
  }

  private static Scheduling seeded(int seed, double unit) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Job> jobs = new ArrayList<>();
    for (int job = 0; job < 6; job++) {
      double[] times =
          random.ints(job < 2 ? 2 : 1, 1, 8).mapToDouble(time -> time / unit).toArray();
      jobs.add(new Job("job", random.nextInt(1, 4), Distributions.empirical(times)));
    }
    return new Scheduling(1 + seed % 3, jobs)
        .withObjective(List.of(Scheduling.Objective.values()).get(seed % 2))
        .withReleases(job -> random.nextInt(3) == 0 ? random.nextInt(12) / unit : 0)
        .withPredecessors(
            job -> job > 0 && random.nextBoolean() ? List.of(random.nextInt(job)) : List.of());
  }
}
