package org.dualbound.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;
import static org.dualbound.engine.Runs.using;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.mock;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.util.List;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Diagnostics.Bin;
import org.dualbound.engine.result.Estimate;
import org.junit.jupiter.api.Test;
import org.mockito.InOrder;

class PipelineTest {
  private final Stopping dice = new Stopping(3, Stopping.DIE);
  private final Stopping uniform = new Stopping(5, Stopping.UNIFORM);

  @Test
  void enumerationGivesExactMeans() {
    Certificate result =
        ENGINE
            .study(dice)
            .withPolicy("sixes", dice.threshold(5.5))
            .certify(using("sixes", "none", "ideal").enumerate(true).build());
    double policy = 6 * 11 / 36.0 + 3.5 * 25 / 36;
    assertThat(result.paths()).isEqualTo(216);
    assertThat(result.policies().get("sixes").value().mean()).isCloseTo(policy, within(1e-12));
    assertThat(result.bounds().get("none").value().mean()).isCloseTo(119 / 24.0, within(1e-12));
    assertThat(result.gap().bound()).isEqualTo("ideal");
    assertThat(result.gap().upper()).isCloseTo(14 / 3.0 - policy, within(1e-12));
    assertThat(result.gap().stdError()).isZero();
  }

  @Test
  void threadsChangeNoDigit() {
    List<List<Object>> results =
        List.of(1, 2, 7).stream()
            .map(threads -> using("greedy", "tuned").threads(threads).nestedSamples(8).paths(900))
            .map(settings -> Runs.figures(ENGINE.study(uniform).certify(settings.build())))
            .toList();
    assertThat(results).containsOnly(results.get(0));
  }

  @Test
  void aPathDependsOnTheSeedAndItsNumberOnly() {
    var study = ENGINE.study(uniform);
    List<Double> few = Runs.column(study, using("greedy", "none").paths(5).build(), "bound:none");
    assertThat(
            Runs.column(
                study, using("greedy", "none", "continuation").paths(50).build(), "bound:none"))
        .startsWith(few.toArray(Double[]::new));
    assertThat(Runs.column(study, using("greedy", "none").paths(5).seed(2).build(), "bound:none"))
        .doesNotContainAnyElementsOf(few);
  }

  @Test
  void costsMirrorGains() {
    Settings settings = using("greedy", "none", "continuation").paths(300).build();
    Certificate gains =
        ENGINE.study(new Stopping(4, Stopping.UNIFORM, 0.9, Sense.MAXIMIZE)).certify(settings);
    Certificate costs =
        ENGINE.study(new Stopping(4, Stopping.UNIFORM, 0.9, Sense.MINIMIZE)).certify(settings);
    assertThat(costs.gaps()).isEqualTo(gains.gaps());
    assertThat(costs.bounds().get("none").limit()).isEqualTo(-gains.bounds().get("none").limit());
  }

  @Test
  void aPenaltyServesAsAControlVariate() {
    Estimate plain =
        ENGINE
            .study(uniform)
            .certify(using("greedy", "none").paths(2000).build())
            .policies()
            .get("greedy")
            .value();
    Estimate controlled =
        ENGINE
            .study(uniform)
            .certify(using("greedy", "none", "continuation").paths(2000).build())
            .policies()
            .get("greedy")
            .value();
    assertThat(controlled.stdError()).isLessThan(plain.stdError() / 4);
    assertThat(controlled.mean()).isCloseTo(uniform.worth(5), within(4 * controlled.stdError()));
  }

  @Test
  void scenariosGivePlainMeans() {
    List<double[]> paths = List.of(new double[] {1, 2, 3}, new double[] {5, 6, 1});
    Certificate result = ENGINE.study(dice).certify(Settings.builder().scenarios(paths).build());
    assertThat(result.policies().get("greedy").value().mean()).isEqualTo(4);
    assertThat(result.bounds().get("none").value().mean()).isBetween(4.5, 4.5 + 1e-13);
    assertThat(result.notes()).anyMatch(note -> note.contains("given scenarios"));
  }

  @Test
  void badScenariosAreNamed() {
    var study = ENGINE.study(dice);
    Settings tooShort = Settings.builder().scenarios(List.of(new double[2])).build();
    assertThatThrownBy(() -> study.certify(tooShort))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Scenario 1 has 2 values, but this instance needs 3");
    Settings negative = Settings.builder().scenarios(List.of(new double[] {1, -2, 3})).build();
    assertThatThrownBy(() -> study.certify(negative)).hasMessageContaining("column 2");
  }

  @Test
  void noGapSeenIsNoProof() {
    Certificate result =
        ENGINE
            .study(dice)
            .withPenalty("exact", dice.scaledIdeal(1))
            .withPolicy(
                "best", state -> state.seen() > 0 && state.offer() >= dice.worth(3 - state.seen()))
            .certify(using("best", "exact").paths(1000).build());
    assertThat(result.gap().mean()).isZero();
    assertThat(result.gap().upper())
        .as("the rule of three, on values of 4.7 to 6")
        .isBetween(4.7 * 3e-3, 6 * 3e-3);
    assertThat(result.notes()).anyMatch(note -> note.startsWith("No gap was seen"));
  }

  @Test
  void aCertainInstanceNeedsNoPath() {
    Certificate result = ENGINE.study(new Stopping(3, Distributions.constant(2))).certify();
    assertThat(result.paths()).isZero();
    assertThat(Dualbound.text(result)).contains("it is optimal (exact)");
  }

  @Test
  void theSpreadCoversAllPaths() {
    Certificate result = ENGINE.study(uniform).certify(using("greedy", "none").paths(999).build());
    List<Bin> bins = result.diagnostics().spread();
    assertThat(bins.stream().mapToDouble(Bin::share).sum()).isCloseTo(1, within(1e-12));
    assertThat(result.gap().mean())
        .isBetween(
            bins.stream().mapToDouble(bin -> bin.share() * bin.from()).sum(),
            bins.stream().mapToDouble(bin -> bin.share() * bin.to()).sum());
  }

  @Test
  void aListenerHearsPathsInOrder() {
    RunListener listener = mock(RunListener.class);
    ENGINE.study(dice).certify(using("greedy", "none").paths(3).threads(3).build(), listener);
    InOrder order = inOrder(listener);
    order.verify(listener).started(eq(3L), any());
    for (long path = 1; path <= 3; path++) {
      order.verify(listener).finished(eq(path), any());
    }
  }

  @Test
  void aStoppedRunEqualsAShorterOne() {
    RunListener stopper =
        new RunListener() {
          private long done;

          @Override
          public void finished(long path, double[] values) {
            done = path;
          }

          @Override
          public boolean shouldStop() {
            return done >= 50;
          }
        };
    var study = ENGINE.study(dice);
    Certificate partial = study.certify(Settings.builder().paths(1L << 40).build(), stopper);
    assertThat(partial.partial()).isTrue();
    assertThat(Runs.figures(partial))
        .isEqualTo(Runs.figures(study.certify(Settings.builder().paths(partial.paths()).build())));
  }

  @Test
  void badRequestsNameTheRemedy() {
    assertThatThrownBy(() -> ENGINE.study(dice).certify(using("gredy", "none").build()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Did you mean 'greedy'");
    assertThatThrownBy(
            () -> ENGINE.study(uniform).certify(Settings.builder().enumerate(true).build()))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("finite distributions");
    assertThatThrownBy(() -> Settings.builder().paths(5).precision(0.1).build())
        .hasMessageContaining("'paths' and the setting 'precision'");
    assertThatThrownBy(() -> Settings.builder().confidence(Double.NaN))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(
            () -> ENGINE.study(dice).certify(Settings.builder().spark("local").paths(9).build()))
        .hasMessageContaining("built in code");
  }

  @Test
  void guiceUsersInstallTheModule() {
    Injector injector = Guice.createInjector(new EngineModule());
    Dualbound engine = injector.getInstance(Dualbound.class);
    assertThat(injector.getInstance(Dualbound.class)).isSameAs(engine);
    assertThat(engine.study(dice).exact().value()).isCloseTo(14 / 3.0, within(1e-12));
  }
}
