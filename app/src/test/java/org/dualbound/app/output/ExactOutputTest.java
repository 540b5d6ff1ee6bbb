package org.dualbound.app.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.dualbound.api.Bracket;
import org.dualbound.api.Optimum;
import org.dualbound.api.Sense;
import org.dualbound.engine.result.Solution;
import org.junit.jupiter.api.Test;

class ExactOutputTest {
  private static ExactOutput output(Sense sense, double value, double lower, double upper) {
    return new ExactOutput(
        "p",
        sense,
        new Solution(new Optimum(value, "wait", 3), new Bracket(lower, upper), List.of()),
        List.of());
  }

  @Test
  void aClosedBracketGivesTheOptimumAndItsLimits() {
    ExactOutput output = output(Sense.MINIMIZE, 4.395295135, 4.395295133, 4.395295137);

    assertThat(output.text())
        .contains("costs 4.3952951.", "Proven limits: 4.3952951330 to 4.3952951370");
    assertThat(output.json().render()).contains("\"optimum\": 4.395295135", "\"exact\": true");
  }

  @Test
  void anOpenBracketIsRoundedOutwardAndNamesNoOptimum() {
    ExactOutput output = output(Sense.MINIMIZE, 4.5, 4.39999, 4.60001);

    assertThat(output.text()).contains("costs from 4.399 to 4.601.", "best policy found");
    assertThat(output.json().render())
        .contains("\"optimum\": null", "\"exact\": false", "\"lower\": 4.39999");
  }

  @Test
  void oneEndIsGivenAsOneEnd() {
    double infinity = Double.POSITIVE_INFINITY;

    assertThat(output(Sense.MINIMIZE, 1080.1447, 1080.1447, infinity).text())
        .contains("costs at least 1080.144.");
    assertThat(output(Sense.MAXIMIZE, 1080.1441, -infinity, 1080.1441).text())
        .contains("earns at most 1080.145.");
  }
}
