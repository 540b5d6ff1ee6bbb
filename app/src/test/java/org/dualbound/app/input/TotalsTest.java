package org.dualbound.app.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TotalsTest extends FileFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,weight,time\na,1,2\nb,2,5\nWeb Total,3,7\nc,4,9\nApi Total,4,9\nGrand Total,7,16",
        "name,weight,time\nAll,7,16\nTotal web,3,7\na,1,2\nb,2,5\nTotal api,4,9\nc,4,9",
        "name,weight,time\nTOTAL,,16\na,1,2\nb,2,5\nSub-total,,7\nc,4,9\nSub-total,,9",
        "team,name,weight,time\nweb,a,1,2\nweb,b,2,5\nweb Ergebnis,,3,7\napi,c,4,9",
        "name,weight,time\na,1,2\nb,2,5\nc,4,9\n,7,16",
        "name,weight,time\na,1,2\nb,2,5\nc,4,9\nSum,7,16\nAverage,2.33,5.33\nMax,4,9",
        "name,time\na,30m\nb,1h\nc,1h 30m\nTotal,3h",
        "Task Name,Outline Level,time\nHouse,1,9\nShell,2,5\na,3,2\nb,3,5\nc,2,9",
        "name\ttime\nShell\t5\n   a\t2\n   b\t5\nc\t9",
        "WBS,Task,time\n1,Shell,5\n1.1,a,2\n1.2,b,5\n2,c,9",
        "Name,Summary,time\nShell,Yes,5\na,No,2\nb,No,5\nc,No,9"
      })
  void rowsThatSumUpOthersAreLeftOut(String csv) {
    InstanceFile file = jobTable(csv);
    assertThat(column(file, "name")).containsExactly("a", "b", "c");
    assertThat(notes(file) + warnings(file)).contains("Left out");
  }

  @Test
  void aRealJobMayHaveTotalInItsName() {
    InstanceFile file =
        jobTable(
            "name,weight,time\na,1,2\nb,1,5\nTotal rewrite,2,9\nsum checks,1,3\nSubtotal,5,19");
    assertThat(column(file, "name")).containsExactly("a", "b", "Total rewrite", "sum checks");
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void whatIsInDoubtIsSaid() {
    refused(() -> jobTable("name,time\na,1\nSubtotal,5\nb,2"), "row 3", "totals: keep");
    assertThat(column(jobs("{file: jobs.csv, totals: keep}"), "name")).hasSize(3);
    assertThat(warnings(jobTable("name,time\na,1\nWeb total,5\nb,2")))
        .contains("Read 'Web total' like any other");
    assertThat(warnings(jobTable("name,weight,time\nHouse,3,7\na,1,2\nb,2,5")))
        .contains("row 2", "sum of the rows next to it");
  }

  @Test
  void sectionsThatEachStartWithTheirSumNeedNoLabel() {
    InstanceFile file = jobTable("name,weight,time\nWeb,3,7\na,1,2\nb,2,5\nApi,5,10\nc,4,9\nd,1,1");
    assertThat(column(file, "name")).containsExactly("a", "b", "c", "d");
    assertThat(warnings(file)).contains("'Web', 'Api'", "totals: keep");
  }

  @Test
  void aSumIsKnownByItsFormula() {
    write(
        "t.xlsx",
        Workbooks.of(
            "S",
            "name|time\nPhase 1|<c><f>SUBTOTAL(9,B3:B4)</f></c>\na|2\nb|5\nreserve|<c><f>SUM(B3:B4)*0.2</f><v>1.4</v></c>"));
    assertThat(column(jobs("t.xlsx"), "name")).containsExactly("a", "b", "reserve");
  }

  @Test
  void aHistoryKeepsTheTotalsThatAreAskedFor() {
    write(
        "h.csv",
        "build,stage,s\n1,compile,2\n1,test,5\n1,total,7\n2,compile,3\n2,test,6\n2,total,9");
    assertThat(column(jobs("{file: h.csv, groupBy: stage, time: {column: s}}"), "name"))
        .containsExactly("compile", "test");
    assertThat(rows(jobs("[{time: {file: h.csv, column: s, where: {stage: total}}}]")))
        .contains("[7, 9]");
    assertThat(rows(jobs("[{time: {file: h.csv, column: s}}]"))).contains("[2, 5, 3, 6]");
  }

  @Test
  void coincidencesInALongHistoryLoseNoRow() {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("job,s\n");
    for (int night = 0; night < 300; night++) {
      csv.append(
          "a,%s\nb,%s\ntotal-check,%s\n"
              .formatted(1 + random.nextInt(9), 1 + random.nextInt(9), 1 + random.nextInt(18)));
    }
    write("h.csv", csv.toString());
    assertThat(column(jobs("{file: h.csv, groupBy: job, time: {column: s}}"), "time"))
        .hasSize(3)
        .allMatch(time -> time.split(",", -1).length == 301);
  }
}
