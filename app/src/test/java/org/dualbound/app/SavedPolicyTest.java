package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualbound.api.noise.Distributions;
import org.dualbound.app.external.CommandPolicy;
import org.dualbound.engine.Dualbound;
import org.dualbound.knapsack.Item;
import org.dualbound.knapsack.Knapsack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedPolicyTest extends CommandFixture {
  private static final String PRICING = "../examples/Pricing.java";

  private static Outcome decide(String lines, Object... arguments) {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(lines.getBytes(StandardCharsets.UTF_8)));
    try {
      return dualbound(Stream.concat(Stream.of("decide"), Arrays.stream(arguments)).toArray());
    } finally {
      System.setIn(before);
    }
  }

  /** Starts the app in a JVM of its own. */
  private static String app() {
    String path =
        Stream.of("jdk.module.path", "java.class.path")
            .map(name -> System.getProperty(name, ""))
            .collect(Collectors.joining(File.pathSeparator));
    return "'%s' -XX:TieredStopAtLevel=1 -cp '%s' %s"
        .formatted(
            Path.of(System.getProperty("java.home"), "bin", "java"), path, Main.class.getName());
  }

  @ParameterizedTest
  @CsvSource({
    "knapsack, lookahead",
    "covering, greedy",
    "scheduling, tuned-list",
    "search, lagrangian",
    "revenue, priced"
  })
  @DisabledOnOs(OS.WINDOWS)
  void aLoadedPolicyAndDecideInAnotherJvmGiveTheSameFigures(String problem, String id)
      throws IOException {
    Path file = instance(dualbound("describe", problem).succeeded().out());
    Path saved = folder.resolve("saved.policy");
    List<Object> run =
        List.of("run", file, "--paths=100", "--threads=1", "--format=json", "--policy=" + id);
    Function<List<Object>, Outcome> with =
        more -> dualbound(Stream.concat(run.stream(), more.stream()).toArray()).succeeded();

    JsonNode first = with.apply(List.of("--save-policy", saved)).json();
    JsonNode loaded = with.apply(List.of("--policy-file", saved)).json();
    Path paths = folder.resolve("paths.csv");
    var unused =
        with.apply(
            List.of(
                "--per-path",
                paths,
                "--policy-command",
                "%s decide '%s' --policy-file '%s'".formatted(app(), file, saved)));

    assertThat(loaded.get("policies")).isEqualTo(first.get("policies"));
    assertThat(csv(Files.readString(paths)))
        .hasSize(100)
        .allSatisfy(
            row ->
                assertThat(number(row, "policy:command"))
                    .isCloseTo(number(row, "policy:" + id), within(1e-9)));
  }

  @Test
  void decideAnswersEachLineAndGoesOnAfterABadOne() throws IOException {
    Path file = instance(PROJECTS);
    Path saved = folder.resolve("saved.policy");
    dualbound("run", file, "--policy=greedy", "--paths=100", "--save-policy", saved).succeeded();

    Outcome outcome =
        decide(
            "{\"left\": [\"nothing\"], \"remaining\": 3}\n{\"left\": [\"small\", \"audit\"], \"remaining\": 9}\n",
            file,
            "--policy-file",
            saved);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("error", "left[0]"),
            line -> assertThat(line).isEqualTo("{\"action\":\"audit\"}"));
    decide("", instance(PROJECTS.replace("value: 1,", "value: 2,")), "--policy-file", saved)
        .refused("another instance");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aProgramThatFailsIsNamedWithItsStateAndItsLastWords() {
    dualbound("run", PRICING, "--policy-command", "read line; echo no luck >&2; exit 3")
        .refused("status 3", "{\"period\":0,\"state\":20}", "no luck");
    dualbound(
            "run", PRICING, "--policy-command", "while read line; do echo '{\"action\": 9}'; done")
        .refused("not feasible", "{\"period\":0,\"state\":20}");

    assertThat(ProcessHandle.current().descendants().filter(ProcessHandle::isAlive)).isEmpty();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aProgramThatHangsIsEndedWithWhatItStarted() {
    var study =
        Dualbound.create()
            .study(new Knapsack(1, List.of(new Item("a", 1, Distributions.constant(1)))));
    try (var policy =
        new CommandPolicy<>("sleep 600 & wait", study.lines(), 1, Duration.ofMillis(50))) {
      assertThatThrownBy(() -> study.withPolicy("command", policy).certify())
          .hasMessageContaining("no answer in time");
    }

    assertThat(ProcessHandle.current().descendants().filter(ProcessHandle::isAlive)).isEmpty();
  }
}
