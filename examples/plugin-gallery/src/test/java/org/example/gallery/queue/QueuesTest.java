package org.example.gallery.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.dualbound.api.Bracket;
import org.dualbound.api.Horizon;
import org.dualbound.api.InputException;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.result.Certificate;
import org.example.gallery.queue.Queues.Customers;
import org.junit.jupiter.api.Test;

class QueuesTest {
  private static final Dualbound ENGINE = Dualbound.create();

  @Test
  void bracketsTheKnownValues() {
    Queues model =
        new Queues(
            List.of(
                new Customers(0.15, 0.64, 1),
                new Customers(0.12, 0.45, 1.5),
                new Customers(0.09, 0.3, 2)),
            Horizon.discounted(0.99));
    Certificate certificate =
        ENGINE.study(model).certify(Settings.builder().tolerance(0.01).build());
    double bound = certificate.bounds().get("ideal").limit();
    double reached = certificate.policies().get("optimal").proven().upper();
    Bracket rule = certificate.policies().get("c-mu").proven();

    assertTrue(bound <= 1080.145 && 1080.144 <= reached && reached <= 1.0101 * bound);
    assertTrue(rule.lower() <= 1524.46 && 1524.45 <= rule.upper() && rule.width() < 16);
  }

  /** With no service, the length after t periods is binomial. */
  @Test
  void aQueueThatOnlyGrowsHasItsClosedForm() {
    double expected = 0;
    for (int t = 0; t < 2000; t++) {
      expected += Math.pow(0.95, t) * (0.3 * 0.7 * t + 0.09 * t * t);
    }
    Queues model = new Queues(List.of(new Customers(0.3, 0, 1)), Horizon.discounted(0.95));

    assertEquals(expected, ENGINE.study(model).exact().value(), 1e-5);
  }

  private static Instance instance(double arrival) {
    return new Instance(
        "queue",
        Map.of(
            "discount",
            0.8,
            "classes",
            List.of(
                Map.of("arrival", arrival, "service", 0.6, "cost", 1),
                Map.of("arrival", 0.1, "service", 0.3, "cost", 1.5))));
  }

  @Test
  void conforms() {
    ENGINE.study(instance(0.2)).check().assertPassed();
  }

  @Test
  void atMostOneThingHappens() {
    String message =
        assertThrows(InputException.class, () -> ENGINE.study(instance(0.4))).getMessage();
    assertTrue(message.contains("At most one thing"));
  }
}
