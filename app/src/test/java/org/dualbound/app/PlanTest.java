package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** From an export to a plan, through the commands. */
class PlanTest extends CommandFixture {
  private static final Path EXPORTS = Path.of("src/test/resources/exports");

  private List<String> plan(Path instance, String policy) throws IOException {
    Path plan = folder.resolve("plan.csv");
    dualbound("run", instance, "--paths=20", "--policy", policy, "--penalty=none", "--plan", plan)
        .succeeded();
    return csv(Files.readString(plan)).stream().map(row -> row.getField("job")).toList();
  }

  @Test
  void thePlanHasEveryRowUnderTheUsersNames() throws IOException {
    Path table =
        file(
            "t.csv",
            IntStream.range(0, 30)
                .mapToObj(i -> "\"=t, " + i + "\"," + (40 - i))
                .collect(Collectors.joining("\n", "Task,time\n", "")));
    Path instance = instance("{problem: scheduling, machines: 2, jobs: t.csv}");
    assertThat(plan(instance, "wsept")).hasSize(30).startsWith("'=t, 29", "'=t, 28");
    dualbound("run", instance, "--plan", table).refused("also uses this file");
  }

  @Test
  void theManualsTicketsArePlannedInDays() throws IOException {
    Path tickets = Path.of("../examples/tickets.yaml");
    assertThat(plan(tickets, "wsept")).hasSize(9).startsWith("SHOP-107");
    assertThat(dualbound("run", tickets, "--paths=20", "--policy=wsept", "--penalty=none").out())
        .contains("in days");
  }

  @Test
  void anExactResultCarriesTheWarningsAndTheUnit() {
    assertThat(dualbound("exact", EXPORTS.resolve("one-off-jobs/i.yaml")).succeeded().out())
        .contains("too thin", "Times are in minutes");
    assertThat(dualbound("exact", EXPORTS.resolve("precedence-ignored/i.yaml")).succeeded().out())
        .contains("costs 91", "Survey", "'Deadline'");
  }

  @Test
  void aFewScenariosGiveNoNegativeLimitOnACost() {
    Outcome outcome =
        dualbound(
            "run",
            EXPORTS.resolve("holdout-wide/i.yaml"),
            "--scenarios",
            EXPORTS.resolve("holdout-wide/april.csv"),
            "--policy=wsept",
            "--penalty=none,single-machine");
    assertThat(outcome.succeeded().out()).contains("3 scenarios").doesNotContain("less than -");
  }
}
