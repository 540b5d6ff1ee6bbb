package org.example.bermudan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.junit.jupiter.api.Test;

/** The published prices are from Andersen and Broadie (2004), quoted second-hand. */
class MaxCallTest {
  private static Certificate certify(int assets, int exercises) {
    MaxCall option = new MaxCall(new Market(assets, 100, 0.05, 0.1, 0.2), 100, 3, exercises);
    return Dualbound.create().study(option).certify(Settings.builder().paths(500).build());
  }

  private static double lowerLimit(Certificate result) {
    Estimate value = result.policies().get("learned").value();
    return value.mean() - 2 * value.stdError();
  }

  @Test
  void twoAssetsAreBracketedWithinOnePercent() {
    Certificate result = certify(2, 9);
    double low = lowerLimit(result);
    double high = result.bounds().get("learned").limit();
    assertTrue(low <= 13.902 && 13.902 <= high && high - low <= 0.139, low + " to " + high);
  }

  @Test
  void fiveAssetsOverlapThePublishedInterval() {
    Certificate result = certify(5, 9);
    double low = lowerLimit(result);
    double high = result.bounds().get("learned").limit();
    assertTrue(low <= 26.292 && 26.109 <= high && high - low <= 0.5, low + " to " + high);
  }

  @Test
  void oneAssetAndOneDateIsBlackScholes() {
    Estimate value = certify(1, 1).policies().get("learned").value();
    assertTrue(value.stdError() < 0.01, value.toString());
    assertEquals(6.0208, value.mean(), 4 * value.stdError());
  }

  @Test
  void conforms() {
    MaxCall option = new MaxCall(new Market(2, 100, 0.05, 0.1, 0.2), 100, 1, 3);
    Dualbound.create().study(option).check().assertPassed();
  }
}
