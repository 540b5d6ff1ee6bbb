package org.example.inventory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dualbound.api.Optimum;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.junit.jupiter.api.Test;

class InventoryTest {
  private static final double OPTIMUM = 332.17674;

  private final Inventory model =
      new Inventory(100, 1, 10, Stream.of(20, 40, 60, 40).map(Distributions::poisson).toList());

  @Test
  void conforms() {
    Inventory small = new Inventory(8, 1, 5, Stream.of(2, 4).map(Distributions::poisson).toList());
    Dualbound.create().study(small).check().assertPassed();
  }

  @Test
  void hasTheKnownOptimum() {
    Optimum optimum = Dualbound.create().study(model).exact();
    assertEquals(OPTIMUM, optimum.value(), 1e-5);
    assertEquals("67", optimum.firstAction());
  }

  @Test
  void theIdealPenaltyGivesTheOptimumOnEveryPath() {
    Settings settings = Settings.builder().penalties(List.of("ideal")).paths(100).build();
    Estimate bound =
        Dualbound.create().study(model).certify(settings).bounds().get("ideal").value();
    assertEquals(OPTIMUM, bound.mean(), 1e-5);
    assertEquals(0, bound.stdError(), 1e-10);
  }

  @Test
  void certifiesARuleOfThumb() {
    Certificate certificate =
        Dualbound.create()
            .study(model)
            .withPolicy("top-up", at -> at.state() < 30 ? 90 : at.state())
            .certify(Settings.builder().paths(500).build());
    double loss = certificate.policies().get("top-up").gap().relativeUpper();

    double cost = certificate.policies().get("top-up").value().mean();
    assertEquals((cost - OPTIMUM) / cost, loss, 1e-6);
    assertEquals("optimal", certificate.gap().policy());
  }

  @Test
  void tuningFindsThePriceOfAShortage() {
    Certificate certificate =
        Dualbound.create()
            .study(model)
            .withPenalty("shortage", (at, level, demand) -> Math.max(0, demand.value() - level))
            .certify(
                Settings.builder()
                    .penalties(List.of("none", "shortage", "tuned"))
                    .paths(1000)
                    .build());
    double weight = certificate.bounds().get("tuned").weights().get("shortage");

    // A unit short turns a holding cost of 1 into a backorder cost of 10.
    assertEquals(11, weight, 1.5);
    assertEquals("tuned", certificate.gap().bound());
    assertTrue(certificate.gap().relativeUpper() < 0.05);
  }

  @Test
  void isFoundAsAPlugin() {
    Map<String, Object> values =
        Map.of("orderCost", 5, "holdingCost", 1, "backorderCost", 9, "demand", List.of(3, 4));
    // One order, and four units held for a period.
    assertEquals(9, Dualbound.create().study(new Instance("inventory", values)).exact().value());
  }
}
