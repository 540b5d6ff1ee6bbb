package org.example.gallery.seller;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import org.dualbound.api.Policy;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.Test;

class SellerTest {
  private final Seller seller =
      new Seller(1, Collections.nCopies(3, Distributions.uniform(0, 100)));

  @Test
  void theLearnedPolicyEarnsWhatTheRecursionGives() {
    // Each further buyer takes the value v, as a share of 100, to (1 + v * v) / 2.
    double optimum = 100 * (1 + 0.625 * 0.625) / 2;
    Certificate certificate = Dualbound.create().study(seller).certify();
    assertEquals(optimum, certificate.policies().get("learned").value().mean(), 0.01);
    assertEquals(optimum, certificate.bounds().get("learned").limit(), 0.05);
  }

  @Test
  void theBestFixedPriceIsFound() {
    List<Integer> prices = List.of(20, 40, 60, 80);
    Certificate result =
        Dualbound.create()
            .study(seller)
            .withPolicy(
                "fixed-price", Policy.bestOf(prices, price -> seen -> seen.draw().value() >= price))
            .simulate(Settings.builder().build());

    // At 40, one of three buyers buys with probability 1 - 0.4^3, and pays 70 on average.
    assertEquals(0.936 * 70, result.policies().get("fixed-price").value().mean(), 1.5);
    assertTrue(result.notes().contains("The policy 'fixed-price' is the best of 4: 40."));
  }
}
