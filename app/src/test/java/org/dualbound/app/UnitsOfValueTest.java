package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The bundled problems' claims must stay true in any unit of money, and beside a huge unlikely
 * cost.
 */
class UnitsOfValueTest extends CommandFixture {
  private static String instance(
      String problem, RandomGenerator random, double unit, boolean outlier) {
    StringBuilder text = new StringBuilder("problem: " + problem + "\n");
    text.append(
        switch (problem) {
          case "knapsack" -> "capacity: 7\nitems:\n";
          case "scheduling" -> "machines: 2\njobs:\n";
          default -> "alternatives: 3\ncapacity: 1\ndiscount: 0.9\ntypes:\n";
        });
    for (int row = 0; row < 4; row++) {
      double amount = unit * (1 + random.nextInt(9));
      double factor = problem.equals("search") ? 8 * unit : 1;
      String law =
          "{type: discrete, values: [%s, %s%s], probabilities: [0.5, 0.5%s]}"
              .formatted(
                  factor * (1 + random.nextInt(2)),
                  factor * (3 + random.nextInt(3)),
                  outlier && row == 0 ? ", " + 1e15 * factor : "",
                  outlier && row == 0 ? ", 1e-16" : "");
      text.append(
          switch (problem) {
            case "knapsack" -> "  - {value: %s, size: %s}\n".formatted(amount, law);
            case "scheduling" -> "  - {weight: %s, time: %s}\n".formatted(amount, law);
            default -> "  - {cost: %s, reward: %s}\n".formatted(amount, law);
          });
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"knapsack", "scheduling", "search"})
  void everyGapCoversItsLoss(String problem) throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      double unit = new double[] {1e12, 1e-12, 1}[seed % 3];
      Path file = instance(instance(problem, new SplittableRandom(seed), unit, unit == 1));
      JsonNode exact = dualbound("exact", file, "--format=json").succeeded().json();
      double optimum = exact.get("optimum").asDouble();

      for (JsonNode policy :
          dualbound("run", file, "--format=json").succeeded().json().get("policies")) {
        double loss = Math.abs(optimum - policy.get("mean").asDouble());
        assertThat(policy.at("/gap/upper").asDouble())
            .isGreaterThanOrEqualTo(loss - 1e-11 * optimum);
        assertThat(policy.at("/saving/atLeast").asDouble())
            .isLessThanOrEqualTo(loss + 1e-11 * optimum);
        assertThat(policy.at("/gap/mean").asDouble() == 0 && loss > 1e-9 * optimum).isFalse();
      }
    }
  }
}
