package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest extends CommandFixture {
  @Test
  void jsonHoldsThePapersValuesUnderThePromisedKeys() throws IOException {
    JsonNode json =
        dualbound(
                "run",
                instance(WEAK_BOUND),
                "--enumerate",
                "--policy=greedy",
                "--penalty=none,linear",
                "--format=json")
            .succeeded()
            .json();
    assertThat(json.fieldNames())
        .toIterable()
        .containsExactly(
            "formatVersion",
            "problem",
            "sense",
            "sampling",
            "paths",
            "seed",
            "partial",
            "verdict",
            "policies",
            "bounds",
            "guarantees",
            "gap",
            "gaps",
            "explanations",
            "notes",
            "settings",
            "seconds",
            "trustworthy",
            "timeline",
            "plan",
            "listedActionsOnly",
            "warnings",
            "unit");
    assertThat(json.at("/sense").asText()).isEqualTo("maximize");
    assertThat(json.at("/paths").asInt()).isEqualTo(16);
    assertThat(json.at("/policies/greedy/mean").asDouble()).isCloseTo(15.0 / 16, within(1e-9));
    assertThat(json.at("/bounds/none/mean").asDouble()).isCloseTo(2, within(1e-9));
    assertThat(json.at("/bounds/linear/mean").asDouble()).isCloseTo(15.0 / 16, within(1e-9));
    assertThat(json.at("/bounds/linear").fieldNames())
        .toIterable()
        .containsExactly("mean", "stdError", "exact", "limit", "solvedShare", "slack");
    assertThat(json.at("/gap").fieldNames())
        .toIterable()
        .containsExactly(
            "policy", "bound", "mean", "stdError", "upper", "relative", "relativeUpper", "exact");
    assertThat(json.at("/gap/bound").asText()).isEqualTo("linear");
    assertThat(json.at("/guarantees/linear/mean").asDouble()).isPositive();
    assertThat(json.at("/seconds").fieldNames()).toIterable().containsExactly("setup", "paths");
  }

  @Test
  void textLeadsWithTheVerdictAndAnswersForEachPolicy() throws IOException {
    Outcome outcome =
        dualbound(
                "run",
                instance(PROJECTS),
                "--policy=listed",
                "--policy=greedy",
                "--penalty=linear",
                "--paths=500")
            .succeeded();
    assertThat(outcome.out().lines().findFirst().orElseThrow())
        .matches(
            "greedy earns [\\d.]+ (±|to) [\\d.]+; no policy can earn more than [\\d.]+; it loses at most [\\d.]+% \\(95% confidence\\)\\.");
    assertThat(outcome.out())
        .containsPattern("(?m)^listed .*% +linear$")
        .containsPattern("(?m)^Switching from listed to greedy gains [\\d.]+ ± [\\d.]+\\.$")
        .containsSubsequence("What greedy does", "audit", "pilot", "small");
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  void csvHasOneRowForEachFigure() throws IOException {
    List<NamedCsvRecord> rows =
        csv(
            dualbound(
                    "run",
                    instance(WEAK_BOUND),
                    "--enumerate",
                    "--policy=greedy",
                    "--penalty=none",
                    "--format=csv")
                .succeeded()
                .out());
    assertThat(rows)
        .extracting(row -> row.getField("kind"))
        .containsExactly("policy", "bound", "gap", "pair");
    assertThat(number(rows.get(2), "mean")).isCloseTo(17.0 / 16, within(1e-9));
    assertThat(number(rows.get(2), "relative")).isCloseTo(17.0 / 15, within(1e-9));
  }

  @Test
  void optionsReachTheEngine() throws IOException {
    JsonNode json =
        dualbound(
                "run",
                instance(PROJECTS),
                "--penalty=linear",
                "--precision=5%",
                "--seed=-7",
                "--confidence=0.9",
                "--tolerance=1e-3",
                "--effort=1_000",
                "--nested-samples=12",
                "--state-limit=1e4",
                "--format=JSON")
            .succeeded()
            .json();
    assertThat(json.at("/seed").asLong()).isEqualTo(-7);
    assertThat(json.at("/settings").toString())
        .isEqualTo(
            "{\"confidence\":0.9,\"precision\":0.05,\"tolerance\":0.001,\"effort\":1000,\"nestedSamples\":12,\"stateLimit\":10000,\"time\":null}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "csv"})
  void neitherThreadsNorLocaleChangeTheOutput(String format) throws IOException {
    Path file = instance(PROJECTS);
    String expected =
        dualbound(
                "run", file, "--penalty=linear", "--paths=2000", "--threads=1", "--format", format)
            .succeeded()
            .out();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      assertThat(
              dualbound(
                      "run",
                      file,
                      "--penalty=linear",
                      "--paths=2000",
                      "--threads=7",
                      "--format",
                      format)
                  .out())
          .isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void scenariosComeBackPathByPath() throws IOException {
    Path paths = folder.resolve("paths.csv");
    Outcome outcome =
        dualbound(
                "run",
                instance(WEAK_BOUND),
                "--policy=listed",
                "--penalty=none",
                "--per-path",
                paths,
                "--scenarios",
                file("given.csv", "0,2,0,0\n2,0,2,2\n0,0,0,0\n"))
            .succeeded();
    assertThat(outcome.out()).startsWith("On the 3 scenarios given, listed earns");
    List<NamedCsvRecord> rows = csv(Files.readString(paths));
    assertThat(rows).extracting(row -> row.getField("path")).containsExactly("1", "2", "3");
    assertThat(rows).extracting(row -> number(row, "policy:listed")).containsExactly(1.0, 0.0, 4.0);
    assertThat(rows).extracting(row -> number(row, "bound:none")).containsExactly(3.0, 1.0, 4.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json"})
  void controlCharactersInNamesDoNotReachTheTerminal(String format) throws IOException {
    Path file = instance(PROJECTS.replace("audit", "\"a\\e[2J\\x9b\\u202eb\""));
    String out =
        dualbound(
                "run", file, "--policy=greedy", "--penalty=none", "--paths=20", "--format", format)
            .succeeded()
            .out();
    assertThat(out)
        .doesNotContainPattern("[\\x00-\\x09\\x0b-\\x1f\\x7f-\\x9f\\u202e]")
        .containsIgnoringCase("a\\u001b[2J");
  }

  @Test
  void longExplanationsAreCutInTextAndWholeInJson() throws IOException {
    Path file = instance(PROJECTS.replace("count: 4", "count: 48"));
    assertThat(dualbound("run", file, "--policy=greedy", "--penalty=none", "--paths=5").out())
        .contains("and 30 more rows");
    JsonNode json =
        dualbound("run", file, "--policy=greedy", "--penalty=none", "--paths=5", "--format=json")
            .json();
    assertThat(json.at("/explanations/greedy/rows")).hasSize(50);
  }

  @Test
  void aWarningAboutTheInstanceGoesToStandardErrorOnce() throws IOException {
    Path file = instance(PROJECTS.replace("exponential(mean=4)", "normal(mean=1, sd=3)"));
    Outcome outcome =
        dualbound("run", file, "--penalty=none", "--paths=20", "--format=csv").succeeded();
    assertThat(outcome.err().lines().filter(line -> line.contains("truncat")))
        .singleElement()
        .asString()
        .startsWith("warning: ");
  }

  @Test
  void theReportLeadsWithTheVerdictAndKeepsNamesAsText() throws IOException {
    Path page = folder.resolve("report.html");
    Path file = instance(PROJECTS.replace("audit", "\"<script>alert(1)</script>\""));
    JsonNode json =
        dualbound("run", file, "--penalty=linear", "--paths=500", "--report", page, "--format=json")
            .succeeded()
            .json();
    assertThat(Files.readString(page))
        .containsSubsequence(
            "<h1>" + json.at("/verdict").asText(),
            "Policies and bounds",
            "Spread of the gap",
            "Convergence",
            "&lt;script&gt;alert(1)",
            "seed",
            Version.dualbound())
        .doesNotContain("<script", "http:", "https:", "NaN", "Infinity");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--paths=1", "--paths=2", "--enumerate"})
  void nothingToEarnGivesNoNumberThatIsNotFinite(String paths) throws IOException {
    Path page = folder.resolve("report.html");
    Path file = instance("problem: knapsack\ncapacity: 1\nitems: [{value: 1, size: 2}]\n");
    for (String format : List.of("text", "json", "csv")) {
      String out =
          dualbound("run", file, paths, "--format", format, "--report", page).succeeded().out();
      assertThat(out + Files.readString(page)).doesNotContain("NaN", "Infinity");
    }
  }
}
