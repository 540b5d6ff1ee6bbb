package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.dualbound.api.plugin.ProblemProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsTest extends CommandFixture {
  private static Path jar;

  @BeforeAll
  static void buildThePlugin(@TempDir Path build) throws IOException {
    Path source = build.resolve("Tosses.java");
    try (InputStream text = PluginsTest.class.getResourceAsStream("/plugin/Tosses.java.txt")) {
      Files.copy(text, source);
    }
    Path classes = build.resolve("classes");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(ProblemProvider.class.getName()), "Tosses\n");
    jar = build.resolve("tosses.jar");
    tool(
        "javac", "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes, source);
    tool("jar", "--create", "--file", jar, "-C", classes, ".");
  }

  private static void tool(String name, Object... arguments) {
    assertThat(
            ToolProvider.findFirst(name)
                .orElseThrow()
                .run(System.out, System.err, words(arguments)))
        .isZero();
  }

  @Test
  void everyCommandTakesAPlugin() throws IOException {
    assertThat(dualbound("list", "--plugins", jar).succeeded().out())
        .contains("tosses (tosses.jar)");
    Path file = instance(dualbound("describe", "tosses", "--plugins", jar).succeeded().out());
    assertThat(dualbound("exact", file, "--plugins", jar).out())
        .startsWith("An optimal policy earns 0.");
    dualbound("check", file, "--plugins", jar).succeeded();
    assertThat(
            dualbound(
                    "sweep",
                    file,
                    "--vary=fault=a,b",
                    "--enumerate",
                    "--penalty=continuation",
                    "--plugins",
                    jar)
                .out())
        .startsWith(
            "From fault=a to fault=b, the penalized gap is 0.2500 and the unpenalized gap is 0.5000.");
  }

  @Test
  void aPolicyWorthZeroLosesAnAmountAndNoShare() throws IOException {
    Path file = instance("problem: tosses");
    assertThat(
            dualbound("run", file, "--enumerate", "--penalty=continuation", "--plugins", jar).out())
        .contains("it loses at most 0.2500 (exact");
    assertThat(
            dualbound(
                    "run",
                    file,
                    "--enumerate",
                    "--penalty=continuation",
                    "--plugins",
                    jar,
                    "--format=json")
                .json()
                .at("/gap/relative")
                .isNull())
        .isTrue();
  }

  @Test
  void aBrokenJarIsAWarningAndTheRestRuns() throws IOException {
    Outcome outcome =
        dualbound("list", "--plugins", file("broken.jar", "not a JAR"), "--plugins", jar)
            .succeeded();
    assertThat(outcome.err()).startsWith("warning: ").contains("broken.jar");
    assertThat(outcome.out()).contains("tosses");
  }

  @Test
  void aFailedCheckExitsWithOne() throws IOException {
    Outcome outcome =
        dualbound("check", instance("{problem: tosses, fault: bias}"), "--plugins", jar);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).containsPattern("FAILED .*continuation");
  }

  @Test
  void anExceptionInAPluginLeavesOldFilesAsTheyWere() throws IOException {
    Path paths = file("paths.csv", "earlier");
    Path file = instance("{problem: tosses, fault: throw}");
    Outcome outcome = dualbound("run", file, "--plugins", jar, "--per-path", paths);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("tosses", "the coin rolled away").doesNotContain("  at ");
    assertThat(paths).hasContent("earlier");
    assertThat(fileNames()).containsExactlyInAnyOrder("paths.csv", "instance.yaml");
    assertThat(dualbound("run", file, "--plugins", jar, "--verbose").err()).contains("  at ");
  }

  @Test
  void runningOutOfMemoryGivesAdvice() throws IOException {
    Outcome outcome =
        dualbound("run", instance("{problem: tosses, fault: memory}"), "--plugins", jar);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("Out of memory", "JAVA_OPTS=-Xmx").doesNotContain("  at ");
  }
}
