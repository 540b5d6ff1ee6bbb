package org.dualbound.revenue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.api.Policy;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HotelTest {
  private static final Dualbound ENGINE = Dualbound.create();
  private static final LocalDate FIRST = LocalDate.of(2026, 7, 1);

  private static double requests(RevenueModel model, int product) {
    return model.products().get(product).probabilities().stream()
        .mapToDouble(chance -> chance)
        .sum();
  }

  @Test
  void keepsEachStaysRequestsAndTheirLeadTimes() {
    Distribution lead = Distributions.uniform(0, 200);
    RevenueModel model =
        new RevenueModel(
            new Hotel(
                5,
                Map.of(FIRST.plusDays(1), 2),
                List.of(
                    new Stay("a", FIRST, 3, 300, 7, lead),
                    new Stay("b", FIRST.plusDays(2), 2, 150, 0.5, Distributions.constant(0)))));
    assertThat(model.resources()).extracting(Resource::capacity).containsExactly(5, 2, 5, 5);
    assertThat(model.products().get(1).uses()).containsExactly(2, 3);
    assertThat(requests(model, 0)).isCloseTo(7, within(1e-9));
    assertThat(requests(model, 1)).isCloseTo(0.5, within(1e-9));
    BookingDays days = model.days().orElseThrow();
    double ahead =
        IntStream.range(0, model.periods())
            .mapToDouble(
                period ->
                    model.products().get(0).probability(period)
                        * (double) (FIRST.toEpochDay() - days.date(period).toEpochDay()))
            .sum();
    assertThat(ahead / 7).isCloseTo(100, within(3.0));
    assertThat(days.date(model.periods() - 1)).isEqualTo(FIRST.plusDays(2));
  }

  private static RevenueModel twoRoomsForOneNight(double earlyRate) {
    return new RevenueModel(
        new Hotel(
            2,
            Map.of(),
            List.of(
                new Stay("early", FIRST, 1, earlyRate, 0.1, Distributions.constant(40)),
                new Stay("late", FIRST, 1, 100, 2, Distributions.constant(0)))));
  }

  /**
   * Cheap requests all come first, so Littlewood's rule gives the price: the dear rate times the
   * chance of selling the room.
   */
  @Test
  void oneNightsBidPricesFollowLittlewood() {
    var study = ENGINE.study(twoRoomsForOneNight(10));
    Certificate result = study.certify(Settings.builder().paths(100).build());
    double none = Math.pow(0.9, 20);
    double second = 100 * (1 - none - 20 * 0.1 * Math.pow(0.9, 19));
    Policy<State, Decision> priced = study.policy(result, "priced");
    assertThat(priced.calendar().orElseThrow().prices().get(FIRST)).isCloseTo(second, within(0.01));
    assertThat(priced.explain().orElseThrow().columns())
        .containsExactly("night", "days before arrival", "rooms left", "bid price");
    assertThat(result.bounds().get("lagrangian").value().mean())
        .isCloseTo(second + 100 * (1 - none), within(1e-6));
    assertThat(result.policies()).containsKey("resolved-bid-price");
  }

  /** By the same rule, the second room is worth 61 and the last one 88. */
  @Test
  void aSavedPolicyAnswersByDate(@TempDir Path folder) throws IOException {
    var study = ENGINE.study(twoRoomsForOneNight(70));
    Path file = folder.resolve("hotel.policy");
    study.savePolicy(study.certify(Settings.builder().paths(100).build()), "priced", file);
    Policy<State, Decision> saved = study.loadPolicy(file);
    String line = "{\"today\": \"%s\", \"request\": \"early\", \"left\": {\"2026-07-01\": %d}}";

    assertThat(study.lines().answer(saved, line.formatted("2026-05-20", 2)))
        .startsWith("{\"action\":true");
    assertThat(study.lines().answer(saved, line.formatted("2026-05-20", 1)))
        .startsWith("{\"action\":false");
    assertThatThrownBy(() -> study.lines().answer(saved, line.formatted("May 20", 1)))
        .hasMessageContaining("a date such as");
  }

  @Test
  void expectedRequestsNeedNoPeriods() {
    Map<String, Object> values =
        Map.of(
            "resources",
            List.of(Map.of("name", "a", "capacity", 9)),
            "products",
            List.of(Map.of("price", 5, "uses", "a", "requests", 0.8)));
    var study = ENGINE.study(new Instance("revenue", values));
    assertThat(study.pathColumns()).hasSize(8);
    assertThat(study.exact().value()).isCloseTo(4, within(1e-9));
  }

  @Test
  void saysWhatIsWrongWithAStay() {
    Map.<String, Map<String, Object>>of(
            "is no date", Map.of("arrival", "July 1", "nights", 1, "rate", 9, "requests", 1),
            "at least 1 night",
                Map.of(
                    "arrival", "2026-07-02", "departure", "2026-07-01", "rate", 9, "requests", 1),
            "There is no price", Map.of("arrival", "2026-07-02", "nights", 1, "requests", 1),
            "limit of 1,100 nights",
                Map.of("arrival", "2026-07-02", "nights", 2000, "rate", 9, "requests", 1))
        .forEach(
            (message, stay) ->
                assertThatThrownBy(
                        () ->
                            ENGINE.study(
                                new Instance(
                                    "revenue", Map.of("rooms", 3, "stays", List.of(stay)))))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
  }
}
