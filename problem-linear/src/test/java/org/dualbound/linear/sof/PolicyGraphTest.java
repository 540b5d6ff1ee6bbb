package org.dualbound.linear.sof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.dualbound.engine.Dualbound;
import org.dualbound.engine.result.Certificate;
import org.dualbound.linear.provider.StochOptProblem;
import org.junit.jupiter.api.Test;

class PolicyGraphTest {
  private static final String VENDOR = new StochOptProblem().example().replace("document: |", "");

  private static double optimum(String document) {
    Certificate result = Dualbound.create().study(new PolicyGraph(document)).certify();
    assertThat(result.gap().exact()).isTrue();
    assertThat(result.gap().mean()).isZero();
    return result.policies().get("cuts").value().mean();
  }

  private static String edited(String from, String to) {
    assertThat(VENDOR).contains(from);
    return VENDOR.replace(from, to);
  }

  @Test
  void buysWhatIsSureToSell() {
    assertThat(optimum(VENDOR)).isCloseTo(8 * (3 - 2), within(1e-7));
  }

  @Test
  void anEdgeBelowOneDiscounts() {
    assertThat(optimum(edited("{\"sell\": 1}", "{\"sell\": 0.9}")))
        .isCloseTo(8 * (2.7 - 2), within(1e-7));
  }

  @Test
  void pathsMayDifferInLength() {
    assertThat(optimum(edited("{\"buy\": 1}", "{\"buy\": 0.25, \"sell\": 0.75}")))
        .isCloseTo(2, within(1e-7));
  }

  @Test
  void aRandomVariableMayBeACoefficient() {
    String document =
        VENDOR.replaceFirst(
            "(?s)\"ScalarAffineFunction\", \"constant\": 0,\\s*\"terms\": \\[\\{\"variable\": \"held\", \"coefficient\": 3}.*?]",
            """
        "ScalarQuadraticFunction", "constant": 0, "affine_terms": [], "quadratic_terms": [
          {"variable_1": "demand", "variable_2": "held", "coefficient": 1},
          {"variable_1": "left", "variable_2": "demand", "coefficient": -1}]""");

    assertThat(optimum(document)).isCloseTo((8 * 8 + 20 * 20) / 2.0 - 2 * 20, within(1e-6));
    assertThatThrownBy(
            () ->
                optimum(document.replace("\"variable_1\": \"demand\"", "\"variable_1\": \"left\"")))
        .hasMessageContainingAll("quadratic_terms[0]", "'left' by 'held'");
  }

  @Test
  void refusesByNameAndPlace() {
    assertThatThrownBy(
            () ->
                optimum(
                    edited(
                        "\"bought\"}, \"set\": {\"type\": \"GreaterThan\"",
                        "\"bought\"}, \"set\": {\"type\": \"Integer\"")))
        .hasMessageContainingAll("subproblems.buy.subproblem.constraints[0]", "bought", "Integer");
    assertThatThrownBy(() -> optimum(edited("{\"sell\": 1}", "{\"buy\": 0.9}")))
        .hasMessageContainingAll("nodes.buy", "cycle");
    assertThatThrownBy(() -> optimum(edited("\"major\": 1", "\"major\": 0")))
        .hasMessageContainingAll("'version' is 0.0");
    assertThatThrownBy(() -> optimum(edited("\"probability\": 0.5", "\"probability\": 0.4")))
        .hasMessageContainingAll("nodes.sell.realizations", "0.8");
  }
}
