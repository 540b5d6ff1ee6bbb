package org.dualbound.app.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans as other tools export them, each against its finish as worked out by hand. */
class PlanExportTest extends FileFixture {
  private InstanceFile plan(String table, String options) {
    write("plan.csv", table.replace('/', '\n'));
    return instance("plan.csv", options);
  }

  private InstanceFile instance(String file, String options) {
    return read(
        write(
            "i.yaml",
            "{problem: scheduling, machines: 9, objective: makespan, jobs: {file: %s, %s}}"
                .formatted(file, options)));
  }

  /** With machines to spare and certain times, the optimum is the longest chain. */
  private static double finish(InstanceFile file) {
    return file.study(1).exact().value();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Task ID,Task Name,Duration,Predecessors/2,Fence,1,/1,Dig,6,/3,Pour,5,1 | 11
      WBS,Task Name,Duration,Predecessors/1,Fence,1,/3,Dig,6,/2,Paint,1,/4,Pour,5,3 | 11
      Task,#,Duration,Predecessors/Dig,0,6,/Fence,1,1,/Paint,2,1,/Pour,3,5,2/Tile,4,7,1 | 8
      ID,Task Name,Duration,Predecessors/1,Dig,6,/2,,,/3,Pour,5,1 | 11
      Activity ID,WBS,Name,Duration/A1,1,Start,1/A2,1,Permits,9/A3,1.1,Dig,3/A4,1.2,Pour,4 | 9
      Name,Cost,Duration,Predecessors/Dig,300,6,/Fence,1,1,/Pour,200,5,1 | 11
      Name,Pos,Duration,Predecessors/Fence,20,1,/Dig,10,6,/Pour,30,5,10 | 11
      WBS,Name,Duration,Predecessors/1,Site,6,/1.1,Fence,1,/1.2,Dig,6,/2,Pour,5,1.1 | 6
      Task Name,Duration,Predecessors/Survey,1d,/,,/Dig,6d,/Fence,1d,/Pour,5d,3 | 11
      Task Name,Duration,Predecessors/Survey,1d,/,,/Dig,6d,/Fence,1d,/Pour,5d,2 | 11
      ID,Task Name,Duration,Predecessors/1,Dig,3 days,/2,Pour,2 days,1 | 5
      ID,Name,Duration,Predecessors,Outline Level/1,Build,4,,1/2,Walls,4,,2/3,Wiring,3,,2/4,Handover,2,1,1 | 6
      ID,Name,Duration,Predecessors,Outline Level/1,Design,5,,1/2,Build,4,1,1/3,Walls,4,,2/4,Wiring,3,,2 | 9
      Name,Duration,Predecessors,Outline Level/A,5,,1/A1,5,,2/A11,5,,3/A12,2,,3/B,3,1,1/B1,3,,2 | 8
      ID,Active,Name,Duration,Predecessors/1,Yes,Design,3,/2,No,Option,20,/3,Yes,Build,2,1 | 5
      ID,Active,Name,Duration,Predecessors/1,Yes,Design,3,/2,No,Option,,1/3,Yes,Build,2,2 | 5
      ID,Name,Duration,Predecessors,Outline number/0,Shell,7,,1/7,Dig,3,,1.1/3,Pour,4,7,1.2/4,Paint,2,3;7,2///ID,Name,Default role/0,Ann,Default:0 | 9
      Task ID,Name,Blocked By (Dependencies),Duration/911,"Pack, then label",,2/912,Ship,"Pack, then label",3/913,Invoice,"912, Pack, then label",1 | 6
      Activity ID,Activity Name,Original Duration,Predecessors/Substructure,,9,/  A10,Formwork,5,/  A20,Rebar,3,A10/  A30,Pour,1,"A10, A20: FS" | 9
      """)
  void linksMeanWhatTheToolMeans(String table, double finish) {
    assertThat(finish(plan(table, ""))).isEqualTo(finish);
  }

  @Test
  void saysWhenLinksAreRowNumbersAndAsksIfAColumnCouldHoldThem() {
    assertThat(notes(plan("Name,Duration,Predecessors/Dig,6,/Pour,5,1", "")))
        .contains("row numbers");
    String table = "Name,Rank,Duration,Predecessors/Fence,2,1,/Dig,1,6,/Pour,3,5,1";
    refused(() -> plan(table, ""), "'Rank'", "id: {column: Rank}", "ignore");
    assertThat(finish(plan(table, "id: {column: Rank}"))).isEqualTo(11);
    assertThat(finish(plan(table, "ignore: Rank"))).isEqualTo(6);
  }

  @Test
  void dropsAFinishedBlockerButNoOther() {
    String table =
        "Issue key,Status,Duration,Inward issue link (Blocks),Outward issue link (Blocks)/A-1,%s,2,,A-2/A-2,To Do,4,A-1,A-3/A-3,To Do,3,A-2,";
    InstanceFile file = plan(table.formatted("Done"), "where: {Status: To Do}");
    assertThat(finish(file)).isEqualTo(7);
    assertThat(file.warnings()).isEmpty();
    refused(
        () -> plan(table.formatted("In Progress"), "where: {Status: To Do}"),
        "row 3",
        "'A-1'",
        "not finished");
    assertThat(warnings(plan(table.formatted("Done"), ""))).contains("finished");
    assertThat(warnings(plan("Name,Duration,Predecessors,Successors/a,1,,c/b,1,a,/c,1,,", "")))
        .contains("'Successors'");
  }

  @Test
  void uniqueIdsGoWithTheirOwnLinks() {
    String table = "ID,Unique ID,Name,Duration,Unique ID Predecessors/1,2,A,4,/2,1,B,8,/3,3,C,5,2";
    assertThat(finish(plan(table, "after: {column: Unique ID Predecessors}"))).isEqualTo(9);
  }

  @Test
  void aRangeOfPercentagesIsInPercent() {
    String table = "Name,Duration,% Complete/a,9,100%/b,4,50%";
    assertThat(finish(plan(table, "where: {'% Complete': {below: 100%}}"))).isEqualTo(4);
    refused(() -> plan(table, "where: {'% Complete': {below: 100}}"), "{below: 100%}");
  }

  @Test
  void namesALag() {
    refused(
        () -> plan("ID,Name,Duration,Predecessors/1,Dig,3,/2,Pour,2,1-FS=P1D", ""),
        "'1-FS=P1D' has a lag");
    assertThat(finish(plan("ID,Name,Duration,Predecessors/1,Dig,3,/2,Pour,2,1-FS=P0D", "")))
        .isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"^%s", "<c t='inlineStr' s='5'><is><t>%s</t></is></c>"})
  void aSheetsGroupsOrIndentsMarkItsSummaries(String under) {
    String rows =
        "Task Name|Duration|Predecessors\nGround|6\n%s|2\n%s|1\n%s|4|2\nFinish|3|1\n%s|3\n%s|2";
    write(
        "plan.xlsx",
        Workbooks.of(
            "S",
            rows.formatted(
                Stream.of("Dig", "Fence", "Pour", "Paint", "Tile")
                    .map(under::formatted)
                    .toArray())));
    InstanceFile file = instance("plan.xlsx", "");
    assertThat(column(file, "name")).containsExactly("Dig", "Fence", "Pour", "Paint", "Tile");
    assertThat(finish(file)).isEqualTo(9);
  }

  @Test
  void anUnreadColumnWarnsUntilItIsIgnored() {
    String table =
        "Name,Duration,Resource Names,% Complete,Points,Notes/a,5,Ann,100%,3,x/b,4,Ann,0%,5,y";
    assertThat(warnings(plan(table, "")))
        .contains("two tasks at once", "'% Complete'", "'Points'")
        .doesNotContain("Notes");
    assertThat(plan(table, "ignore: [Resource Names, '% Complete', points]").warnings()).isEmpty();
  }
}
