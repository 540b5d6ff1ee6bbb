package org.dualbound.linear.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class WeakDualityTest {
  /** Cover 10 less the stock, from up to 4 units at 1 and any number at 5. */
  private static StageProgram covering() {
    Entries matrix = new Entries();
    matrix.add(0, 1, 1);
    matrix.add(0, 2, 1);
    Entries links = new Entries();
    links.add(0, 0, 1);
    double any = Double.POSITIVE_INFINITY;
    return new StageProgram(
        List.of("next", "cheap", "dear"),
        new int[] {0},
        new Ranges(new double[3], new double[] {0, 4, any}),
        new Ranges(new double[] {10}, new double[] {any}),
        matrix,
        links,
        new double[] {0, 1, 5},
        new double[2],
        Optional.empty());
  }

  private static Optional<double[]> cutAt(double price) {
    return WeakDuality.cut(
        covering(), new double[] {price}, new CutPool(1), new int[0], new double[0], new double[3]);
  }

  @Test
  void wrongPricesGiveAWeakerCutAndNeverAFalseOne() {
    for (double price = -2; price <= 5; price += 0.25) {
      for (double stock = 0; stock < 13; stock++) {
        double lack = Math.max(0, 10 - stock);
        assertThat(CutPool.height(cutAt(price).orElseThrow(), new double[] {stock}))
            .isLessThanOrEqualTo(lack + 4 * Math.max(0, lack - 4));
      }
    }
    assertThat(CutPool.height(cutAt(5).orElseThrow(), new double[] {0}))
        .isCloseTo(34, within(1e-9));
  }

  @Test
  void aPriceAtWhichADecisionRunsOffProvesNothing() {
    assertThat(cutAt(5 + 1e-8)).isEmpty();
  }
}
