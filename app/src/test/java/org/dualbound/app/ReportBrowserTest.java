package org.dualbound.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lays the report out in Chromium, narrow and wide. It runs with {@code -Dbrowser=chromium}. */
@EnabledIfSystemProperty(named = "browser", matches = ".+")
class ReportBrowserTest extends CommandFixture {
  @ParameterizedTest
  @CsvSource({
    "run, --seed=1, 7",
    "run, --seed=1, 7e8",
    "run, --seed=1, 7e-8",
    "sweep, '--scale=1,2,4,8', 7"
  })
  void theReportFitsAPhoneAndADesk(String command, String option, String value) throws Exception {
    Path report = folder.resolve("report.html");
    String text =
        PROJECTS
            .replace("audit", "\"<script>document.body.remove()</script>\"")
            .replaceAll("value: \\d", "value: " + value);
    dualbound(command, instance(text), option, "--paths=300", "--report", report).succeeded();
    assertFits(report, 0);
  }

  @ParameterizedTest
  @CsvSource({"3, 7, 5", "3, 7e8, 5", "3, 7e-8, 5", "700, 7, 500"})
  void theGanttChartFitsThemToo(int count, String time, int shown) throws Exception {
    Path report = folder.resolve("report.html");
    String text =
"""
problem: scheduling
machines: 2
objective: makespan
jobs:
  - {name: "<script>document.body.remove()</script> and a name that goes on for far too long", time: "exponential(mean=%1$s)"}
  - {name: work, time: "exponential(mean=%1$s)", count: %2$s}
  - {name: 100%% done, time: 0, after: [work]}
"""
            .formatted(time, count);
    dualbound("run", instance(text), "--policy=listed", "--paths=300", "--report", report)
        .succeeded();
    assertFits(report, shown);
  }

  private void assertFits(Path report, int tasks) throws IOException, InterruptedException {
    String source = Files.readString(report).replace("&", "&amp;").replace("\"", "&quot;");
    StringBuilder page = new StringBuilder("<!DOCTYPE html><meta charset=utf-8>");
    try (InputStream script = getClass().getResourceAsStream("/browser/inspect.js")) {
      page.append("<script>").append(new String(script.readAllBytes(), UTF_8)).append("</script>");
    }
    for (int width : List.of(375, 1280)) {
      page.append("<iframe width=" + width + " height=900 srcdoc=\"" + source + "\"></iframe>");
    }
    String rendered = render(file("frames.html", page.toString()));
    assertThat(rendered.substring(rendered.lastIndexOf("<body>")))
        .contains("375: fine with " + tasks + " tasks", "1280: fine with " + tasks + " tasks");
  }

  private String render(Path page) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("browser"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // Chromium does not start as root without it.
    }
    command.add(page.toUri().toString());
    Path dump = folder.resolve("dump.html");
    Path log = folder.resolve("browser.log");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dump.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(browser.waitFor(2, TimeUnit.MINUTES)).as("the browser ended").isTrue();
      assertThat(browser.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      browser.destroyForcibly();
    }
    return Files.readString(dump);
  }
}
