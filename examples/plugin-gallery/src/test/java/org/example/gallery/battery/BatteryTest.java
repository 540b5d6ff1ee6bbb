package org.example.gallery.battery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dualbound.engine.Dualbound;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.Test;

class BatteryTest {
  /** From a dynamic program on a fine grid of prices, to two decimals. */
  private static final double OPTIMUM = 30.21;

  @Test
  void isCertifiedFromTheModelAlone() {
    Certificate certificate =
        Dualbound.create()
            .study(new Battery(48, 4))
            .withPolicy(
                "by-the-clock", at -> at.period() / 4 == 4 ? 1 : at.period() / 4 == 7 ? -1 : 0)
            .certify();
    double loss = certificate.policies().get("by-the-clock").gap().upper();
    String text = Dualbound.text(certificate);

    assertTrue(certificate.gap().relativeUpper() < 0.002, text);
    assertEquals(OPTIMUM, certificate.policies().get("learned").value().mean(), 0.01);
    // It buys in hours 16 to 19 and sells in hours 28 to 31, and surprises average zero.
    double earned = 0;
    for (int hour = 16; hour < 20; hour++) {
      double dip = 15 * Math.sin(Math.PI * hour / 12);
      earned += (0.9 * (50 - dip) - (50 + dip) / 0.9) / 4;
    }
    assertEquals(OPTIMUM - earned, loss, 0.6);
  }

  @Test
  void conforms() {
    Dualbound.create().study(new Battery(3, 4)).check().assertPassed();
  }
}
