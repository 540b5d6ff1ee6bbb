package org.dualbound.app.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest extends FileFixture {
  private static final String CLEAN = "name,weight,time\nCafé b,1.5,1234\nlint,2,0.25\n";
  private static final String EXPECTED =
      "[{name=Café b, time=1234, weight=1.5}, {name=lint, time=0.25, weight=2}]";

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "name;weight;time\r\nCafé b;1,5;1234\r\nlint;2;0,25",
        "name;weight;time\rCafé b;1,5;1.234\rlint;2;0,25\r",
        "name\tweight\ttime\nCafé b\t1,5\t1\u202f234\nlint\t2\t25%\n",
        "sep=|\nname|weight|time\nCafé b|$1.50|1'234\nlint|$2|2.5E-1\n",
        " Time (s), WEIGHT ,Name\n\"1,234\", 1.5, \"Café b\" \n.25,02,lint\n",
        "Jobs, by weight\nweight,,,\n\n,name,weight,time,\n,Café b,1.5,1234,\n,,,,\n \n,lint,2,0.25,\n",
        "name,type,weight,time,min\nCafe\u0301\u00a0b,\"x\ny\",1.5,1234.0,1\nlint,5\" disk,2,0.25,2\n",
        "name,weight,time\nCafé b,1.5,1234\nname,weight,time\nlint,2,0.25\n\u001a"
      })
  void layoutsGiveTheCleanResult(String csv) {
    assertThat(rows(jobTable(csv))).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void byteOrderMarksNameTheEncoding(String encoding) {
    write("jobs.csv", ("\ufeff" + CLEAN).getBytes(Charset.forName(encoding)));
    assertThat(rows(jobs("jobs.csv"))).isEqualTo(EXPECTED);
    assertThat(jobs("jobs.csv").notes()).isEmpty();
  }

  @Test
  void otherEncodingsAreFoundOrDeclared() {
    write("jobs.csv", CLEAN.getBytes(Charset.forName("UTF-16LE")));
    assertThat(rows(jobs("jobs.csv"))).isEqualTo(EXPECTED);
    write("jobs.csv", CLEAN.getBytes(Charset.forName("windows-1252")));
    assertThat(rows(jobs("jobs.csv"))).isEqualTo(EXPECTED);
    assertThat(jobs("jobs.csv").notes()).singleElement().asString().contains("Windows-1252");
    write("jobs.csv", "name,time\nÃ¼ é,1".getBytes(Charset.forName("windows-1252")));
    assertThat(rows(jobs("jobs.csv"))).contains("ü é");
    write("jobs.csv", "name,time\nсборка,1".getBytes(Charset.forName("windows-1251")));
    assertThat(rows(jobs("{file: jobs.csv, encoding: windows-1251}"))).contains("сборка");
  }

  @Test
  void theLocaleDoesNotMatter() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(rows(jobTable(CLEAN.replace("weight,time", "WEIGHT,TIME")))).isEqualTo(EXPECTED);
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void aNumberThatCouldBeEitherIsSettledOrRefused() {
    assertThat(rows(jobTable("name,time\na,1.234"))).contains("time=1.234");
    assertThat(rows(jobTable("time\n3 022,405\n12,34,567")))
        .isEqualTo("[{time=3022.405}, {time=1234567}]");
    assertThat(rows(jobTable("weight;time\n0,5;1,234"))).contains("time=1.234");
    assertThat(jobTable("weight;time\n0,5;1.234").notes().get(0)).contains("'1.234' as 1234");
    refused(() -> jobTable("name,time\na,\"1,234\""), "row 2, column 'time'", "ambiguous");
    refused(() -> jobTable("name;time\na;1.234"), "ambiguous");
    refused(() -> jobTable("version;time\n1.2;1,234"), "ambiguous");
    assertThat(rows(jobs("{file: jobs.csv, decimal: ','}"))).contains("time=1.234");
    assertThat(rows(jobs("{file: jobs.csv, decimal: '.'}"))).contains("time=1234");
  }

  @Test
  void distributionsSitInOneCellOrInColumns() {
    String gamma = "[{time={mean=4, sd=1, type=gamma}}]";
    assertThat(rows(jobTable("distribution,mean,sd,rate\ngamma,4,1,"))).isEqualTo(gamma);
    assertThat(rows(jobTable("Time type,time_mean,Time (SD)\ngamma,4,1"))).isEqualTo(gamma);
    assertThat(rows(jobTable("time,mean,sd\ngamma,4,1"))).isEqualTo(gamma);
    write("jobs.csv", "avg,mean,sd\n4,4,1");
    assertThat(rows(jobs("{file: jobs.csv, time: {type: gamma}}"))).isEqualTo(gamma);
    assertThat(rows(jobs("{file: jobs.csv, time: {type: gamma, mean: {column: avg}, sd: 1}}")))
        .isEqualTo(gamma);
    assertThat(rows(jobTable("type,min,max,expected\nuniform,1,3,2")))
        .isEqualTo("[{time={max=3, min=1, type=uniform}}]");
    assertThat(rows(jobTable("distribution;values\nempirical;1,0"))).contains("values=1,0");
    write("items.csv", "value,size,distribution,mean\n7,,poisson,2\n8,\"uniform(min=0, max=1)\",,");
    assertThat(rows(items("items.csv")))
        .isEqualTo(
            "[{size={mean=2, type=poisson}, value=7}, {size=uniform(min=0, max=1), value=8}]");
  }

  @Test
  void whatIsPassedOverIsNoted() {
    assertThat(jobTable("Title\nwieght,time\n2,1").notes())
        .satisfiesExactly(
            note -> assertThat(note).contains("1 row above the header", "'Title'"),
            note -> assertThat(note).contains("'wieght'", "No column gives 'weight'"));
    assertThat(jobTable("weight,time\n2,1\n,1").notes().get(0)).contains("row 3", "default");
    assertThat(jobTable("time,note\n1").notes().get(0)).contains("row 2", "shorter");
  }

  @Test
  void faultsNameTheRowAndColumn() {
    refused(() -> jobTable("name,time\na,1\n\nb,-2"), "jobs.csv, row 4, column 'time'", "-2");
    refused(() -> jobTable("distribution,mean,sd\ngamma,4,x"), "row 2, column 'sd'", "'x'");
    refused(() -> jobTable("name,time\na,1,5"), "row 2, column 3", "beyond the header");
    refused(() -> jobTable("name,time\na,1\n\"b,2\nc,3"), "row 3", "Close every quote");
    refused(() -> jobTable("time,Time\n1,2"), "row 1", "both called");
    refused(() -> jobTable("name,time\na,1\nb,2\nTotal:,4"), "row 4", "summary");
    refused(() -> jobTable("name,length\na,1"), "no column for 'time'", "'length'");
    refused(() -> jobTable("name,time\n"), "no rows");
    refused(() -> jobTable("time,sd\n4,1"), "row 2", "'time mean'");
    refused(() -> jobTable("time,weight\n1,$4\n1,€4"), "row 3", "mixes");
    refused(() -> jobs("{file: jobs.csv, wehre: {a: b}}"), "line 3", "where");
    write("items.csv", "distribution,mean\npoisson,2");
    refused(() -> items("items.csv"), "any of 'value', 'size'");
    write("items.csv", "value,distribution,p\n7,bernoulli,0.5");
    refused(() -> items("items.csv"), "'size value'");
  }

  @Test
  void filesAndRowsMixInAList() {
    write("a.csv", "time\n1");
    write("b.csv", "time,count\n2,3");
    InstanceFile file = jobs("[a.csv, {time: 5}, {file: b.csv, weight: 4}]");
    assertThat(rows(file)).isEqualTo("[{time=1}, {time=5}, {count=3, time=2, weight=4}]");
    assertThat(file.files())
        .map(path -> path.getFileName().toString())
        .containsExactly("i.yaml", "a.csv", "b.csv");
  }

  @Test
  void anyPluginsKindsOfColumnAreRead() {
    Parameter<?> sites =
        Parameter.rows(
            "sites",
            "",
            Parameter.text("sheet", ""),
            Parameter.number("unitCost", "").list(),
            Parameter.group(
                "spare", "", Parameter.integer("units", ""), Parameter.distribution("life", "")));
    write(
        "s.csv",
        "Sheet,Unit cost,spare units,spare life type,spare life mean\n007,\"1,5; 2\",3,poisson,4");
    Place place = Place.of("i.yaml");
    Mapping written = new Mapping(Map.of("sites", new Scalar("s.csv", place)), place);
    Resolver resolver = new Resolver(new Workspace(folder.resolve("i.yaml")));
    assertThat(resolver.group(List.of(sites), written).plain())
        .hasToString(
            "{sites=[{sheet=007, unitCost=[1.5, 2], spare={units=3, life={type=poisson, mean=4}}}]}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Optimistic (a),Most Likely (m),Pessimistic (b),Expected",
        "Best case,Likely,Worst case,Remark",
        "Optimistic Dur.,Expected Dur.,Pessimistic Dur.,x",
        "min,most_likely,max,mean",
        "O,M,P,SD",
        "Optimistic,Likely,Pessimistic,Actual min",
        "Custom field (Optimistic),Custom field (Realistic),Custom field (Pessimistic),x",
        "time low (min),time likely (min),time high (min),Optimistic cost"
      })
  void threePointsAreFoundByTheirWords(String headers) {
    assertThat(rows(jobTable("Plan\nTask," + headers + "\nA,2,4,9,4.5")))
        .isEqualTo("[{name=A, time={max=9, min=2, mode=4, type=pert}}]");
  }

  @Test
  void namesComeFromTheBestColumn() {
    assertThat(column(jobTable("Summary,Issue key,Project name,time\nFix,AB-1,Shop,1"), "name"))
        .containsExactly("AB-1");
    assertThat(column(jobTable("ID,Task Name,time\n1,Dig,1\n2,Dig,1"), "name"))
        .containsExactly("Dig", "Dig");
    assertThat(column(jobTable("Project,ID,time\nShop,7,1\nShop,8,1"), "name"))
        .containsExactly("7", "8");
    InstanceFile file = jobTable("Aufgabe,time\nGraben,1\nMauern,2");
    assertThat(column(file, "name")).containsExactly("Graben", "Mauern");
    assertThat(
            file.scenarios(write("s.csv", "job 2,job 1\n5,6"), List.of("Graben", "Mauern")).paths())
        .containsExactly(new double[] {6, 5});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Due date",
        "due_date",
        "Deadline",
        "Outward issue link (Blocks)",
        "Constraint Type",
        "Start No Earlier Than",
        "mustInclude",
        "Release"
      })
  void anUnreadConstraintGetsAWarning(String header) {
    write("items.csv", "value,size,Owner," + header + "\n1,2,Kim,x");
    assertThat(warnings(items("items.csv"))).contains("'" + header + "'").doesNotContain("Owner");
  }

  @Test
  void linksKeepTheirMeaningWhenRowsAreLeftOut() {
    Parameter<?> steps =
        Parameter.rows(
            "steps",
            "",
            Parameter.number("size", ""),
            Parameter.text("id", "").withDefault(""),
            Parameter.text("after", "").list().withDefault(List.of()).alsoCalled("Depends on"));
    Place place = Place.of("i.yaml");
    Mapping written = new Mapping(Map.of("steps", new Scalar("s.csv", place)), place);
    write("s.csv", "Step,size,Depends on,Depends on\nTotal,7,,\na,1,-,\nb,2,2,\nc,4,2;3,a");
    assertThat(
            new Resolver(new Workspace(folder.resolve("i.yaml")))
                .group(List.of(steps), written)
                .plain())
        .hasToString(
            "{steps=[{size=1, id=2, name=a}, {size=2, after=[2], id=3, name=b}, {size=4, after=[2, 3, a], id=4, name=c}]}");
  }

  @Test
  void aLongFileIsReadInPiecesWithoutASeam() {
    StringBuilder csv = new StringBuilder("name,time\r\n");
    List<String> names = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      names.add("é€,\"\n".repeat(i == 1500 ? 30_000 : i % 17) + i);
      csv.append("  \"")
          .append(names.get(i).replace("\"", "\"\"").replace("\n", "\r\n"))
          .append("\" ,1\r\n");
    }
    assertThat(column(jobTable(csv.toString()), "name")).isEqualTo(names);
  }

  @Test
  void aTablePastALimitIsRefused() {
    refused(() -> jobTable("time\n" + "1\n".repeat(1_000_001)), "1,000,000 rows");
    String wide = ",".repeat(999) + "\n";
    refused(() -> jobTable("time" + wide + ("1" + wide).repeat(20_000)), "20,000,000 cells");
  }
}
