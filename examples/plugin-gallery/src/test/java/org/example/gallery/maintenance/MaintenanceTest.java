package org.example.gallery.maintenance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.example.gallery.maintenance.Maintenance.Machine;
import org.junit.jupiter.api.Test;

class MaintenanceTest {
  private static final Dualbound ENGINE = Dualbound.create();

  private static Machine machine(int levels, double wearRate, double wearCost, double serviceCost) {
    return new Machine(levels, Distributions.bernoulli(wearRate, 1), wearCost, serviceCost);
  }

  private static Maintenance fleet(int periods, int crews, int copies) {
    List<Machine> machines =
        Stream.of(
                machine(5, 0.3, 1, 6),
                machine(5, 0.5, 2, 9),
                machine(5, 0.6, 1, 4),
                machine(5, 0.4, 3, 12))
            .flatMap(machine -> Collections.nCopies(copies, machine).stream())
            .toList();
    return new Maintenance(periods, crews, machines);
  }

  @Test
  void boundsAndPolicyBracketTheKnownOptimum() {
    Certificate result =
        ENGINE.study(fleet(20, 1, 1)).certify(Settings.builder().paths(200).build());
    assertEquals(154.9, result.bounds().get("lagrangian").value().mean(), 0.05);
    assertTrue(result.bounds().get("repriced").value().mean() < 161.832571);
    assertTrue(result.policies().get("priced").value().mean() > 161.832571);
  }

  @Test
  void boundsAndPolicyBracketTheExactOptimumOfSmallFleets() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 3; trial++) {
      List<Machine> machines =
          Stream.generate(
                  () ->
                      machine(
                          3,
                          random.nextDouble(0.4, 1),
                          random.nextDouble(2, 4),
                          random.nextDouble(3)))
              .limit(3)
              .toList();
      var study = ENGINE.study(new Maintenance(4, 1 + trial % 2, machines));
      double optimum = study.exact().value();
      Certificate result = study.certify(Settings.builder().enumerate(true).build());
      result
          .bounds()
          .forEach((id, bound) -> assertTrue(bound.value().mean() <= optimum + 1e-9, id));
      assertTrue(result.policies().get("priced").value().mean() >= optimum - 1e-9);
    }
  }

  @Test
  void certifiesTwentyMachinesAndARuleOfThumb() {
    Certificate result =
        ENGINE
            .study(fleet(50, 4, 5))
            .withPolicy(
                "worn-out",
                state ->
                    Decision.acting(
                        IntStream.range(0, 20)
                            .filter(i -> state.part(i) >= 3)
                            .limit(4)
                            .boxed()
                            .toList()))
            .certify(Settings.builder().paths(200).build());
    assertEquals(2031.6, result.bounds().get("lagrangian").value().mean(), 0.2);
    assertTrue(result.policies().get("priced").gap().relativeUpper() < 0.05);
    assertTrue(result.policies().get("worn-out").gap().relative() > 0.05);
  }
}
