package org.dualbound.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dualbound.search.Instances.DUALBOUND;

import java.util.Collections;
import java.util.List;
import org.dualbound.api.LimitException;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KnownAnswersTest {
  private static final Distribution DIE = Distributions.empirical(1, 2, 3, 4, 5, 6);

  private static Certificate run(SearchModel model, long paths) {
    return DUALBOUND.study(model).certify(Instances.everything().paths(paths).build());
  }

  private static Certificate enumerate(SearchModel model) {
    return DUALBOUND.study(model).certify(Instances.everything().enumerate(true).build());
  }

  private static void assertMean(Estimate estimate, double expected) {
    assertThat(estimate.mean()).isCloseTo(expected, within(1e-9 + 4 * estimate.stdError()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 30})
  void withoutDiscountingReservationHasNoGapOnAnyPath(int capacity) {
    SearchModel model = Instances.of(30, capacity, 1, 0.2, Distributions.exponential(1));
    Certificate result = DUALBOUND.study(model).certify();
    assertThat(result.gap().bound()).isEqualTo("reservation");
    assertThat(result.gap().mean()).isZero();
    assertThat(result.gap().stdError()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 9})
  void withRoomForAllEverythingIsSelected(int capacity) {
    SearchModel model = Instances.of(4, capacity, 1, 3, DIE);
    Certificate result = enumerate(model);
    assertThat(DUALBOUND.study(model).exact().value()).isCloseTo(4 * 0.5, within(1e-12));
    assertMean(result.policies().get("reservation").value(), 4 * 0.5);
    assertMean(result.bounds().get("reservation").value(), 4 * 0.5);
    assertMean(result.bounds().get("none").value(), 4 * (1 + 2 + 3) / 6.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 0.95, 1})
  void forOneSelectionWeitzmansRuleIsOptimal(double discount) {
    SearchModel model = Instances.of(4, 1, discount, 0.3, DIE);
    assertMean(enumerate(model).policies().get("reservation").value(), BruteForce.optimum(model));
  }

  /** With exponential rewards the price is ln(1 / cost), and a long search earns it each time. */
  @Test
  void aLongSearchEarnsItsReservationPrices() {
    Certificate result = run(Instances.of(400, 3, 1, 0.1, Distributions.exponential(1)), 300);
    assertMean(result.policies().get("reservation").value(), 3 * Math.log(10));
    assertThat(result.bounds().get("recall").value().mean())
        .isBetween(3 * Math.log(10), 3.001 * Math.log(10));
  }

  @Test
  void aSearchThatCannotPayIsWorthNothing() {
    SearchModel model = Instances.of(4, 2, 0.8, 3, DIE);
    Certificate result = enumerate(model);
    assertThat(DUALBOUND.study(model).exact().value()).isZero();
    assertThat(result.policies().values()).allMatch(policy -> policy.value().mean() == 0);
    assertThat(result.gap().mean()).isZero();
  }

  /** The best two of five exponentials have the means H(5) and H(5) - 1. */
  @Test
  void aFreeSearchExploresEverything() {
    Certificate result = run(Instances.of(5, 2, 1, 0, Distributions.exponential(1)), 4000);
    double optimum = 2 * 137 / 60.0 - 1;
    assertMean(result.policies().get("reservation").value(), optimum);
    assertThat(result.bounds().get("recall").value().mean()).isBetween(optimum, optimum * 1.001);
    assertMean(result.bounds().get("reservation").value(), optimum);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1e8})
  void theUnitOfMoneyDoesNotChangeARelativeGap(double unit) {
    Certificate plain = run(Instances.of(12, 3, 0.97, 0.1, Distributions.exponential(1)), 100);
    Certificate scaled =
        run(Instances.of(12, 3, 0.97, 0.1 * unit, Distributions.exponential(unit)), 100);
    for (int i = 0; i < plain.gaps().size(); i++) {
      assertThat(scaled.gaps().get(i).relative())
          .isCloseTo(plain.gaps().get(i).relative(), withinPercentage(0.01));
    }
  }

  private static double gap(SearchModel model, String policy, String penalty) {
    Settings settings =
        Settings.builder().policies(List.of(policy)).penalties(List.of(penalty)).paths(500).build();
    return DUALBOUND.study(model).certify(settings).gap().relative();
  }

  @Test
  void penalizedGapsVanishInThePapersLimitsAndPlainOnesStay() {
    SearchModel small = Instances.of(10, 2, 0.95, 0.05, Distributions.exponential(1));
    SearchModel longer = new SearchModel(160, 2, 0.95, small.types());
    assertThat(gap(longer, "reservation", "reservation"))
        .isLessThan(gap(small, "reservation", "reservation") / 100);
    assertThat(gap(longer, "reservation", "none")).isGreaterThan(0.3);
    assertThat(gap(small.scaled(64), "lagrangian", "lagrangian"))
        .isLessThan(gap(small, "lagrangian", "lagrangian") / 3);
    assertThat(gap(small.scaled(64), "lagrangian", "none")).isGreaterThan(0.2);
  }

  @Test
  void exactNamesTheLimitThatItMeets() {
    AlternativeType type = new AlternativeType("die", 0.1, DIE);
    SearchModel large = new SearchModel(1000, 500, 0.999, Collections.nCopies(2, type));
    assertThatThrownBy(() -> DUALBOUND.study(large).exact())
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("states, and the limit is");
    SearchModel continuous = Instances.of(3, 1, 1, 0.1, Distributions.exponential(1));
    assertThatThrownBy(() -> DUALBOUND.study(continuous).exact())
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("finite distributions");
  }
}
