package org.dualbound.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dualbound.scheduling.Instances.DUALBOUND;
import static org.dualbound.scheduling.Instances.EXHAUSTIVE;
import static org.dualbound.scheduling.Instances.job;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.dualbound.api.InputException;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Study;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnownAnswersTest {
  private static void assertMean(Estimate estimate, double expected) {
    assertThat(estimate.mean()).isCloseTo(expected, within(1e-8 + 4 * estimate.stdError()));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.5", "5, 0.1", "10, 0.01", "7, 0"})
  void perfectInformationIsWeakOnThePapersExample(int count, double epsilon) {
    Scheduling model = new Scheduling(1, Collections.nCopies(count, job(1, epsilon, 1, 0.5)));
    Certificate result = DUALBOUND.study(model).certify(EXHAUSTIVE);
    double optimum = (1 + epsilon) * count * (count + 1) / 4;
    assertThat(DUALBOUND.study(model).exact().value()).isCloseTo(optimum, within(1e-9));
    assertMean(result.bounds().get("single-machine").value(), optimum);
    assertMean(result.bounds().get("start-time").value(), optimum);
    assertMean(
        result.bounds().get("none").value(), count * (count + 3 + epsilon * (3 * count + 1)) / 8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "exponential(rate=0.25); 4",
        "gamma(shape=2, rate=0.5); 4",
        "lognormal(mean=60, sd=15); 60"
      })
  void oneJobCostsItsMeanTime(String time, double mean) {
    Study<?, ?, ?> study =
        DUALBOUND.study(
            new Instance(
                "scheduling", Map.of("machines", 1, "jobs", List.of(Map.of("time", time)))));
    assertThat(study.exact().value()).isCloseTo(mean, within(1e-9));
    assertMean(study.certify().policies().get("wsept").value(), mean);
  }

  @Test
  void matchesValuesFoundByASeparateBruteForce() {
    Scheduling model =
        new Scheduling(
            2,
            List.of(
                job(4.034, 1, 10, 0.05),
                job(9.372, 5, 8, 0.4),
                job(1.052, 1, 2, 0.7),
                job(3.604, 3, 11, 0.2),
                job(4.906, 8, 9, 0.9)));
    Certificate result = DUALBOUND.study(model).certify(EXHAUSTIVE);
    assertThat(DUALBOUND.study(model).exact().value()).isCloseTo(244.63638, within(1e-8));
    assertMean(result.policies().get("wsept").value(), 244.63638);
    assertMean(result.bounds().get("none").value(), 239.666356);
    assertMean(result.bounds().get("single-machine").value(), 240.341206472);
    assertMean(result.bounds().get("start-time").value(), 244.171050217);
    assertMean(result.guarantees().get("single-machine"), 123.809004);
    assertMean(result.guarantees().get("start-time"), 49.815442308);
  }

  @ParameterizedTest
  @CsvSource({"1e-8, 1", "1e8, 1", "1, 1e-8", "1, 1e8", "1e8, 1e-8"})
  @Tag("long")
  void unitsDoNotChangeTheRelativeGaps(double timeUnit, double moneyUnit) {
    for (int count : new int[] {7, 150}) {
      Certificate plain = inUnits(count, 1, 1);
      Certificate scaled = inUnits(count, timeUnit, moneyUnit);
      for (int i = 0; i < plain.gaps().size(); i++) {
        assertThat(scaled.gaps().get(i).relative())
            .isCloseTo(plain.gaps().get(i).relative(), withinPercentage(1e-3));
      }
    }
  }

  private static Certificate inUnits(int count, double timeUnit, double moneyUnit) {
    Scheduling model =
        Instances.generate(
            3,
            count,
            new Random(1),
            random ->
                job(
                    moneyUnit * random.nextDouble(1, 10),
                    Distributions.exponential(timeUnit * random.nextDouble(1, 10))));
    return DUALBOUND
        .study(model)
        .certify(EXHAUSTIVE.toBuilder().enumerate(false).paths(100).build());
  }

  /** With exponential times and equal weights, shortest mean first is optimal on any machines. */
  @Test
  void noBoundExceedsAPolicyThatIsKnownToBeOptimal() {
    Scheduling model =
        Instances.generate(
            3,
            7,
            new Random(2),
            random -> job(1, Distributions.exponential(random.nextDouble(1, 10))));
    double[] rates =
        model.wseptOrder().stream()
            .mapToDouble(job -> 1 / model.sources().get(job).mean())
            .toArray();
    double optimum = markovCost(rates, 0b111, 3);
    Certificate result = DUALBOUND.study(model).certify(Settings.builder().paths(4000).build());
    assertMean(result.policies().get("wsept").value(), optimum);
    assertThat(result.bounds().values())
        .allSatisfy(bound -> assertThat(bound.limit()).isLessThan(optimum));
  }

  /** The expected total completion time of a list, from the Markov chain of its running jobs. */
  private static double markovCost(double[] rates, int running, int next) {
    double cost = Integer.bitCount(running) + rates.length - next;
    double total = 0;
    for (int job = 0; job < next; job++) {
      if ((running >> job & 1) == 1) {
        int joins = next < rates.length ? 1 : 0;
        total += rates[job];
        cost +=
            rates[job] * markovCost(rates, running ^ (1 << job) ^ (joins << next), next + joins);
      }
    }
    return running == 0 ? 0 : cost / total;
  }

  @Test
  void scalingRepeatsTheJobsOnTheSameMachines() {
    Map<String, Object> values =
        Map.of("machines", 2, "jobs", List.of(Map.of("name", "a", "time", 1, "weight", 3)));
    Study<?, ?, ?> study = DUALBOUND.study(new Instance("scheduling", values, 3));
    assertThat(study.pathColumns()).containsExactly("a (1)", "a (2)", "a (3)");
    assertThat(study.exact().value()).isEqualTo(3 * (1 + 1 + 2));
    assertThatThrownBy(() -> DUALBOUND.study(new Instance("scheduling", values, 2_000_000)).exact())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("smaller scale");
  }
}
