package org.dualbound.engine.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dualbound.engine.Runs.ENGINE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.dualbound.api.Horizon;
import org.dualbound.api.Sense;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.result.Saving;
import org.dualbound.engine.text.Figures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No claim of a run may turn false when rewards are scaled or shifted, or a huge cost is added. */
class InvarianceTest {
  private static final int STATES = 4;
  private static final int PERIODS = 4;

  /**
   * A change of the rewards. The huge cost falls on action 2, which no policy takes, or on a rare
   * draw.
   */
  private enum Change {
    NONE(1, 0, 0, 0),
    LARGER(1e12, 0, 0, 0),
    SMALLER(1e-12, 0, 0, 0),
    SHIFTED(1, 1e9, 0, 0),
    FAR_SHIFTED(1, -1e14, 0, 0),
    UNUSED_ACTION(1, 0, 1e16, 0),
    UNLIKELY_DRAW(1, 0, 0, 1e16);

    final double scale;
    final double shift;
    final double onAction;
    final double onDraw;

    Change(double scale, double shift, double onAction, double onDraw) {
      this.scale = scale;
      this.shift = shift;
      this.onAction = onAction;
      this.onDraw = onDraw;
    }
  }

  /**
   * Whole rewards and chances of a half, so that the true losses can be found from the plain model.
   */
  private record Table(int seed, Change change, Horizon horizon, boolean continuous)
      implements StationaryModel<Integer, Integer> {
    private static final double RARE = 1e-18;

    int roll(int sides, int... keys) {
      return new SplittableRandom(31L * seed + Arrays.hashCode(keys)).nextInt(sides);
    }

    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public Source noise() {
      return continuous
          ? Source.vector(List.of(Distributions.bernoulli(0.5, 1), Distributions.normal(0, 1)))
          : Distributions.discrete(new double[] {0, 1, 2}, new double[] {0.5, 0.5, RARE});
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Integer> actionsFrom(Integer state) {
      return change.onAction > 0 ? List.of(0, 1, 2) : List.of(0, 1);
    }

    @Override
    public double rewardFrom(Integer state, Integer action, Draw draw) {
      double plain = roll(10, state, action % 2, (int) draw.get(0) % 2);
      return change.scale * plain
          + change.shift
          - (action == 2 ? change.onAction : 0)
          - (draw.get(0) == 2 ? change.onDraw : 0);
    }

    @Override
    public Integer nextFrom(Integer state, Integer action, Draw draw) {
      return (int) draw.get(0) % 2 == 0 ? 0 : roll(STATES, state, action % 2);
    }

    /** Returns the plain model's value of a rule, or of the best actions if there is none. */
    double plainValue(Optional<IntUnaryOperator> rule) {
      double[] values = new double[STATES];
      double before = 0;
      for (int period = 0; period < horizon.periods().orElse(200); period++) {
        double[] later = values;
        before = values[0];
        IntBinaryOperator next = (state, action) -> roll(STATES, state, action);
        values = new double[STATES];
        for (int state = 0; state < STATES; state++) {
          for (int action = 0; action < 2; action++) {
            double worth =
                (roll(10, state, action, 0)
                        + roll(10, state, action, 1)
                        + horizon.discount() * (later[0] + later[next.applyAsInt(state, action)]))
                    / 2;
            if (rule.isEmpty() || rule.get().applyAsInt(state) == action) {
              values[state] = Math.max(values[state], worth);
            }
          }
        }
      }
      return horizon.isAverage() ? values[0] - before : values[0];
    }
  }

  @ParameterizedTest
  @EnumSource(Change.class)
  void onModelsThatAreSolved(Change change) {
    for (Horizon horizon :
        List.of(Horizon.periods(PERIODS), Horizon.discounted(0.75), Horizon.average())) {
      for (int seed = 0; seed < 8; seed++) {
        Table model = new Table(seed, change, horizon, false);
        assertTrue(model, Settings.builder().build());
        if (!horizon.isEndless()) {
          assertTrue(model, Settings.builder().enumerate(true).build());
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Change.class)
  @Tag("long")
  void onModelsThatAreSampled(Change change) {
    for (int seed = 0; seed < 2; seed++) {
      assertTrue(
          new Table(seed, change, Horizon.periods(PERIODS), true),
          Settings.builder().paths(200).confidence(0.9999).build());
    }
  }

  private static void assertTrue(Table model, Settings settings) {
    IntUnaryOperator rule = state -> model.roll(2, state);
    double loss =
        model.change().scale
            * (model.plainValue(Optional.empty()) - model.plainValue(Optional.of(rule)));
    double slack = 1e-11 * model.change().scale;

    PolicyResult mine =
        ENGINE
            .study(model)
            .withPolicy("mine", at -> rule.applyAsInt(at.state()))
            .certify(settings)
            .policies()
            .get("mine");

    assertThat(mine.gap().upper()).as("%s", model).isGreaterThanOrEqualTo(loss - slack);
    assertThat(mine.saving().map(Saving::atLeast).orElse(0.0))
        .as("%s", model)
        .isLessThanOrEqualTo(loss + slack);
    if (Figures.isClosed(mine.gap())) {
      assertThat(loss).as("%s", model).isLessThan(slack);
    } else if (!model.continuous() && model.change().shift == 0 && !settings.enumerate()) {
      assertThat(loss).as("%s", model).isGreaterThan(slack);
    }
  }
}
