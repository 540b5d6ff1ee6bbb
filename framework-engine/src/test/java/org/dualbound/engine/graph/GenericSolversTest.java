package org.dualbound.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;
import static org.dualbound.engine.Runs.using;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;
import org.dualbound.engine.RunException;
import org.dualbound.engine.Runs;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Stopping;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GenericSolversTest {
  /** Pick one component of a vector before it is revealed. */
  private record Pick(Source vector) implements Model<Boolean, Integer> {
    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public List<Source> sources() {
      return List.of(vector);
    }

    @Override
    public Boolean start() {
      return false;
    }

    @Override
    public List<Integer> actions(Boolean done) {
      return done ? List.of() : List.of(0, 1);
    }

    @Override
    public int source(Boolean done, Integer component) {
      return 0;
    }

    @Override
    public double reward(Boolean done, Integer component, Draw draw) {
      return draw.get(component);
    }

    @Override
    public Boolean next(Boolean done, Integer component, Draw draw) {
      return true;
    }

    @Override
    public Optional<Penalty<Boolean, Integer>> approximation(RandomGenerator training) {
      return Optional.of(this::reward);
    }
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void theIdealPenaltyGivesTheOptimumOnEveryPath(Sense sense) {
    Stopping model = new Stopping(6, Stopping.DIE, 0.93, sense);
    double optimum = sense.sign() * model.worth(6);
    assertThat(ENGINE.study(model).exact().value()).isCloseTo(optimum, within(1e-12));
    assertThat(
            Runs.column(
                ENGINE.study(model).withPenalty("ideal", model.scaledIdeal(1)),
                using("greedy", "ideal").paths(200).build(),
                "bound:ideal"))
        .hasSize(200)
        .allSatisfy(bound -> assertThat(bound).isCloseTo(optimum, within(1e-12)));
  }

  @Test
  void tenThousandPeriodsFitTheStack() {
    Stopping model = new Stopping(10_000, Stopping.DIE, 0.999, Sense.MAXIMIZE);
    double[] worths =
        DoubleStream.iterate(0, value -> 0.999 * (value + Stopping.DIE.expectedExcess(value)))
            .limit(10_000)
            .toArray();
    var study =
        ENGINE
            .study(model)
            .withPolicy("last", model.threshold(7))
            .withPenalty(
                "ideal",
                (state, take, draw) ->
                    take
                        ? state.offer()
                        : 0.999 * Math.max(draw.value(), worths[9_999 - state.seen()]));
    assertThat(study.exact().value()).isCloseTo(model.worth(10_000), within(1e-9));
    Certificate result = study.certify(using("last", "none", "ideal").paths(3).build());
    assertThat(result.bounds().get("ideal").value().mean())
        .isCloseTo(model.worth(10_000), within(1e-9));
  }

  @Test
  void oneNestedSampleIsNoisyButUnbiased() {
    Stopping model = new Stopping(4, Stopping.UNIFORM);
    List<Double> values =
        Runs.column(
            ENGINE.study(model).withPolicy("half", model.threshold(0.5)),
            using("half", "continuation").nestedSamples(1).paths(40_000).build(),
            "penalized:half:continuation");
    assertThat(values.stream().mapToDouble(value -> value).average().orElseThrow())
        .isCloseTo(model.worthOfThreshold(0.5), within(0.004));
  }

  @Test
  void samplesThatChoseAnActionDoNotPriceIt() {
    // If they did, the policy would seem to earn 2/3: the mean of the larger of two samples.
    Pick pick = new Pick(Source.vector(List.of(Stopping.UNIFORM, Stopping.UNIFORM)));
    Settings settings = using("greedy", "continuation").nestedSamples(1).build();
    List<Double> values =
        Runs.column(ENGINE.study(pick), settings, "penalized:greedy:continuation");
    assertThat(values.stream().mapToDouble(value -> value).average().orElseThrow())
        .isCloseTo(0.5, within(0.012));
  }

  @Test
  void vectorNoiseIsSummedWhenFiniteAndSampledOtherwise() {
    Pick dice = new Pick(Source.vector(List.of(Stopping.DIE, Distributions.bernoulli(0.5, 8))));
    assertThat(ENGINE.study(dice).exact().value()).isCloseTo(4, within(1e-12));
    assertThat(ENGINE.study(dice).pathColumns()).containsExactly("source 1[1]", "source 1[2]");

    Pick uniform = new Pick(Source.vector(List.of(Stopping.UNIFORM, Stopping.UNIFORM)));
    Certificate result =
        ENGINE.study(uniform).certify(using("greedy", "none", "continuation").paths(2000).build());
    assertThat(result.bounds().get("none").value().mean()).isCloseTo(2 / 3.0, within(0.02));
    assertThat(result.bounds().get("continuation").value().mean()).isBetween(0.5, 0.501);
  }

  @Test
  void refusalsNameTheLimit() {
    var large = ENGINE.study(new Stopping(100, Stopping.DIE));
    assertThatThrownBy(() -> large.exact(Settings.builder().stateLimit(50).build()))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("limit of 50 states");
    assertThatThrownBy(() -> large.certify(using("greedy", "none").stateLimit(50).build()))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("limit of 50 states");
    assertThatThrownBy(() -> ENGINE.study(new Stopping(2, Stopping.UNIFORM)).exact())
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("finite distributions");
  }

  @Test
  void aSearchOfSomeOfTheActionsGivesNoBound() {
    Stopping partial =
        new Stopping(2, Stopping.DIE) {
          @Override
          public Optional<String> unlistedActions() {
            return Optional.of("haggling");
          }
        };
    Certificate unbounded = ENGINE.study(partial).certify();
    assertThat(unbounded.bounds()).isEmpty();
    assertThat(unbounded.notes()).anyMatch(note -> note.contains("haggling"));
    assertThatThrownBy(() -> ENGINE.study(partial).certify(using("greedy", "none").build()))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("haggling");
    assertThatThrownBy(() -> ENGINE.study(partial).exact()).hasMessageContaining("haggling");
  }

  @Test
  void aCycleIsReported() {
    Stopping endless =
        new Stopping(3, Stopping.DIE) {
          @Override
          public State next(State state, Boolean take, Draw draw) {
            return take ? state : super.next(state, take, draw);
          }
        };
    assertThatThrownBy(() -> ENGINE.study(endless).exact())
        .isInstanceOf(RunException.class)
        .hasMessageContaining("leads back to itself");
    assertThatThrownBy(() -> ENGINE.study(endless).certify())
        .hasMessageContaining("leads back to itself");
  }
}
