package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dualbound.engine.Dualbound;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest extends CommandFixture {
  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("..", "examples"))) {
      return files.filter(file -> file.toString().matches(".*\\.(yaml|json)")).sorted().toList();
    }
  }

  static Stream<String> problems() {
    return Dualbound.create().catalog().problems().stream().map(problem -> problem.entry().id());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleRuns(Path example) throws IOException {
    assertCertifies(example);
  }

  @ParameterizedTest
  @MethodSource("problems")
  void whatDescribePrintsRuns(String problem) throws IOException {
    assertCertifies(instance(dualbound("describe", problem).succeeded().out()));
  }

  @ParameterizedTest
  @MethodSource("problems")
  @Tag("long")
  void everyProblemPassesTheChecks(String problem) throws IOException {
    Path file = instance(dualbound("describe", problem).succeeded().out());
    assertThat(dualbound("check", file, "--paths=300").succeeded().out())
        .contains("No check failed");
  }

  @ParameterizedTest
  @MethodSource("examples")
  @Tag("long")
  void threadsChangeNoDigit(Path example) {
    List<String> results =
        Stream.of(1, 7)
            .map(
                count ->
                    dualbound("run", example, "--paths=150", "--format=csv", "--threads", count))
            .map(outcome -> outcome.succeeded().out())
            .toList();
    assertThat(results).containsOnly(results.get(0));
  }

  private void assertCertifies(Path file) throws IOException {
    Path page = folder.resolve("report.html");
    Outcome outcome = dualbound("run", file, "--paths=30", "--format=json", "--report", page);
    JsonNode gap = outcome.succeeded().json().at("/gap");
    assertThat(gap.at("/upper").isNumber()).isTrue();
    assertThat(gap.at("/mean").asDouble()).isBetween(0.0, gap.at("/upper").asDouble());
    assertThat(outcome.err()).isEmpty();
    assertThat(Files.readString(page)).doesNotContain("NaN", "Infinity");
  }
}
