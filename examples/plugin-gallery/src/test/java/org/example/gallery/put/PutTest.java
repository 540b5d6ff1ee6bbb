package org.example.gallery.put;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PutTest {
  /** The prices are Longstaff and Schwartz's (2001), quoted second-hand and to three decimals. */
  @ParameterizedTest
  @CsvSource({"36, 4.478", "44, 1.110"})
  void isCertifiedFromTheModelAlone(double spot, double price) {
    Put put = new Put(spot, 40, 0.06, 0.2, 1, 50);
    Certificate result =
        Dualbound.create().study(put).certify(Settings.builder().paths(2000).build());
    assertTrue(result.gap().relativeUpper() < 0.002, Dualbound.text(result));
    assertEquals(price, result.policies().get("learned").value().mean(), 0.001);
    assertEquals(price, result.bounds().get("learned").limit(), 0.002);
  }
}
