package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class PlanningCommandTest extends CommandFixture {
  @Test
  void explainPrintsThePlanThatTheResultCarries() throws IOException {
    JsonNode plan =
        dualbound("run", "../examples/knapsack.yaml", "--explain", "--format=json")
            .succeeded()
            .json();
    JsonNode result =
        dualbound("run", "../examples/knapsack.yaml", "--paths=100", "--format=json")
            .succeeded()
            .json();

    assertThat(plan.has("policies")).isFalse();
    assertThat(plan.get("plan")).isEqualTo(result.get("plan"));
    assertThat(dualbound("run", "../examples/knapsack.yaml", "--explain").succeeded().out())
        .contains("The problem brings its own bounds.");
  }

  @Test
  void theVerdictTakesAnExactBoundOverALooserSampledOne() throws IOException {
    JsonNode json =
        dualbound(
                "run",
                "../examples/hotel.yaml",
                "--paths=2",
                "--penalty=none,lagrangian",
                "--format=json")
            .succeeded()
            .json();

    double said =
        Double.parseDouble(
            json.get("verdict")
                .asText()
                .replaceAll(".*more than ([\\d,.]*\\d).*", "$1")
                .replace(",", ""));
    assertThat(said)
        .isCloseTo(json.at("/bounds/lagrangian/limit").asDouble(), withinPercentage(0.1));
    assertThat(json.get("trustworthy").asBoolean()).isFalse();
  }

  @Test
  void anInstancePastALimitIsRefusedBeforeItIsRead() throws IOException {
    Path file =
        instance(
            """
            problem: revenue
            periods: 100000
            resources: [{name: a, capacity: 100000}]
            products: [{price: 1, uses: a, probability: 0.5}]
            """);

    dualbound("run", file).refused("limit");
  }
}
