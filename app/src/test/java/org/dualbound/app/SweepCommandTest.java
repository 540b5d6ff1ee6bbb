package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SweepCommandTest extends CommandFixture {
  @Test
  void theDefaultsHoldBothGapsAndTheGuarantee() throws IOException {
    JsonNode steps =
        dualbound("sweep", instance(PROJECTS), "--scale=1,4", "--paths=200", "--format=json")
            .succeeded()
            .json()
            .at("/steps");
    assertThat(steps).extracting(step -> step.at("/scale").asInt()).containsExactly(1, 4);
    for (JsonNode step : steps) {
      assertThat(step.at("/bounds").fieldNames()).toIterable().contains("none", "linear");
      assertThat(step.at("/unpenalizedGap/bound").asText()).isEqualTo("none");
      assertThat(step.at("/penalizedGap/mean").asDouble())
          .isLessThan(step.at("/guarantee/mean").asDouble());
    }
    assertThat(steps.at("/1/guarantee/relative").asDouble())
        .isLessThan(steps.at("/0/guarantee/relative").asDouble());
  }

  @Test
  void theMainPenaltysGapIsShownWhereAnotherIsTighter() throws IOException {
    Path file = instance(PROJECTS);
    assertThat(dualbound("sweep", file, "--scale=1,2", "--paths=200").succeeded().out())
        .contains("(with linear alone it goes from", "Gap by linear");
    assertThat(
            dualbound("sweep", file, "--scale=1,2", "--paths=200", "--penalty=linear")
                .succeeded()
                .out())
        .doesNotContain("alone", "Gap by");
  }

  @Test
  void varyingGivesTheKnownGapAtEachValue() throws IOException {
    List<NamedCsvRecord> rows =
        csv(
            dualbound(
                    "sweep",
                    instance(WEAK_BOUND),
                    "--vary=capacity=1,8",
                    "--enumerate",
                    "--policy=greedy",
                    "--penalty=linear",
                    "--format=csv")
                .succeeded()
                .out());
    assertThat(rows).extracting(row -> row.getField("value")).containsExactly("1", "8");
    assertThat(number(rows.get(0), "unpenalizedGap")).isCloseTo(17.0 / 16, within(1e-9));
    assertThat(number(rows.get(0), "penalizedGap")).isCloseTo(0, within(1e-9));
    assertThat(number(rows.get(1), "policyMean")).isCloseTo(4, within(1e-9));
  }

  @Test
  void textAndReportHaveOneRowForEachValueAtEachScale() throws IOException {
    Path page = folder.resolve("sweep.html");
    String out =
        dualbound(
                "sweep",
                instance(PROJECTS),
                "--vary=capacity=5,9",
                "--scale=1,2",
                "--penalty=linear",
                "--paths=100",
                "--report",
                page)
            .succeeded()
            .out();
    String[] steps = {"capacity=5 ×1", "capacity=5 ×2", "capacity=9 ×1", "capacity=9 ×2"};
    assertThat(out)
        .startsWith("From capacity=5 ×1 to capacity=9 ×2, the penalized gap")
        .containsSubsequence(steps);
    assertThat(Files.readString(page))
        .contains("Gap against capacity", "<polyline")
        .containsSubsequence(steps)
        .doesNotContain("NaN");
  }

  @Test
  void aStepThatFailsKeepsTheStepsBeforeIt() throws IOException {
    Outcome outcome =
        dualbound(
            "sweep",
            instance(WEAK_BOUND),
            "--scale=1,100",
            "--enumerate",
            "--penalty=linear",
            "--format=json");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.json().at("/partial").asBoolean()).isTrue();
    assertThat(outcome.json().at("/steps")).hasSize(1);
    assertThat(outcome.err()).contains("ended at ×100");
  }

  @Test
  void badStepsAreRefusedBeforeAnyRuns() throws IOException {
    Path file = instance(PROJECTS);
    dualbound("sweep", file).refused("--scale", "--vary");
    dualbound("sweep", file, "--scale=1,0").refused("--scale", "1 or more");
    dualbound("sweep", file, "--vary=capacity").refused("KEY=A,B,C");
    dualbound("sweep", file, "--vary=capacity=1,,2").refused("KEY=A,B,C");
    dualbound("sweep", file, "--vary=size=uniform(min=1,2").refused("brackets");
    dualbound("sweep", file, "--vary=capacty=1,2").refused("capacity");
    dualbound("sweep", file, "--vary=capacity=5,-1").refused("-1");
  }

  @Test
  void commasInsideBracketsBelongToTheValue() {
    assertThat(VaryOption.parse("size=uniform(min=1, max=2), 3,[4,5]"))
        .isEqualTo(new VaryOption("size", List.of("uniform(min=1, max=2)", "3", "[4,5]")));
  }
}
