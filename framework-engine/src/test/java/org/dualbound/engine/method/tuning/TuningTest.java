package org.dualbound.engine.method.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;
import static org.dualbound.engine.Runs.using;

import org.dualbound.api.Sense;
import org.dualbound.engine.Stopping;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TuningTest {
  @Test
  void cuttingPlanesFindADistantMinimum() {
    double[] found =
        CuttingPlanes.minimize(
            2,
            w ->
                new CuttingPlanes.Cut(
                    w,
                    0.1 + Math.abs(w[0] - 7) + 3 * Math.abs(w[1] + 0.25),
                    new double[] {Math.signum(w[0] - 7), 3 * Math.signum(w[1] + 0.25)}));
    assertThat(found).containsExactly(new double[] {7, -0.25}, within(1e-3));
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void tuningUndoesAWrongScale(Sense sense) {
    Stopping model = new Stopping(5, Stopping.DIE, 0.95, sense);
    Certificate result =
        ENGINE
            .study(model)
            .withPenalty("overdone", model.scaledIdeal(4))
            .certify(using("optimal", "overdone", "tuned").enumerate(true).build());
    assertThat(result.gap().bound()).isEqualTo("tuned");
    assertThat(result.bounds().get("tuned").weights().get("overdone")).isBetween(0.2, 0.3);
    assertThat(sense.sign() * result.bounds().get("tuned").value().mean())
        .isCloseTo(model.worth(5), within(1e-6));
  }

  @Test
  void thereMustBeSomethingToMix() {
    var study = ENGINE.study(new Stopping(2, Stopping.DIE));
    assertThatThrownBy(() -> study.certify(using("greedy", "none", "tuned").build()))
        .hasMessageContaining("only 'none'");
  }
}
