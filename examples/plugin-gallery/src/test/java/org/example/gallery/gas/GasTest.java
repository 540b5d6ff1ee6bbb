package org.example.gallery.gas;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.Test;

class GasTest {
  /**
   * A separate regression, with polynomials in the three factors, put the optimum from 73,720 to
   * 73,870, each within 40.
   */
  @Test
  void meetsAnIndependentInterval() {
    Certificate result =
        Dualbound.create().study(new Gas(50, 1500)).certify(Settings.builder().paths(100).build());

    String text = Dualbound.text(result);
    assertEquals(73_795, result.policies().get("learned").value().mean(), 250, text);
    assertTrue(result.gap().relativeUpper() < 0.004, text);
    assertTrue(
        result.policies().get("rolling-intrinsic").saving().orElseThrow().atLeast() > 0, text);
  }
}
