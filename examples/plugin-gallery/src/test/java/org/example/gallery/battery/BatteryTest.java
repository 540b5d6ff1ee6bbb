package org.example.gallery.battery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.Test;

class BatteryTest {
  /** The optimum is from a dynamic program on a fine grid of prices, to two decimals. */
  @Test
  void isCertifiedFromTheModelAlone() {
    Certificate result =
        Dualbound.create()
            .study(new Battery(48, 4))
            .certify(Settings.builder().paths(1000).build());
    assertTrue(result.gap().relativeUpper() < 0.002, Dualbound.text(result));
    assertEquals(30.21, result.policies().get("learned").value().mean(), 0.01);
  }
}
