package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OtherCommandsTest extends CommandFixture {
  @Test
  void exactGivesThePapersOptimumInEachFormat() throws IOException {
    Path file = instance(WEAK_BOUND);
    assertThat(dualbound("exact", file).succeeded().out())
        .startsWith("An optimal policy earns 0.9375.");
    assertThat(dualbound("exact", file, "--format=json").json().at("/optimum").asDouble())
        .isCloseTo(0.9375, within(1e-12));
    assertThat(number(csv(dualbound("exact", file, "--format=csv").out()).get(0), "optimum"))
        .isCloseTo(0.9375, within(1e-12));
  }

  @Test
  void exactNamesItsLimit() throws IOException {
    dualbound("exact", instance(WEAK_BOUND), "--state-limit=2").refused("2", "states");
  }

  @Test
  void checkPassesOnABundledProblemInEachFormat() throws IOException {
    Path file = instance(WEAK_BOUND);
    assertThat(dualbound("check", file, "--paths=100").succeeded().out())
        .startsWith("No check failed")
        .contains("linear");
    assertThat(
            dualbound("check", file, "--paths=100", "--format=json")
                .json()
                .at("/passed")
                .asBoolean())
        .isTrue();
    assertThat(csv(dualbound("check", file, "--paths=100", "--format=csv").out()))
        .extracting(row -> row.getField("status"))
        .contains("passed")
        .doesNotContain("failed");
  }

  @Test
  void listNamesWhereEachProviderCameFrom() throws IOException {
    assertThat(dualbound("list").succeeded().out())
        .containsSubsequence("knapsack", "greedy", "linear");
    assertThat(dualbound("list", "--format=json").json().at("/problems"))
        .extracting(problem -> problem.at("/id").asText())
        .contains("knapsack", "covering", "scheduling");
    assertThat(csv(dualbound("list", "--format=csv").out()))
        .isNotEmpty()
        .allMatch(row -> !row.getField("origin").isEmpty());
  }

  @Test
  void describeGivesEachKeyWithItsRules() throws IOException {
    assertThat(dualbound("describe", "scheduling").succeeded().out())
        .contains("#   machines: ", "default 1", "\nproblem: scheduling\n");
    JsonNode json = dualbound("describe", "scheduling", "--format=json").json();
    assertThat(json.at("/parameters"))
        .extracting(key -> key.at("/key").asText())
        .contains("machines", "jobs.weight", "jobs.time");
    assertThat(json.at("/starter").asText()).startsWith("problem: scheduling\n");
    assertThat(csv(dualbound("describe", "scheduling", "--format=csv").out()))
        .filteredOn(row -> row.getField("required").equals("false"))
        .extracting(row -> row.getField("key"))
        .contains("jobs.weight");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "exact", "sweep", "check", "list", "describe", "completion"})
  void eachCommandHasHelpWithAnExample(String command) {
    assertThat(dualbound("--help").succeeded().out()).contains("  " + command + " ");
    assertThat(dualbound(command, "--help").succeeded().out())
        .containsSubsequence("Example", "dualbound " + command);
  }

  @Test
  void theVersionComesFromTheBuild() {
    assertThat(dualbound("--version").succeeded().out()).containsPattern("^dualbound \\d+\\.\\d+");
  }

  @Test
  void completionKnowsCommandsOptionsAndFormats() {
    assertThat(dualbound("completion").succeeded().out())
        .contains("_dualbound_sweep", "--per-path", "json");
  }

  @Test
  void verboseLogsToStandardErrorOnly() throws IOException {
    Outcome outcome =
        dualbound("run", instance(WEAK_BOUND), "--paths=10", "--format=json", "--verbose")
            .succeeded();
    assertThat(outcome.err()).contains("debug: ");
    assertThat(outcome.json().at("/paths").asInt()).isEqualTo(10);
  }

  @Test
  void mistakesInUsageNameTheRemedy() throws IOException {
    Path file = instance(WEAK_BOUND);
    dualbound().refused("run, read, exact");
    dualbound("swep", file).refused("Did you mean sweep");
    dualbound("run").refused("FILE", "dualbound run --help");
    dualbound("run", file, "--polcy=greedy").refused("--policy");
    dualbound("run", file, "--policy=gredy").refused("gredy", "greedy");
    dualbound("run", file, "--paths=1.5").refused("--paths", "whole number");
    dualbound("run", file, "--paths=0").refused("paths", "at least 1");
    dualbound("run", file, "--threads=1e99").refused("too large");
    dualbound("run", file, "--confidence=NaN").refused("--confidence", "not a number");
    dualbound("run", file, "--confidence=95").refused("confidence", "95");
    dualbound("run", file, "--format=xml").refused("text, json, csv");
    dualbound("run", file, "--paths=5", "--enumerate").refused("--paths", "--enumerate");
    dualbound("run", folder.resolve("absent.yaml")).refused("absent.yaml");
    dualbound("list", "--plugins", folder.resolve("absent.jar")).refused("absent.jar");
    dualbound("describe", "knapsak").refused("knapsack");
  }
}
