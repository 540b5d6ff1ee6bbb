package org.dualbound.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.dualbound.api.Horizon;
import org.dualbound.api.InputException;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.plugin.Training;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.dualbound.linear.cuts.CutTrainer;
import org.dualbound.linear.cuts.Lattice;
import org.dualbound.linear.models.Backorders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearModelTest {
  private static final Dualbound ENGINE = Dualbound.create();

  private record Written(int periods, Consumer<LinearStep> body) implements LinearModel {
    @Override
    public Horizon horizon() {
      return Horizon.periods(periods);
    }

    @Override
    public void step(LinearStep step) {
      body.accept(step);
    }
  }

  /** Birge and Louveaux's financial planning, section 1.2. */
  private static final LinearModel SAVINGS =
      new Written(
          4,
          step -> {
            double any = Double.POSITIVE_INFINITY;
            Stock shares = step.state("shares", 0, 0, any);
            Stock bonds = step.state("bonds", 0, 0, any);
            boolean up = step.period() > 0 && step.happens(0.5);
            Linear wealth =
                step.period() == 0
                    ? Linear.of(55)
                    : shares
                        .now()
                        .times(up ? 1.25 : 1.06)
                        .plus(bonds.now().times(up ? 1.14 : 1.12));
            if (step.isLast()) {
              Linear over = step.decision("over");
              Linear under = step.decision("under");
              step.equal(wealth.minus(over).plus(under), 80);
              step.earn(over.minus(under.times(4)));
            } else {
              step.equal(shares.next().plus(bonds.next()), wealth);
            }
          });

  @Test
  void findsThePublishedOptimumAndItsFirstDecision() {
    var study = ENGINE.study(SAVINGS);
    Certificate result = study.certify();

    assertThat(result.gap().exact()).isTrue();
    assertThat(result.policies().get("cuts").value().mean()).isCloseTo(-1.514, within(5e-4));
    Situation first = SAVINGS.next(SAVINGS.start(), Amounts.NONE, Draw.of(0.5));
    assertThat(study.policy(result).decide(first).byName().get("shares"))
        .isCloseTo(41.5, within(0.05));
  }

  @Test
  void aSavedPolicyAnswersInTheModelsWords(@TempDir Path folder) throws IOException {
    var study = ENGINE.study(SAVINGS);
    Certificate result = study.certify();
    study.savePolicy(result, "cuts", folder.resolve("p"));
    String question = "{\"period\": 2, \"state\": {\"shares\": 60, \"bonds\": 2}, \"draws\": [1]}";

    assertThat(study.lines().answer(study.loadPolicy(folder.resolve("p")), question))
        .contains("\"shares\"")
        .isEqualTo(study.lines().answer(study.policy(result), question));
  }

  @Test
  void shortListsBracketTheClosedForm() {
    Backorders model = new Backorders(3, 1);

    Certificate result =
        ENGINE.study(model).certify(Settings.builder().policies(List.of("cuts")).paths(99).build());

    assertThat(result.bounds().get("cuts").limit())
        .isBetween(0.97 * model.optimum(), 1.002 * model.optimum());
    assertThat(result.bounds().get("cuts").value().stdError()).isPositive();
    Estimate value = result.policies().get("cuts").value();
    assertThat(value.mean()).isCloseTo(model.optimum(), within(4 * value.stdError()));
    assertThat(result.gap().upper())
        .isGreaterThan(value.mean() - result.bounds().get("cuts").limit());
  }

  @Test
  void refusesAPolicyThatBreaksAConstraint() {
    assertThatThrownBy(
            () ->
                ENGINE
                    .study(SAVINGS)
                    .withPolicy("greedy", at -> Amounts.of("shares", 56))
                    .certify())
        .hasMessageContaining("greedy")
        .hasMessageContaining("feasible");
  }

  @Test
  void namesAnInfeasiblePeriodWithItsStateAndDraw() {
    LinearModel model =
        new Written(
            2,
            step -> {
              Stock water = step.state("water", 3, 0, 10);
              step.equal(
                  water.next(), water.now().minus(step.draw(Distributions.empirical(1, 2.5))));
            });

    assertThatThrownBy(() -> ENGINE.study(model).certify())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("period 1", "water = ", "2.5", "shortfall");
  }

  @Test
  void namesAPeriodThatCanGainWithoutEnd() {
    LinearModel model =
        new Written(
            2,
            step -> {
              Stock held = step.state("held", 0, 0, Double.POSITIVE_INFINITY);
              step.earn(held.now().times(2).minus(held.next()));
            });

    assertThatThrownBy(() -> ENGINE.study(model).certify())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("unbounded", "period 0");
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 1e9, 1e15, Double.POSITIVE_INFINITY})
  void aLimitThatNeverBindsChangesNothing(double limit) {
    LinearModel model =
        new Written(
            2,
            step -> {
              Stock held = step.state("held", 0, 0, limit);
              Linear sold = step.decision("sold", -limit, limit);
              step.atMost(sold, held.now());
              step.atMost(
                  sold, step.period() == 0 ? 0 : step.draw(Distributions.empirical(0.3, 7.1)));
              step.earn(sold.times(3).minus(held.next()));
            });

    Certificate result = ENGINE.study(model).certify();

    assertThat(result.gap().exact()).isTrue();
    assertThat(result.bounds().get("cuts").limit()).isCloseTo(3 * 3.7 - 7.1, within(1e-8));
    assertThat(result.policies().get("cuts").value().mean()).isCloseTo(4, within(1e-8));
  }

  @Test
  void aTinyShortfallPaysItsFine() {
    LinearModel model =
        new Written(
            1,
            step -> {
              Linear lacking = step.decision("lacking");
              step.atLeast(step.decision("bought", 0, 1e10 - 1).plus(lacking), 1e10);
              step.pay(lacking.times(100));
            });

    assertThat(ENGINE.study(model).certify().policies().get("cuts").value().mean())
        .isCloseTo(-100, within(0.1));
    assertThatThrownBy(
            () ->
                ENGINE
                    .study(model)
                    .withPolicy("sly", at -> Amounts.of("lacking", 0).and("bought", 1e10 - 1))
                    .certify())
        .hasMessageContaining("not feasible");
  }

  @Test
  void freeOrdersWithALeadTimeAreBounded() {
    Backorders model = new Backorders(6, 3);
    double mean = 0;
    for (int seed = 0; seed < 20; seed++) {
      Lattice lists = StageGraph.of(model).shortLists(8, new SplittableRandom(seed));
      CutTrainer trainer = new CutTrainer(lists, lists, Training.of(new SplittableRandom(0)));
      trainer.train(2e7, new SplittableRandom(seed), done -> true);

      mean += trainer.bound() / 20;
    }

    assertThat(mean).isBetween(0.8 * model.optimum(), 1.1 * model.optimum());
  }
}
