package org.dualbound.app.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.app.input.document.DocumentReader;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.value.Remarks;
import org.dualbound.app.input.value.TimeScale;
import org.dualbound.app.input.value.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclaredUnitsTest extends FileFixture {
  private static final List<Parameter<?>> KEYS =
      List.of(
          Parameter.integer("hours", "").duration(ChronoUnit.HOURS),
          Parameter.number("maturity", "").duration(ChronoUnit.YEARS),
          Parameter.number("rate", "").share(),
          Parameter.integer("crews", "").count(),
          Parameter.number("cost", "the days until it is due"));

  private final Remarks remarks = new Remarks();

  private Object converted(String key, String value) {
    var written = (Node.Mapping) DocumentReader.read(key + ": " + value, "i.yaml");
    return canonical(
        new Units(KEYS, written, TimeScale.UNSTATED, null, remarks).values().plain().get(key));
  }

  private InstanceFile products(String table, String more) {
    write("p.csv", table);
    return read(
        write(
            "i.yaml",
            "{problem: revenue, periods: 10, resources: [{name: Mon, capacity: 2}, {name: Tue, capacity: 2}], products: p.csv"
                + more
                + "}"));
  }

  private static String first(InstanceFile file, String key) {
    return canonical(
            ((Map<?, ?>) ((List<?>) file.instance().values().get("products")).get(0)).get(key))
        .toString();
  }

  @ParameterizedTest
  @CsvSource({
    "hours, 2d, 48",
    "hours, 1d 6h, 30",
    "hours, 1w, 168",
    "hours, 7, 7",
    "maturity, 6 months, 0.5",
    "rate, 6%, 0.06",
    "rate, 0.5 %, 0.005",
    "rate, 0.3, 0.3"
  })
  void aKeyGetsTheUnitThatItDeclares(String key, String value, String expected) {
    assertThat(converted(key, value)).isEqualTo(expected);
    assertThat(remarks.warnings()).isEmpty();
  }

  @Test
  void aDurationIsRefusedOnACountAndWarnedOfWhereNothingIsDeclared() {
    refused(() -> converted("crews", "2d"), "line 1", "'crews' is a count", "plain number");
    assertThat(converted("cost", "2d")).isEqualTo("2");
    assertThat(remarks.warnings()).singleElement().asString().contains("'cost'", "days");
  }

  @Test
  void aHeaderInPercentHoldsPercentages() {
    assertThat(first(products("price,uses,Probability (%)\n100,Mon,0.5", ""), "probability"))
        .isEqualTo("[0.005]");
    assertThat(first(products("price,uses,Probability (%)\n100,Mon,30", ""), "probability"))
        .isEqualTo("[0.3]");
  }

  @Test
  void aUnitOrAColumnThatIsNotReadWarnsUntilItIsIgnored() {
    String table =
        "Price (per night),uses,probability,rooms,cancellation rate\n90,\"Mon, Tue\",0.3,2,0.4";
    assertThat(warnings(products(table, "")))
        .contains("'per night'", "'rooms'", "'cancellation rate'");
    assertThat(products(table, ", ignore: [per night, rooms, cancellation rate]").warnings())
        .isEmpty();
    assertThat(warnings(products("Price (k$),uses,probability\n9,Mon,0.3", ""))).contains("'k$'");
  }

  @Test
  void aFormulaThatGaveNoTextIsAnEmptyCell() {
    write(
        "jobs.xlsx",
        Workbooks.of("S", "name|time|weight\na|3|4\nb|4|<c t='str'><f>IF(1,\"\")</f><v></v></c>"));
    assertThat(column(jobs("jobs.xlsx"), "weight")).containsExactly("4", "null");
  }

  @Test
  void aCellOfSeveralLinesIsOneRow() {
    refused(() -> jobTable("name,time\n\"a\nb\nc\",1\nd,soon"), "row 3");
  }

  @Test
  void aStaysPriceCountsBeforeItsRate() {
    write("s.csv", "arrival,nights,Rate,Net,requests\n2026-07-03,2,1,200,1");
    InstanceFile file =
        read(
            write(
                "i.yaml",
                "{problem: revenue, rooms: 2, stays: {file: s.csv, price: {column: Net}}}"));
    assertThat(file.study(1).explain().get(0).rows().get(0)).contains(200.0);
    assertThat(warnings(file)).contains("both a 'rate' and a 'price'");
  }

  @Test
  void aHistoryOfBookingsBecomesStays() {
    write(
        "b.csv",
        "Y,M,D,we,wd,adr,Lead time\n2026,July,3,1,1,100,14\n2026,July,3,2,0,120,14\n2026,July,4,0,0,0,0\n2026,July,4,1,0,90,14");
    InstanceFile file =
        read(
            write(
                "i.yaml",
                "{problem: revenue, rooms: 2, classes: 1, bookings: {file: b.csv, arrival: {join: [Y, M, D]}, nights: {sum: [we, wd]}}}"));
    assertThat(file.study(1).explain().get(0).rows())
        .containsExactly(
            List.of("2026-07-03, 2 nights, class 1", "2026-07-03", 2, 220.0, 2.0, 14.0),
            List.of("2026-07-04, 1 night, class 1", "2026-07-04", 1, 90.0, 1.0, 14.0));
    assertThat(warnings(file)).contains("only the requests that were accepted");
    assertThat(file.understood().get(0).rows())
        .contains(List.of("bookings.nights", "column 'we', 'wd'", "days"));
    assertThat(file.understood().get(1).rows())
        .singleElement()
        .asString()
        .contains("no night is booked", "row 4");
  }
}
