package org.example.shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.scheduling.Job;
import org.dualbound.scheduling.Scheduling;
import org.junit.jupiter.api.Test;

class ShopTest {
  private final Job risky = new Job("risky", 1, Distributions.empirical(1, 1, 10));
  private final Job steady = new Job("steady", 1, Distributions.constant(5));
  private final Settings.Builder ours =
      Settings.builder().policies(List.of("cautious")).penalties(List.of("damped"));

  @Test
  void conforms() {
    Scheduling model = new Scheduling(2, List.of(risky, steady, risky, steady));
    Dualbound.create().study(model).check(ours.build()).assertPassed();
  }

  @Test
  void cautionCostsOneUnitOnOneMachine() {
    // Steady first costs 5 + 9; risky first, which is optimal, costs 4 + 9.
    Scheduling model = new Scheduling(1, List.of(risky, steady));
    Certificate result = Dualbound.create().study(model).certify(ours.enumerate(true).build());
    assertEquals(14, result.policies().get("cautious").value().mean(), 1e-9);
    assertEquals(1, result.gap().upper(), 1e-9);
  }
}
