package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class InterruptionTest extends CommandFixture {
  /** A terminal whose user presses Ctrl-C on seeing how long the run will take. */
  private static final class ImpatientTerminal extends StringWriter {
    private final StringWriter out = new StringWriter();
    private final Console console = new Console(out, this, true);

    @Override
    public void flush() {
      if (toString().contains(" left")) {
        console.interruption().request();
      }
    }

    Outcome run(Object... arguments) {
      int status = Main.run(console, words(arguments));
      return new Outcome(status, out.toString(), toString());
    }
  }

  @Test
  void aStoppedRunReportsExactlyItsFinishedPaths() throws IOException {
    Path paths = folder.resolve("paths.csv");
    Outcome outcome =
        new ImpatientTerminal()
            .run(
                "run",
                instance(PROJECTS),
                "--penalty=linear",
                "--paths=1e12",
                "--per-path",
                paths,
                "--format=json");
    JsonNode json = outcome.json();
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(json.at("/partial").asBoolean()).isTrue();
    assertThat(json.at("/verdict").asText()).startsWith("Partial result, stopped after ");
    assertThat(Files.readAllLines(paths)).hasSize(json.at("/paths").asInt() + 1);
    assertThat(outcome.err()).contains("0% of 1,000,000,000,000 paths").endsWith(" \r");
  }

  @Test
  void aStoppedSweepStartsNoMoreSteps() throws IOException {
    Outcome outcome =
        new ImpatientTerminal()
            .run("sweep", instance(PROJECTS), "--penalty=linear", "--paths=1e12", "--scale=1,2");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out())
        .startsWith("Partial result")
        .contains("×1 (partial)")
        .doesNotContain("×2");
  }

  @Test
  void theBarForecastsFromThePaceSoFar() {
    assertThat(Progress.bar(250, 1000, 30_000_000_000L))
        .isEqualTo("[#####---------------] 25% of 1,000 paths, 1:30 left");
    assertThat(Progress.bar(1, 2, 3_661_000_000_000L)).endsWith("1:01:01 left");
    assertThat(Progress.bar(0, 10, 5)).doesNotContain("left");
  }

  @Test
  void aPipeGetsNoStatusLine() {
    StringWriter err = new StringWriter();
    new Console(new StringWriter(), err, false).status("50%");
    assertThat(err.toString()).isEmpty();
  }
}
