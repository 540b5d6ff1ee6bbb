package org.dualbound.app.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dualbound.engine.Settings;
import org.junit.jupiter.api.Test;

/** Files that were once misread or refused, each in a folder of src/test/resources/exports. */
class ExportsTest extends FileFixture {
  private static final Path EXPORTS = Path.of("src/test/resources/exports");

  private InstanceFile export(String name) {
    return read(EXPORTS.resolve(name).resolve("i.yaml"));
  }

  /** Reads an export with the change to its instance file that a refusal asks for. */
  private InstanceFile mended(String name, String old, String better) throws IOException {
    try (var files = Files.list(EXPORTS.resolve(name))) {
      for (Path file : files.toList()) {
        write(file.getFileName().toString(), Files.readAllBytes(file));
      }
    }
    return read(write("i.yaml", Files.readString(folder.resolve("i.yaml")).replace(old, better)));
  }

  private static double optimum(InstanceFile file) {
    return file.study(1).exact(Settings.builder().build()).value();
  }

  @Test
  void unitsInHeadersAreConverted() throws IOException {
    InstanceFile file = export("files-mixed-units");
    assertThat(rows(file)).contains("values=[10, 10]", "values=[20, 20]");
    assertThat(file.unit()).contains("minutes");
    assertThat(notes(file)).contains("converted to minutes");
    refused(() -> export("two-units"), "hoursPerDay");
    assertThat(rows(mended("two-units", "jobs:", "hoursPerDay: 8\nunit: h\njobs:")))
        .contains("max=40, min=2, mode=4");
  }

  @Test
  void totalsAreLeftOut() {
    assertThat(optimum(export("subtotals-knap"))).isEqualTo(180);
    assertThat(notes(export("subtotals-knap"))).contains("row 4: Left out 'Subtotal'");
    for (String name : List.of("total-first", "autosum-unlabelled")) {
      assertThat(column(export(name), "name")).containsExactly("lint", "tests", "pack");
      assertThat(notes(export(name))).contains("the total of other rows");
    }
  }

  @Test
  void anSdInPercentIsAShareOfTheMean() {
    InstanceFile file = export("sd-percent-check");
    var value =
        file.study(1)
            .certify(Settings.builder().paths(20_000).build())
            .policies()
            .values()
            .iterator()
            .next()
            .value();
    assertThat(value.mean()).isCloseTo(72.624, within(0.001 + 4 * value.stdError()));
    assertThat(notes(file)).contains("25% of its mean");
  }

  @Test
  void aMergedCellCountsInEachRow() throws IOException {
    assertThat(column(export("merged-weight"), "weight")).containsExactly("9", "9", "9", "2");
    assertThat(
            column(
                mended("merged-weight", "t.xlsx", "{file: t.xlsx, where: {team: web}}"), "weight"))
        .containsExactly("9", "9", "9");
    assertThat(rows(mended("merged-weight", "t.xlsx", "{file: t.xlsx, groupBy: team}")))
        .contains("name=web, time={type=empirical, values=[2, 10, 3]}, weight=9");
  }

  @Test
  void aDeadlineGetsAWarning() {
    assertThat(warnings(export("precedence-ignored"))).contains("does not read", "'Deadline'");
  }

  @Test
  void durationsAreReadAndTheirUnitIsNamed() throws IOException {
    assertThat(rows(export("csv-hmmss"))).contains("values=[1.5, 1.168", "values=[0.75]");
    assertThat(export("csv-hmmss").unit()).contains("hours");
    assertThat(column(export("xlsx-duration"), "time")).containsExactly("1.5", "27.25", "0.75");
    assertThat(column(export("msproject-days"), "time")).containsExactly("3", "5", "1");
    assertThat(export("msproject-days").unit()).contains("days");
    refused(() -> export("jira-units"), "row 2", "hoursPerDay: 8");
    assertThat(rows(mended("jira-units", "jobs:", "hoursPerDay: 8\nunit: hours\njobs:")))
        .contains("values=[10, 3.5]", "values=[0.75]");
  }

  @Test
  void twoTimestampsGiveADuration() throws IOException {
    refused(() -> export("start-end-only"), "{start: ..., end: ...}");
    InstanceFile file = mended("start-end-only", "column:", "start: started_at, end:");
    assertThat(rows(file)).contains("values=[12]", "values=[32]");
    assertThat(file.unit()).contains("minutes");
  }

  @Test
  void threePointsMakeAPert() {
    assertThat(column(export("pert-columns"), "time").get(0))
        .isEqualTo("{max=9, min=2, mode=4, type=pert}");
  }

  @Test
  void missingValuesHaveAWayOn() throws IOException {
    assertThat(rows(export("history-na"))).contains("values=[3]");
    assertThat(notes(export("history-na"))).contains("row 3", "Skipped 1");
    refused(() -> export("jira-blank-estimate"), "row 3", "missing: skip");
    InstanceFile skipping = mended("jira-blank-estimate", "t.csv", "t.csv, missing: skip");
    assertThat(column(skipping, "name")).containsExactly("AB-1", "AB-3");
    assertThat(notes(skipping)).contains("Left out 1 row ('AB-2')");
    refused(() -> export("new-job-no-history"), "'newtest'", "missing: {time: VALUE}");
    assertThat(column(mended("new-job-no-history", "p.csv", "p.csv, missing: {time: 5}"), "time"))
        .endsWith("5");
    assertThat(column(mended("new-job-no-history", "p.csv", "p.csv, missing: skip"), "name"))
        .containsExactly("login", "cart");
  }

  @Test
  void whereLooksInEveryColumnOfAName() {
    assertThat(column(export("jira-where-label"), "name")).containsExactly("AB-1", "AB-2");
  }

  @Test
  void namesAndWordsAreTaken() throws IOException {
    assertThat(column(export("name-header"), "name")).containsExactly("lint", "tests", "pack");
    refused(() -> export("priority-words"), "'High' is not a number", "map:");
    assertThat(
            column(
                mended("priority-words", "Priority", "Priority, map: {high: 3, medium: 2, low: 1}"),
                "weight"))
        .containsExactly("3", "1", "2");
    refused(
        () -> mended("priority-words", "Priority", "Priority, map: {high: 3}"),
        "row 3",
        "'Low' is not in 'map'");
  }

  @Test
  void oneObservationIsTooThin() {
    assertThat(warnings(export("one-off-jobs")))
        .contains("too thin to show any spread", "'a', 'b', 'c'");
  }

  @Test
  void laterHistoryGivesAPathForEachNight() {
    InstanceFile file = export("holdout");
    assertThat(file.scenarios(EXPORTS.resolve("holdout/april.csv"), List.of("a", "b", "c")).paths())
        .containsExactly(new double[] {4, 7, 2}, new double[] {5, 8, 1});
    assertThat(
            export("holdout-wide")
                .scenarios(EXPORTS.resolve("holdout-wide/april.csv"), List.of("a", "b", "c"))
                .paths())
        .hasSize(3)
        .contains(new double[] {6, 10, 3});
  }

  @Test
  void aNameMayHaveDots() {
    assertThat(column(export("dotted-name").with("jobs.api.v2.time", "1"), "time"))
        .containsExactly("1", "4", "4");
    InstanceFile file =
        jobs(
            "[{name: '1.2', time: 1}, {name: api, time: 2}, {name: api.v2, time: 'gamma(mean=3, sd=1)'}]");
    assertThat(
            column(
                file.with("jobs.1.2.time", "7")
                    .with("jobs.api.time", "8")
                    .with("jobs.api.v2.time.mean", "9"),
                "time"))
        .containsExactly("7", "8", "gamma(mean=9, sd=1)");
  }

  @Test
  void aWorkbookIsReadAsItShows() {
    assertThat(column(export("conditional-format"), "value")).containsExactly("7");
    assertThat(column(export("escaped-text"), "name")).containsExactly("web\nfront _x0041_");
  }

  @Test
  void yamlMayHaveTabsAndEscapedSlashes() {
    assertThat(export("yaml-tab").instance().values()).containsEntry("capacity", "5");
    assertThat(
            column(
                jobs(
                    "\n-\tname:\t\"a\\/b\tc\\\\/\"\t# it's\n\t\n  time:\t{type:\tconstant,\n\tvalue: 1}"),
                "name"))
        .containsExactly("a/b\tc\\/");
  }
}
