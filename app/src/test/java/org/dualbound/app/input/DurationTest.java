package org.dualbound.app.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.dualbound.app.input.grid.Measure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DurationTest extends FileFixture {
  private static final String IN_MINUTES =
      "\nunit: minutes\nhoursPerDay: 8\ndaysPerWeek: 5\ndaysPerMonth: 20";

  private double minutes(String csv, String time) {
    write("t.csv", csv);
    return Double.parseDouble(
        column(jobs("{file: t.csv" + time + "}" + IN_MINUTES), "time").get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1:30:00          | 90
      27:15:30.6       | 1635.51
      01:30.0          | 1.5
      1.02:00:00       | 600
      1 days 02:00:00  | 600
      1 day, 2:00:00   | 600
      1w 2d 3h 4m      | 3544
      1h30m            | 90
      2m 30s           | 2.5
      1 hr 30 min      | 90
      1 min 3 sec      | 1.05
      1 hour and 5 minutes | 65
      1500ms           | 0.025
      1,5 Std.         | 90
      0.5 days?        | 240
      2 wks            | 4800
      1 mon            | 9600
      3 working days   | 1440
      0 days           | 0
      PT1H30M          | 90
      PT8H0M0S         | 480
      P1DT0.5H         | 510
      P1M              | 9600
      """)
  void cellsAsToolsWriteThem(String cell, double expected) {
    assertThat(minutes("name;time\na;" + cell, "")).isCloseTo(expected, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Time (min)         | 2    | 2
      time [s]           | 30   | 0.5
      Time (in hours)    | 2    | 120
      Time (person-days) | 1    | 480
      Time (h:mm)        | 1:30 | 90
      Time (mm:ss)       | 1:30 | 1.5
      time_ms            | 6000 | 0.1
      timeInSeconds      | 30   | 0.5
      Time, hrs          | 1    | 60
      time / h           | 1    | 60
      Time (h)           | 45m  | 45
      Custom field (Time (h)) | 1 | 60
      """)
  void unitsInHeaders(String header, String cell, double expected) {
    assertThat(minutes("name;" + header + "\na;" + cell, "")).isCloseTo(expected, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "cost per hour",
    "cost ($/h)",
    "jobs_per_days",
    "sales_30_days",
    "Day",
    "size (m)",
    "status",
    "unitsPerHours"
  })
  void headersThatGiveNoUnit(String header) {
    assertThat(Measure.ofHeader(header).unit()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2025-03-03T10:00:00Z         | 2025-03-03T12:30:00+01:00     | 90
      2025-03-03 23:30:00 UTC      | 2025-03-04 01:00:00.000+0000  | 90
      03/Mar/25 11:30 AM           | 03/Mar/25 1:00 PM             | 90
      Mar 3, 2025, 12:00:00 AM     | March 3, 2025 at 1:30 AM      | 90
      Thu 3/13/25 8:00 AM          | Thu 3/13/25 9:30 AM           | 90
      31/03/2025 23:30             | 01/04/2025 01:00              | 90
      01.04.2025 10:00             | 01.04.2025 11:30              | 90
      Mon Mar 03 10:00:00 UTC 2025 | Mon, 03 Mar 2025 11:30:00 GMT | 90
      9:00                         | 10:30                         | 90
      2025-03-03                   | 2025-03-05                    | 960
      """)
  void timestampsAsToolsWriteThem(String start, String end, double expected) {
    assertThat(minutes("a;b\n" + start + ";" + end, ", time: {start: a, end: b}"))
        .isEqualTo(expected);
  }

  @Test
  void whatCouldMeanTwoThingsIsRefused() {
    refused(
        () -> jobTable("name,time\na,1:30"), "row 2", "hours and minutes, or minutes and seconds");
    refused(() -> jobTable("name,time\na,2 edays"), "elapsed");
    refused(() -> jobTable("name,time\na,1w\nb,2d"), "daysPerWeek");
    refused(() -> jobTable("name,time\na,2h\nb,90"), "row 3", "no unit");
    refused(() -> jobTable("name,time\na,5M"), "not a number");
    String span = ", time: {start: a, end: b}";
    refused(() -> minutes("a,b\n3/4/25 10:00,3/5/25 10:00", span), "dates: day-first");
    assertThat(minutes("a,b\n3/4/25 10:00,3/5/25 10:00", span + ", dates: month-first"))
        .isEqualTo(1440);
    refused(() -> minutes("a,b\n23:00,01:00", span), "before the start");
    refused(() -> minutes("a,b\n2025-03-03T10:00Z,2025-03-03T11:00", span), "time zone");
    write("h1.csv", "value,size (kg)\n1,2");
    write("h2.csv", "value,size (g)\n1,2000");
    refused(() -> items("h*.csv"), "h2.csv", "in 'g' here, but in 'kg' elsewhere");
    refused(() -> jobTable("distribution,min,mode,max\npert,-10%,5,50%"), "percentage");
  }

  @Test
  void aBareNumberIsNeverComparedWithADurationSilently() {
    write("t.csv", "value,size\n1,1:30:00\n2,0:45:00");
    refused(() -> items("t.csv"), "line 2", "'capacity' has no unit");
    InstanceFile stated = items("t.csv\nunit: minutes");
    assertThat(column(stated, "size")).containsExactly("90", "45");
    assertThat(notes(stated)).contains("'capacity' is taken to be in minutes");
    InstanceFile own = read(write("i.yaml", "{problem: knapsack, capacity: 135m, items: t.csv}"));
    assertThat(own.instance().values()).containsEntry("capacity", "2.25");
    assertThat(own.warnings()).isEmpty();
    assertThat(own.with("capacity", "30m").instance().values()).containsEntry("capacity", "0.5");
    assertThat(warnings(own.with("capacity", "3"))).contains("'capacity' is taken to be in hours");
    write("t.csv", "value (hours),size (days)\n16,2");
    assertThat(rows(items("t.csv"))).isEqualTo("[{size=2, value=16}]");
    assertThat(warnings(items("t.csv"))).contains("'capacity' is taken to be in days");
    assertThat(jobTable("weight,time (h)\n2,3").warnings()).isEmpty();
  }

  @Test
  void onlyThePartsOfADistributionThatHaveAUnitAreConverted() {
    assertThat(
            column(
                jobs(
                    "[{time: 'pert(min=30m, mode=1h, max=1d)'}, {time: {type: weibull, shape: 2, scale: 1h}}, {time: 'discrete(values=[1h, 2h], probabilities=[0.5, 0.5])'}]"
                        + IN_MINUTES),
                "time"))
        .containsExactly(
            "pert(min=30.0, mode=60.0, max=480.0)",
            "{scale=60, shape=2, type=weibull}",
            "discrete(values=[60.0, 120.0], probabilities=[0.5, 0.5])");
    write("t.csv", "name;time (h)\na;gamma(shape=2, scale=1)\nb;lognormal(mean=1, sd=25%)");
    assertThat(column(jobs("t.csv" + IN_MINUTES), "time"))
        .containsExactly("gamma(shape=2, scale=60.0)", "lognormal(mean=60.0, sd=25%)");
    write("t.csv", "name;time (h)\na;lognormal(mu=1, sigma=1)");
    refused(() -> jobs("t.csv" + IN_MINUTES), "'mu'", "cannot be converted");
    assertThat(jobs("t.csv").unit()).contains("hours");
    assertThat(
            minutes(
                "Original Estimate\n28800", ", time: {column: Original Estimate, unit: seconds}"))
        .isEqualTo(480);
  }

  @Test
  void minIsTheMinimumOnlyBesideOtherParts() {
    InstanceFile file = jobTable("Time (type),Time (min),Time (mode),Time (max)\ntriangular,1,2,3");
    assertThat(rows(file)).isEqualTo("[{time={max=3, min=1, mode=2, type=triangular}}]");
    assertThat(file.unit()).isEmpty();
  }

  @Test
  void aPercentageIsRelativeOnlyBesideAMeanThatIsNone() {
    assertThat(rows(jobTable("distribution,mean,sd (%)\ngamma,40,25"))).contains("sd=25.0%");
    assertThat(rows(jobTable("distribution,mean,sd\ngamma,5%,2%"))).contains("mean=0.05, sd=0.02");
    write(
        "t.xlsx",
        Workbooks.of(
            "S", "distribution|mean|sd\ngamma|<c s='3'><v>40</v></c>|<c s='4'><v>0.25</v></c>"));
    assertThat(rows(jobs("t.xlsx"))).contains("mean=40, sd=25.0%");
    assertThat(jobs("t.xlsx").unit()).contains("days");
  }

  @Test
  void aColumnMayGiveEachRowItsUnit() {
    assertThat(rows(jobTable("weight,time,unit\n3,2,hours\n3,30,min")))
        .isEqualTo("[{time=2, weight=3}, {time=0.5, weight=3}]");
    write("h.csv", "job,took,took_unit\na,2,h\na,2,min");
    assertThat(rows(jobs("{file: h.csv, groupBy: job, time: {column: took}}" + IN_MINUTES)))
        .contains("[120, 2]");
    assertThat(jobTable("time,Unit\n2,H\n3,Surgery").unit()).isEmpty();
  }
}
