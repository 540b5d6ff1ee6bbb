package org.dualbound.engine.certify.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.dualbound.engine.result.Diagnostics.Bin;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  @Test
  void mergedMomentsMatchTwoPassesFarFromZero() {
    double[] values = new SplittableRandom(1).doubles(1001, 1e9, 1e9 + 1).toArray();
    Moments[] parts = {new Moments(), new Moments()};
    for (int i = 0; i < values.length; i++) {
      parts[i < 300 ? 0 : 1].add(values[i], 1);
    }
    Moments all = parts[0].plus(parts[1]);
    assertThat(all.mean()).isCloseTo(StatUtils.mean(values), within(1e-5));
    assertThat(all.variance()).isCloseTo(StatUtils.variance(values), within(1e-6));
  }

  @Test
  void quantilesMatchPublishedTables() {
    assertThat(Confidence.of(0.95, 1, 11).student()).isCloseTo(1.8125, within(1e-4));
    assertThat(Confidence.of(0.95, 10, 1001).student()).isCloseTo(2.5808, within(1e-4));
  }

  @Test
  void rareEventsGetThePoissonLimit() {
    // The exact one-sided 95% limits for 0, 1 and 10 events.
    Confidence confidence = Confidence.of(0.95, 1, 1_000_000);
    double[] limits = {2.996e-6, 4.744e-6, 16.962e-6};
    int[] events = {0, 1, 10};
    for (int i = 0; i < events.length; i++) {
      double rate = events[i] * 1e-6;
      assertThat(rate + confidence.margin(rate, rate, 1)).isCloseTo(limits[i], within(1e-9));
    }
  }

  @Test
  void weightedMomentsMatchTwoPassesEvenAfterAWildFirstPath() {
    SplittableRandom random = new SplittableRandom(4);
    double[] values = random.doubles(500).map(u -> -Math.log(u)).toArray();
    double[] weights = random.doubles(500, 0, 2).toArray();
    values[0] = 1e7;
    weights[0] = 1e-6;
    Moments[] parts = {new Moments(), new Moments()};
    double total = Arrays.stream(weights).sum();
    double mean = 0;
    for (int i = 0; i < values.length; i++) {
      parts[i % 2].add(values[i], weights[i]);
      mean += weights[i] * values[i] / total;
    }
    double[] influences = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      influences[i] = weights[i] * 500 / total * (values[i] - mean);
    }
    Confidence confidence = Confidence.of(0.95, 1, 500);
    double margin =
        confidence.margin(
            StatUtils.sumSq(influences) / 499,
            Arrays.stream(influences).map(x -> x * x * x).sum() / 500,
            StatUtils.max(influences));
    assertThat(parts[0].plus(parts[1]).margin(confidence, 1, 0)).isCloseTo(margin, within(1e-9));
  }

  @Test
  void choosingTheSteadiestSeriesAddsNoBias() {
    // Skewed series look steadiest when they are low, so choosing on the same paths would be low.
    SplittableRandom random = new SplittableRandom(2);
    Moments estimates = new Moments();
    for (int trial = 0; trial < 4000; trial++) {
      CrossFittedMean mean = new CrossFittedMean(6);
      for (int path = 0; path < 20; path++) {
        mean.add(random.doubles(6).map(u -> -Math.log(1 - u)).toArray(), new double[6], 1);
      }
      estimates.add(mean.moments().mean(), 1);
    }
    assertThat(estimates.mean()).isCloseTo(1, within(4 * estimates.estimate().stdError()));
  }

  @Test
  void aGrowingHistogramMatchesCountingAfterwards() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 200; trial++) {
      double unit = Math.pow(10, random.nextInt(-9, 10));
      double shift = random.nextInt(3) * unit;
      double[] values =
          random.doubles(100).map(u -> u < 0.3 ? 0 : shift + unit * Math.tan(3 * u)).toArray();
      Histogram histogram = new Histogram();
      Arrays.stream(values).forEach(value -> histogram.add(value, 1));
      assertThat(histogram.bins()).hasSizeBetween(16, 64);
      for (Bin bin : histogram.bins()) {
        long count = Arrays.stream(values).filter(x -> x >= bin.from() && x < bin.to()).count();
        assertThat(bin.share()).isCloseTo(count / 100.0, within(1e-12));
      }
    }
  }
}
