package org.dualbound.app.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.dualbound.app.input.scenario.Scenarios;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HistoryTest extends FileFixture {
  @BeforeEach
  void writeHistory() {
    write(
        "h-1.csv",
        """
        project,code,build,stage,seconds,result
        web,28110.0,1,compile,30,ok
        web,28110.0,1,test,30,ok
        api,7,1,compile,5,ok
        Web,28110.0,2,compile,40,failed
        """);
    write("h-2.csv", "Result;Seconds;Build;Project;Code\nok;2,5;1;docs;9\nok;;2;docs;9");
  }

  private String observed(String options) {
    return rows(jobs("[{time: {type: empirical, column: seconds, " + options + "}}]"))
        .replaceAll(".*values=(\\[.*?]).*", "$1");
  }

  @Test
  void whereAndDistinctPickTheObservations() {
    assertThat(observed("file: h-1.csv")).isEqualTo("[30, 30, 5, 40]");
    assertThat(observed("file: h-1.csv, where: {code: 28110}, distinct: build"))
        .isEqualTo("[30, 40]");
    assertThat(observed("file: h-*.csv, where: {project: [docs, api, web], result: OK}"))
        .isEqualTo("[30, 30, 5, 2.5]");
  }

  @Test
  void eachGroupBecomesARow() {
    InstanceFile file =
        jobs(
            "{file: [h-1.csv, h-2.csv], groupBy: project, distinct: build, time: {column: seconds},"
                + " weight: {byName: {api: 3}}}");
    assertThat(rows(file))
        .isEqualTo(
            "[{name=web, time={type=empirical, values=[30, 40]}},"
                + " {name=api, time={type=empirical, values=[5]}, weight=3},"
                + " {name=docs, time={type=empirical, values=[2.5]}}]");
    assertThat(String.join("\n", file.notes()))
        .contains("'web', 'Web' for one group", "row 3, column 'Seconds': Skipped 1 empty cell");
  }

  @Test
  void aTableOfJobsCanLookUpItsHistory() {
    String yaml =
        "{file: jobs.csv, time: {type: empirical, file: h-1.csv, column: seconds,"
            + " where: {code: {column: procedure}}}}";
    write("jobs.csv", "procedure,weight\n7,2\n28110,1");
    assertThat(rows(jobs(yaml)))
        .contains("values=[5]}, weight=2", "values=[30, 30, 40]}, weight=1");
    write("jobs.csv", "procedure,weight\n7,2\n,1");
    refused(() -> jobs(yaml), "jobs.csv, row 3", "empty");
  }

  @Test
  void nothingIsLostWithoutAWord() {
    refused(() -> observed("file: h-1.csv, where: {project: wbe}"), "'wbe'", "'web', 'api'");
    refused(() -> observed("file: h-1.csv, where: {projekt: web}"), "no column 'projekt'");
    refused(() -> observed("file: h-1.csv, where: {project: api, result: failed}"), "No row meets");
    refused(() -> observed("file: h-1.csv, distinct: build"), "row 4", "'5' where that has '30'");
    String grouped = "{file: h-1.csv, groupBy: project, time: {column: seconds}, weight: %s}";
    refused(() -> jobs(grouped.formatted("{column: build}")), "row 5", "one value");
    refused(() -> jobs(grouped.formatted("{byName: {wbe: 2}}")), "No row is named 'wbe'");
    refused(() -> jobs("{file: h-1.csv, time: {type: empirical, column: seconds}}"), "'groupBy'");
    refused(() -> jobs("[{time: {type: gamma, file: h-1.csv, column: seconds}}]"), "empirical");
    write("bad.csv", "kind,seconds\na,1\n,2\nb,-3\nc,slow");
    refused(() -> observed("file: bad.csv"), "row 4, column 'seconds'", "too low");
    refused(() -> observed("file: bad.csv, where: {kind: c}"), "row 5", "'slow' is not a number");
    assertThat(jobs("[{time: {file: bad.csv, column: seconds, where: {kind: a}}}]").notes().get(0))
        .contains("row 3", "leaves out 1 row");
  }

  @Test
  void theManualsExampleHasAJobForEachProject() {
    InstanceFile file = read(Path.of("../examples/build-history.yaml"));
    assertThat(file.study(1).pathColumns())
        .containsExactly(
            "desktop", "mobile", "warehouse", "web", "api", "billing", "search", "docs");
    assertThat(file.notes()).isEmpty();
  }

  @Test
  void whereTakesRanges() {
    write(
        "r.csv",
        "day,seconds\n2025-03-31 23:59,1\n01/Apr/25 9:00 AM,2\n2025-06-30T10:00:00Z,70\nNA,4");
    assertThat(observed("file: r.csv, where: {day: {to: 2025-03-31}}")).isEqualTo("[1]");
    assertThat(observed("file: r.csv, where: {day: {from: 2025-04-01, below: 2025-07-01}}"))
        .isEqualTo("[2, 70]");
    assertThat(observed("file: r.csv, where: {seconds: {above: 1, to: 4}}")).isEqualTo("[2, 4]");
    assertThat(observed("file: r.csv, where: {seconds: {from: 1m}}")).isEqualTo("[70]");
    refused(() -> observed("file: r.csv, where: {day: {to: 03/04/2025}}"), "day or its month");
    refused(() -> observed("file: h-1.csv, where: {build: {to: 2h}}"), "different units");
  }

  @Test
  void aCellMayListSeveralValues() {
    write("r.csv", "labels,seconds\n\"ui, auth\",1\nauth,2\noauth,3");
    assertThat(observed("file: r.csv, where: {labels: {has: auth}}")).isEqualTo("[1, 2]");
    assertThat(warnings(jobs("[{time: {file: r.csv, column: seconds, where: {labels: auth}}}]")))
        .contains("'ui, auth'", "{has: ...}");
  }

  @Test
  void anOrderFittedOnOneQuarterIsTestedOnTheNext() {
    write(
        "q.csv",
"""
id,date,job,result,time (s)
1,2025-03-30,a,ok,60
2,2025-03-30,b,ok,120
3,2025-04-01,b,failed,6
4,2025-04-01,b,ok,180
5,2025-04-01,a,ok,30
6,2025-04-01,new,ok,30
7,2025-04-02,a,ok,90
""");
    InstanceFile file =
        jobs(
            "{file: q.csv, groupBy: job, where: {result: ok, date: {to: 2025-03-31}}}\nunit: minutes");
    List<String> names = List.of("a", "b");
    Scenarios later =
        file.scenarios(
            write("s.yaml", "{file: q.csv, where: {result: ok, date: {from: 2025-04-01}}}"), names);
    assertThat(later.paths()).containsExactly(new double[] {0.5, 3});
    assertThat(later.notes().toString()).contains("'new'", "one for each 'date'");
    assertThat(later.warnings().toString()).contains("Left out 1 of the 2 paths");
    Scenarios all = file.scenarios(folder.resolve("q.csv"), names);
    assertThat(all.paths()).hasSize(2);
    assertThat(all.warnings().toString()).contains("fitted on");
    assertThat(file.scenarios(write("w.csv", "b (h),a\n1,0:00:30"), names).paths())
        .containsExactly(new double[] {0.5, 60});
    assertThat(file.scenarios(write("w.csv", "a,b\n60,120"), names).warnings().toString())
        .contains("taken to be in minutes");
    refused(
        () -> file.scenarios(write("w.csv", "night,job,time\n1,a,1\n1,b,1\n1,a,2"), names),
        "row 4",
        "once too often");
    refused(
        () -> file.scenarios(write("w.csv", "night,job,time\n1,a,1\n2,a,1"), names),
        "No row has 'b'");
  }
}
