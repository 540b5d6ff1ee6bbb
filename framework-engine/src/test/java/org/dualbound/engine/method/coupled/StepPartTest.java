package org.dualbound.engine.method.coupled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dualbound.api.Sense;
import org.dualbound.api.Step;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.Link;
import org.dualbound.api.coupled.Part;
import org.dualbound.api.coupled.StepPart;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Conformance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StepPartTest {
  private static final int PULLS = 5;

  /** The state is the wins times a base, plus the losses. */
  private record Arm() implements StepPart {
    @Override
    public int states() {
      return (PULLS + 1) * (PULLS + 1);
    }

    @Override
    public boolean allows(Turn turn) {
      return turn.action() == 0 || turn.state() / (PULLS + 1) + turn.state() % (PULLS + 1) < PULLS;
    }

    @Override
    public int step(Step step, Turn turn) {
      if (turn.action() == 0) {
        return turn.state();
      }
      boolean wins = step.happens(chance(turn.state()));
      step.earn(wins ? 1 : 0);
      return turn.state() + (wins ? PULLS + 1 : 1);
    }
  }

  private static double chance(int state) {
    int wins = state / (PULLS + 1);
    return (wins + 1.0) / (wins + state % (PULLS + 1) + 2);
  }

  private record Bandit(Sense sense, int periods, List<Part> parts) implements CoupledModel {
    @Override
    public List<Link> links(int period, int event) {
      return List.of(Link.atMost("pull", 1, IntStream.range(0, parts.size()).boxed().toList()));
    }
  }

  private static double optimum(int left, int one, int other) {
    return left == 0 ? 0 : Math.max(pulled(left, one, other), pulled(left, other, one));
  }

  private static double pulled(int left, int arm, int other) {
    return chance(arm) * (1 + optimum(left - 1, arm + PULLS + 1, other))
        + (1 - chance(arm)) * optimum(left - 1, arm + 1, other);
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void boundsAndPolicyBracketABandit(Sense sense) {
    var study = ENGINE.study(new Bandit(sense, PULLS, List.of(new Arm(), new Arm())));
    Certificate result = study.certify(Settings.builder().paths(2000).build());
    double optimum = optimum(PULLS, 0, 0);
    assertThat(sense.sign() * result.bounds().get("lagrangian").value().mean())
        .isBetween(optimum, 1.1 * optimum);
    assertThat(sense.sign() * result.bounds().get("repriced").value().mean())
        .isBetween(optimum - 0.005, 1.1 * optimum);
    assertThat(sense.sign() * result.policies().get("priced").value().mean())
        .isCloseTo(optimum, within(0.03));
    assertThat(result.notes()).anyMatch(note -> note.contains("prices could tighten"));
  }

  @Test
  void theTablesAgreeWithTheGenericCode() {
    var study = ENGINE.study(new Bandit(Sense.MINIMIZE, 3, List.of(new Arm(), new Arm())));
    Conformance result =
        study.check(Settings.builder().penalties(List.of("repriced")).threads(1).build());
    assertThat(result.failures()).isEmpty();
    assertThat(result.findings())
        .anyMatch(
            finding ->
                finding.check().startsWith("simulator agrees")
                    && finding.status() == Conformance.Status.PASSED);
  }

  private record Odd(boolean isSteady, ToDoubleFunction<Step> gain) implements StepPart {
    @Override
    public int states() {
      return 1;
    }

    @Override
    public int step(Step step, Turn turn) {
      step.earn(gain.applyAsDouble(step));
      return 0;
    }
  }

  @Test
  void refusesAContinuousDrawAndAFalseClaimToBeSteady() {
    Map.of(
            "continuous law", new Odd(false, step -> step.draw(Distributions.uniform(0, 1))),
            "says that it is steady", new Odd(true, step -> step.isLast() ? 1 : 0))
        .forEach(
            (message, part) ->
                assertThatThrownBy(
                        () -> ENGINE.study(new Bandit(Sense.MAXIMIZE, 3, List.of(part))).certify())
                    .hasMessageContaining(message));
  }
}
