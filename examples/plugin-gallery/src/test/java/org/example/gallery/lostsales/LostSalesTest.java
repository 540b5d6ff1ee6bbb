package org.example.gallery.lostsales;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.dualbound.api.Horizon;
import org.dualbound.api.InputException;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Study;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LostSalesTest {
  private static final Dualbound ENGINE = Dualbound.create();
  private static final Distribution POISSON = Distributions.poisson(5);

  private static LostSales model(
      int leadTime, double losing, Distribution demand, Horizon horizon) {
    return new LostSales(
        leadTime, 1, losing, demand, horizon, OrderLimits.of(leadTime, 1, losing, demand));
  }

  private static double optimum(LostSales model) {
    return ENGINE.study(model).exact().value();
  }

  private static Study<?, ?, ?> instance(String demand) {
    return ENGINE.study(
        new Instance(
            "lost-sales",
            Map.of("leadTime", 2, "holdingCost", 1, "lostSaleCost", 4, "demand", demand)));
  }

  /** Zipkin (2008), tables 3 and 4. */
  @ParameterizedTest
  @CsvSource({
    "4, 4.04, 4.40, 4.60, 9.82, 10.24",
    "9, 5.44, 6.09, 6.53, 14.51, 15.50",
    "19, 6.68, 7.66, 8.36, 19.22, 20.89",
    "39, 7.84, 9.11, 10.04, 23.87, 26.21"
  })
  void hasThePublishedAverages(
      double losing,
      double first,
      double second,
      double third,
      double firstGeometric,
      double secondGeometric) {
    Distribution geometric = Distributions.geometric(5);
    assertEquals(first, optimum(model(1, losing, POISSON, Horizon.average())), 0.005);
    assertEquals(second, optimum(model(2, losing, POISSON, Horizon.average())), 0.005);
    assertEquals(third, optimum(model(3, losing, POISSON, Horizon.average())), 0.005);
    assertEquals(firstGeometric, optimum(model(1, losing, geometric, Horizon.average())), 0.005);
    assertEquals(secondGeometric, optimum(model(2, losing, geometric, Horizon.average())), 0.005);
  }

  @Test
  void hasTheKnownDiscountedCost() {
    assertEquals(908.6625, optimum(model(2, 4, POISSON, Horizon.discounted(0.995))), 5e-5);
  }

  @Test
  void theLimitsOnOrdersCostNothing() {
    Distribution lumpy =
        Distributions.discrete(new double[] {0, 1, 6}, new double[] {0.4, 0.4, 0.2});
    for (Horizon horizon :
        List.of(Horizon.average(), Horizon.discounted(0.8), Horizon.periods(9))) {
      for (double losing : new double[] {0.5, 2, 9}) {
        for (Distribution demand : List.of(lumpy, Distributions.poisson(2))) {
          LostSales loose = new LostSales(2, 1, losing, demand, horizon, new OrderLimits(20, 20));
          assertEquals(optimum(loose), optimum(model(2, losing, demand, horizon)), 1e-6);
        }
      }
    }
  }

  @Test
  void aCertainDemandCostsNothingInTheLongRun() {
    assertEquals(0, optimum(model(2, 4, Distributions.constant(3), Horizon.average())));
  }

  /** Their costs are from a separate linear solve for each level and cap. */
  @Test
  void theBestSimplePoliciesHaveExactLosses() {
    Certificate certificate = instance("poisson(mean=5)").certify();

    assertEquals(4.638644 - 4.395295, certificate.policies().get("base-stock").gap().upper(), 1e-5);
    assertEquals(
        4.405732 - 4.395295, certificate.policies().get("capped-base-stock").gap().upper(), 1e-5);
    assertTrue(certificate.policies().values().stream().allMatch(policy -> policy.value().exact()));
  }

  @Test
  void conforms() {
    instance("poisson(mean=2)").check().assertPassed();
    ENGINE
        .study(model(2, 4, Distributions.bernoulli(0.5, 2), Horizon.periods(5)))
        .check()
        .assertPassed();
  }

  @Test
  void demandMustBeWhole() {
    String message =
        assertThrows(InputException.class, () -> instance("uniform(min=0, max=9)")).getMessage();
    assertTrue(message.contains("whole units"));
  }
}
