package org.dualbound.app.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class AxisTest {
  @Test
  void anyRangeIsCoveredByAFewDistinctLabels() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 2000; trial++) {
      double low = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-12, 12));
      double high = low + Math.abs(low) * Math.pow(10, random.nextDouble(-18, 3));
      Axis axis = Axis.linear(DoubleStream.of(low, high, Double.NaN));
      assertThat(axis.low()).isLessThanOrEqualTo(low + 1e-12 * Math.abs(low));
      assertThat(axis.high()).isGreaterThanOrEqualTo(high - 1e-12 * Math.abs(high));
      assertThat(axis.ticks())
          .hasSizeBetween(2, 6)
          .extracting(Axis.Tick::label)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void countsAreSpacedByRatio() {
    Axis axis = Axis.counts(10, 100_000);
    assertThat(axis.percent(1000)).isCloseTo(50, within(1e-9));
    assertThat(axis.ticks())
        .extracting(Axis.Tick::label)
        .containsExactly("10", "100", "1,000", "10,000", "100,000");
  }
}
