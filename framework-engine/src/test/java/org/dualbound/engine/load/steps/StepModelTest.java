package org.dualbound.engine.load.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dualbound.engine.Runs.ENGINE;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dualbound.api.Clock;
import org.dualbound.api.Horizon;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.Sense;
import org.dualbound.api.Step;
import org.dualbound.api.StepModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Step models against recursions and closed forms that share no code with the engine. */
class StepModelTest {
  private static final int STATES = 4;

  /** Its chances, and how often it draws, depend on the state, the action and the first draw. */
  private record Tangle(int seed, Horizon horizon, boolean dated, double jitter)
      implements StepModel<Integer, Integer> {
    private double roll(int... keys) {
      return new SplittableRandom(31L * seed + Arrays.hashCode(keys)).nextDouble();
    }

    @Override
    public Sense sense() {
      return seed % 2 == 0 ? Sense.MAXIMIZE : Sense.MINIMIZE;
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Integer> actions(Clock clock, Integer state) {
      return List.of(0, 1, 2);
    }

    @Override
    public Integer step(Step step, Integer state, Integer action) {
      step.earn(roll(state, action, dated ? step.period() : 0, 1));
      if (jitter > 0) {
        step.earn(step.draw(Distributions.normal(0, jitter)));
      }
      if (!step.happens(roll(state, action))) {
        return state;
      }
      int successes = (int) step.draw(Distributions.binomial(state, 0.4));
      step.pay(0.3 * successes);
      double first = roll(successes, action, 2);
      return (successes + action + step.choose(first, 0, 1 - first)) % STATES;
    }

    /** Returns a rule's value, or the optimum if there is none. */
    double value(Optional<IntUnaryOperator> rule) {
      double[] values = new double[STATES];
      for (int period = horizon.periods().orElse(200) - 1; period >= 0; period--) {
        double[] later = values;
        int now = dated ? period : 0;
        values =
            IntStream.range(0, STATES)
                .mapToDouble(
                    state ->
                        IntStream.range(0, 3)
                            .filter(
                                action -> rule.isEmpty() || rule.get().applyAsInt(state) == action)
                            .mapToDouble(action -> worth(now, state, action, later))
                            .max()
                            .orElseThrow())
                .toArray();
      }
      return sense().sign() * values[0];
    }

    private double worth(int period, int state, int action, double[] later) {
      double moved = 0;
      for (int wins = 0; wins <= state; wins++) {
        double first = roll(wins, action, 2);
        double after =
            first * later[(wins + action) % STATES]
                + (1 - first) * later[(wins + action + 2) % STATES];
        moved +=
            IntMath.binomial(state, wins)
                * Math.pow(0.4, wins)
                * Math.pow(0.6, state - wins)
                * (horizon.discount() * after - 0.3 * wins);
      }
      double chance = roll(state, action);
      return roll(state, action, period, 1)
          + chance * moved
          + (1 - chance) * horizon.discount() * later[state];
    }
  }

  private static int rule(int state) {
    return state % 3;
  }

  private static List<Tangle> tangles(double jitter) {
    List<Tangle> all = new ArrayList<>();
    for (int seed = 0; seed < 9; seed++) {
      all.add(
          new Tangle(
              seed,
              seed % 3 == 0 ? Horizon.discounted(0.8) : Horizon.periods(5, 0.9),
              seed % 3 == 1,
              jitter));
    }
    return all;
  }

  @Test
  void finiteDrawsAreSummedExactly() {
    for (Tangle model : tangles(0)) {
      Certificate result = ENGINE.study(model).withPolicy("rule", at -> rule(at.state())).certify();

      assertThat(result.paths()).isZero();
      assertThat(result.policies().get("optimal").value().mean())
          .isCloseTo(model.value(Optional.empty()), within(1e-8));
      assertThat(result.policies().get("rule").value().mean())
          .isCloseTo(model.value(Optional.of(StepModelTest::rule)), within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  @Tag("long")
  void everyBoundAndPolicyLiesOnItsSideOfTheOptimum(double jitter) {
    for (Tangle model : tangles(jitter).subList(0, 4)) {
      double optimum = model.value(Optional.empty());
      int sign = model.sense().sign();
      Settings settings =
          Settings.builder()
              .policies(List.of("rule", "learned"))
              .penalties(
                  model.horizon().isEndless() ? List.of("learned") : List.of("learned", "none"))
              .paths(300)
              .nestedSamples(16)
              .confidence(0.999)
              .build();

      Certificate result =
          ENGINE.study(model).withPolicy("rule", at -> rule(at.state())).certify(settings);

      result
          .bounds()
          .values()
          .forEach(bound -> assertThat(sign * (bound.limit() - optimum)).isGreaterThan(-1e-9));
      Estimate rule = result.policies().get("rule").value();
      assertThat(rule.mean())
          .isCloseTo(
              model.value(Optional.of(StepModelTest::rule)), within(4 * rule.stdError() + 1e-3));
      assertThat(result.bounds().get("learned").value().mean())
          .isCloseTo(optimum, withinPercentage(1));
      assertThat(result.policies().get("learned").value().mean())
          .isCloseTo(optimum, withinPercentage(1));
    }
  }

  @Test
  void theyPassTheChecks() {
    tangles(0).subList(0, 3).forEach(model -> ENGINE.study(model).check().assertPassed());
  }

  /**
   * Only the last of 200 actions, after it has been taken thrice, does what the others never do.
   */
  private record Secretive(Function<Step, Double> secret) implements StepModel<Integer, Integer> {
    @Override
    public Horizon horizon() {
      return Horizon.periods(4);
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Integer> actions(Clock clock, Integer depth) {
      return IntStream.range(0, 200).boxed().toList();
    }

    @Override
    public Integer step(Step step, Integer depth, Integer action) {
      step.earn(depth == 3 ? secret.apply(step) : step.happens(0.5) ? 1 : 0);
      return action == 199 ? depth + 1 : 0;
    }
  }

  @Test
  void whatNoTrialMetStillCounts() {
    Map<Double, Function<Step, Double>> secrets =
        Map.of(
            30.0,
            step -> 10.0 * step.period(),
            9.0,
            step -> step.happens(0.9) ? 10.0 : 0,
            5.0,
            step -> step.happens(0.4) && step.happens(0.625) ? 20.0 : 0);

    secrets.forEach(
        (worth, secret) ->
            assertThat(
                    ENGINE
                        .study(new Secretive(secret))
                        .certify()
                        .policies()
                        .get("optimal")
                        .value()
                        .mean())
                .isCloseTo(1.5 + worth, within(1e-9)));
  }

  @Test
  void aStepWithAGeneratorOfItsOwnIsRefused() {
    Random own = new Random(1);
    var model =
        new StepModel<Integer, Integer>() {
          @Override
          public Horizon horizon() {
            return Horizon.periods(9);
          }

          @Override
          public Integer initial() {
            return 0;
          }

          @Override
          public List<Integer> actions(Clock clock, Integer state) {
            return List.of(0);
          }

          @Override
          public Integer step(Step step, Integer state, Integer action) {
            return own.nextInt(9);
          }
        };

    assertThatThrownBy(() -> ENGINE.study(model).certify())
        .hasMessageContaining("no randomness but");
  }

  /** One queue with room for 400, in heavy traffic. */
  private record Queue() implements StepModel<Integer, Integer> {
    @Override
    public Horizon horizon() {
      return Horizon.average();
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Integer> actions(Clock clock, Integer length) {
      return List.of(0, 1);
    }

    @Override
    public Integer step(Step step, Integer length, Integer serving) {
      step.pay(length);
      return step.happens(0.495) ? Math.min(400, length + 1) : Math.max(0, length - serving);
    }
  }

  @Test
  void heavyTrafficHasItsClosedForm() {
    double load = 0.495 / 0.505;
    double mean = load / (1 - load) - 401 * Math.pow(load, 401) / (1 - Math.pow(load, 401));

    assertThat(ENGINE.study(new Queue()).exact().value()).isCloseTo(-mean, within(1e-6));
  }

  /** A released model that cuts a uniform by hand. A window too narrow to be found pays 100. */
  private record Cut(List<Distribution> sources) implements PeriodModel<Integer, Integer> {
    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Integer> actionsAt(int period, Integer state) {
      return List.of(1, 2);
    }

    @Override
    public Integer nextAt(int period, Integer state, Integer price, Draw draw) {
      return 0;
    }

    @Override
    public double rewardAt(int period, Integer state, Integer price, Draw draw) {
      return (draw.value() < 0.7 / price / price ? price : 0)
          + (price == 2 && Math.abs(draw.value() - 0.8) < 0.005 ? 100 : 0);
    }
  }

  @Test
  void aPieceThatBisectionMissesLeavesTheBoundValid() {
    Certificate result =
        ENGINE.study(new Cut(Collections.nCopies(3, Distributions.uniform(0, 1)))).certify();

    assertThat(result.bounds().get("learned").limit()).isGreaterThan(3 * 1.35);
    assertThat(result.policies().get("learned").gap().upper())
        .isGreaterThan(3 * 1.35 - result.policies().get("learned").value().mean() - 0.1);
  }
}
