package org.dualbound.app.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dualbound.api.Sense.MAXIMIZE;
import static org.dualbound.api.Sense.MINIMIZE;
import static org.dualbound.engine.result.Certificate.Sampling.ENUMERATED;
import static org.dualbound.engine.result.Certificate.Sampling.RANDOM;
import static org.dualbound.engine.result.Certificate.Sampling.SCENARIOS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dualbound.api.Sense;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Diagnostics;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.text.Figures;
import org.dualbound.engine.text.Verdict;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static String verdict(
      Sense sense, Sampling sampling, long paths, Estimate value, double mean, double upper) {
    double size = Math.abs(value.mean());
    Gap gap =
        new Gap(
            "mine", "linear", mean, 0, upper, mean / size, upper / size, sampling == ENUMERATED);
    Estimate estimate = new Estimate(value.mean() + sense.sign() * mean, value.stdError());
    BoundResult bound =
        new BoundResult(estimate, value.mean() + sense.sign() * upper, 1, 0, Map.of());
    Certificate certificate =
        new Certificate(
            "any",
            sense,
            sampling,
            paths,
            false,
            1,
            0.95,
            Map.of("mine", new PolicyResult(value, gap, Optional.empty())),
            Map.of("linear", bound),
            Map.of(),
            gap,
            List.of(gap),
            new Diagnostics(List.of(), List.of()),
            List.of(),
            0,
            0);
    return new Verdict(certificate, new Figures(certificate)).sentence();
  }

  @Test
  void limitsOnGainsRoundUp() {
    assertThat(verdict(MAXIMIZE, RANDOM, 10_000, new Estimate(27.5, 0.01), 0.82, 0.831))
        .isEqualTo(
            "mine earns 27.50 ± 0.02; no policy can earn more than 28.34; it loses at most 3.1% (95% confidence).");
  }

  @Test
  void limitsOnCostsRoundDown() {
    assertThat(verdict(MINIMIZE, RANDOM, 10_000, new Estimate(27.5, 0.01), 0.82, 0.831))
        .isEqualTo(
            "mine costs 27.50 ± 0.02; no policy can cost less than 26.66; at most 3.1% of its cost can be saved (95% confidence).");
  }

  @Test
  void anyUnitKeepsItsDigits() {
    assertThat(verdict(MAXIMIZE, RANDOM, 10_000, new Estimate(27.5e-9, 0.01e-9), 0.82e-9, 0.831e-9))
        .contains("earns 2.750e-8 ± 2e-11", "more than 2.834e-8", "at most 3.1%");
    assertThat(verdict(MAXIMIZE, RANDOM, 10_000, new Estimate(27.5e8, 0), 0.82e8, 0.831e8))
        .contains("earns 2,750,000,000;", "more than 2,833,100,000", "at most 3.1%");
  }

  @Test
  void aTinyGapIsNotRoundedAway() {
    assertThat(verdict(MAXIMIZE, ENUMERATED, 8, new Estimate(100, 0), 1.23e-5, 1.23e-5))
        .isEqualTo(
            "mine earns 100.000000; no policy can earn more than 100.000013; it loses at most 0.000013% (exact, over all 8 paths).");
  }

  @Test
  void onlyEnumerationProvesOptimality() {
    assertThat(verdict(MAXIMIZE, ENUMERATED, 8, new Estimate(13, 0), 0, 0))
        .contains("it is optimal");
    for (double upper : new double[] {0, 0.004}) {
      assertThat(verdict(MAXIMIZE, RANDOM, 10_000, new Estimate(13, 0), 0, upper))
          .contains("no gap was seen on 10,000 paths, which does not prove it optimal");
    }
  }

  @Test
  void aValueThatMayBeZeroGetsNoShare() {
    assertThat(verdict(MAXIMIZE, RANDOM, 10_000, new Estimate(0, 0), 0.4, 0.5))
        .contains("it loses at most 0.5000 (");
    assertThat(verdict(MINIMIZE, RANDOM, 10_000, new Estimate(0.001, 0.01), 0.4, 0.5))
        .contains("at most 0.5000 can be saved");
  }

  @Test
  void fewPathsWidenTheIntervalByStudentsQuantile() {
    assertThat(verdict(MAXIMIZE, SCENARIOS, 2, new Estimate(50, 1), 1, 2))
        .contains("50.00 ± 12.71", "if they are a random sample");
  }

  @Test
  void onePathCertifiesNothing() {
    assertThat(verdict(MAXIMIZE, SCENARIOS, 1, new Estimate(5, 0), 1, 1))
        .isEqualTo(
            "On the 1 scenario given, mine earns 5.000; too few paths were run to put a limit on its loss.");
  }
}
