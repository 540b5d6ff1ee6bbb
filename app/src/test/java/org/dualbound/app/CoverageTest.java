package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Study;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Gap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * On each bundled problem, the best gap of a run covers the true loss of the policy that it names.
 */
class CoverageTest {
  /** The benchmarks take 200 seeds of more instances. */
  private static final int SEEDS = 80;

  /** A 95% limit misses more often than this in under 1% of batches of 80. */
  private static final int MOST_MISSES = 9;

  /** The policies all lose something, so that a limit can miss. */
  record Case(String problem, Map<String, Object> data, String policies, String penalties) {
    @Override
    public String toString() {
      return problem + " " + policies;
    }
  }

  private static Map<String, Object> row(
      String key, double number, String lawKey, double... values) {
    List<Double> listed = Arrays.stream(values).boxed().toList();
    return Map.of(key, number, lawKey, Map.of("type", "empirical", "values", listed));
  }

  static Stream<Case> cases() {
    return Stream.of(
        new Case(
            "knapsack",
            Map.of(
                "capacity",
                10,
                "items",
                List.of(
                    row("value", 7, "size", 2, 8),
                    row("value", 5, "size", 3, 5),
                    row("value", 4, "size", 1, 6),
                    row("value", 2, "size", 2, 3))),
            "greedy effective-greedy listed",
            "linear effective sets"),
        new Case(
            "covering",
            Map.of(
                "duration",
                10,
                "fallback",
                Map.of("cost", 5, "life", 3),
                "components",
                List.of(
                    row("cost", 6, "life", 2, 8),
                    row("cost", 5, "life", 3, 5),
                    row("cost", 3, "life", 1, 3))),
            "greedy listed",
            "none linear sets"),
        new Case(
            "scheduling",
            Map.of(
                "machines",
                2,
                "jobs",
                List.of(
                    row("weight", 2, "time", 1, 2),
                    row("weight", 2, "time", 1, 3),
                    row("weight", 7, "time", 7, 9),
                    row("weight", 1, "time", 1, 6))),
            "wsept listed",
            "single-machine start-time priced"),
        // The policy errs only when it has not found a high reward in time, which is rare.
        new Case(
            "search",
            Map.of(
                "alternatives",
                5,
                "capacity",
                2,
                "discount",
                0.97,
                "types",
                List.of(row("cost", 0.2, "reward", 4, 8, 8, 10, 10, 10, 10, 10, 10, 10))),
            "reservation",
            "reservation reservation-in-order recall"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  @Tag("long")
  void theLimitCoversWithFixedAndWithChosenPaths(Case given) {
    Study<?, ?, ?> study = Dualbound.create().study(new Instance(given.problem, given.data));
    Settings base =
        Settings.builder()
            .policies(List.of(given.policies.split(" ")))
            .penalties(List.of(given.penalties.split(" ")))
            .threads(1)
            .build();
    double optimum = study.exact().value();
    Certificate truth = study.certify(base.toBuilder().enumerate(true).build());
    for (Settings.Builder settings :
        List.of(base.toBuilder().paths(100), base.toBuilder().precision(0.05))) {
      int misses = 0;
      for (int seed = 0; seed < SEEDS; seed++) {
        Gap gap = study.certify(settings.seed(seed).build()).gap();
        double loss = Math.abs(optimum - truth.policies().get(gap.policy()).value().mean());
        assertThat(loss).isGreaterThan(1e-6);
        misses += gap.upper() < loss ? 1 : 0;
      }
      assertThat(misses).isLessThanOrEqualTo(MOST_MISSES);
    }
  }
}
