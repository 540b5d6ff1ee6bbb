package org.dualbound.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;
import static org.dualbound.engine.Runs.using;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Gap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With the ideal penalty the mean gap is the true loss, so the limit has no slack to hide in. */
class CoverageTest {
  /** The benchmarks take 200 seeds of more models. */
  private static final int SEEDS = 80;

  /** A 95% limit misses more often than this in under 1% of batches of 80. */
  private static final int MOST_MISSES = 9;

  private static List<Gap> gaps(Stopping model, Settings.Builder settings, double... thresholds) {
    var study = ENGINE.study(model).withPenalty("exact", model.scaledIdeal(1));
    for (double threshold : thresholds) {
      study = study.withPolicy(String.valueOf(threshold), model.threshold(threshold));
    }
    var ready = study;
    settings.policies(Arrays.stream(thresholds).mapToObj(String::valueOf).toList());
    return IntStream.range(0, SEEDS)
        .mapToObj(seed -> ready.certify(settings.seed(seed).threads(1).build()).gap())
        .toList();
  }

  private static long misses(Stopping model, int offers, List<Gap> gaps) {
    return gaps.stream()
        .filter(
            gap ->
                gap.upper()
                    < model.worth(offers)
                        - model.worthOfThreshold(Double.parseDouble(gap.policy())))
        .count();
  }

  @Test
  void theLimitCoversAtItsRateAndNotFarAbove() {
    Stopping model = new Stopping(3, Stopping.DIE);
    assertThat(misses(model, 3, gaps(model, using("", "exact").paths(400), 2.5)))
        .isBetween(1L, (long) MOST_MISSES);
  }

  @Test
  @Tag("long")
  void theLimitCoversWhenTheBestOfNearTiesIsPicked() {
    Distribution fine = Distributions.empirical(IntStream.range(0, 20).asDoubleStream().toArray());
    Stopping model = new Stopping(3, fine);
    List<Gap> gaps =
        gaps(model, using("", "exact", "continuation").paths(100), 9.5, 10.5, 11.5, 12.5);
    assertThat(gaps.stream().map(Gap::policy).distinct()).hasSizeGreaterThan(1);
    assertThat(misses(model, 3, gaps)).isLessThanOrEqualTo(MOST_MISSES);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.005, 0.02, 0.05})
  @Tag("long")
  void theLimitCoversWhenMostPathsHaveNoGap(double chance) {
    // The policy errs only on the rare middle offer.
    double[] chances = {0.1, chance, 0.9 - chance};
    Stopping model = new Stopping(2, Distributions.discrete(new double[] {0, 2, 10}, chances));
    assertThat(misses(model, 2, gaps(model, using("", "exact").paths(200), 1)))
        .isLessThanOrEqualTo(MOST_MISSES);
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void aPrizeTooRareToBeDrawnIsFound(Sense sense) {
    Stopping lottery = new Stopping(1, Distributions.bernoulli(1e-7, 2e7), 1, sense);
    Certificate result =
        ENGINE
            .study(lottery)
            .withPenalty("exact", lottery.scaledIdeal(1))
            .certify(using("greedy", "none", "exact").paths(500).build());
    assertThat(result.bounds().values())
        .allSatisfy(bound -> assertThat(sense.sign() * bound.limit()).isBetween(2 - 1e-6, 3.0));
    assertThat(sense.sign() * result.policies().get("greedy").value().mean())
        .isCloseTo(2, within(1e-6));
    assertThat(result.doubts()).isEmpty();
  }

  @Test
  void aPilotMeetsThePrecisionAndKeepsTheCoverage() {
    Stopping model = new Stopping(3, Stopping.DIE);
    List<Gap> gaps = gaps(model, using("", "exact").precision(0.01), 2.5);
    assertThat(misses(model, 3, gaps)).isLessThanOrEqualTo(MOST_MISSES);
    assertThat(gaps)
        .allSatisfy(gap -> assertThat(gap.relativeUpper() - gap.relative()).isBetween(0.005, 0.01));
  }
}
