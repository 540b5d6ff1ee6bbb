package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class OutputFilesTest extends CommandFixture {
  /** So many paths that a test would never end if the run began. */
  private static final String ENDLESS = "--paths=1e12";

  @Test
  void anUnwritableFileIsFoundBeforeTheRun() throws IOException {
    Path file = instance(PROJECTS);
    dualbound("run", file, ENDLESS, "--report", folder.resolve("absent/report.html"))
        .refused("--report", "folder does not exist");
    dualbound("run", file, ENDLESS, "--per-path", folder).refused("--per-path", "is a folder");
    dualbound("sweep", file, ENDLESS, "--scale=1", "--report", folder.resolve("x".repeat(300)))
        .refused("--report");
    assertThat(fileNames()).containsExactly("instance.yaml");
  }

  @Test
  void noInputAndNoOtherOutputIsOverwritten() throws IOException {
    Path rows = file("items.csv", "value,size\n1,2\n");
    Path file = instance("problem: knapsack\ncapacity: 3\nitems: items.csv\n");
    Path given = file("given.csv", "2\n");
    Path twice = folder.resolve("twice");
    dualbound("run", file, "--report", folder.resolve("./instance.yaml")).refused("also uses");
    dualbound("run", file, "--per-path", rows).refused("also uses");
    dualbound("run", file, "--scenarios", given, "--per-path", given).refused("also uses");
    dualbound("run", file, "--report", twice, "--per-path", twice).refused("also uses");
    assertThat(rows).hasContent("value,size\n1,2\n");
    assertThat(fileNames()).containsExactlyInAnyOrder("instance.yaml", "items.csv", "given.csv");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFileChangesOnlyOnCommitAndKeepsItsLinksAndPermissions() throws IOException {
    Path target = file("private.csv", "old");
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), target);
    try (OutputFile output = OutputFile.open("--per-path", link, List.of())) {
      output.write("new".repeat(100_000));
      assertThat(target).hasContent("old");
      output.commit();
    }
    assertThat(link).isSymbolicLink();
    assertThat(target).hasSize(300_000);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
        .isEqualTo("rw-------");
  }

  @Test
  void aClosedStandardOutputIsAnErrorButTheReportIsKept() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    Path page = folder.resolve("report.html");
    String[] arguments = words("run", instance(WEAK_BOUND), "--paths=10", "--report", page);
    assertThat(Main.run(new Console(closed, err, false), arguments)).isEqualTo(1);
    assertThat(err.toString()).contains("Cannot write to standard output");
    assertThat(page).isNotEmptyFile();
  }
}
