package org.dualbound.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.scheduling.Instances.DUALBOUND;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.dualbound.api.Penalty;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.scheduling.provider.SchedulingPenalties.PricedPenalty;
import org.dualbound.scheduling.provider.SchedulingPolicies.PricedPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricedTest {
  @ParameterizedTest
  @CsvSource({"20, 3, 500", "100, 5, 200", "1000, 10, 50"})
  void theGapIsSeveralTimesNarrowerThanThatOfLemmaC2(int count, int machines, int paths) {
    Random random = new Random(count);
    Scheduling model = Instances.exponential(random, machines, count);
    Certificate result = DUALBOUND.study(model).certify(Settings.builder().paths(paths).build());
    double paperGap = 0;
    for (int i = 0; i < paths; i++) {
      double[] path = Instances.path(model, random);
      double[] charge = new double[1];
      double cost =
          model
              .simulator(
                  new ListPolicy(model, model.wseptOrder()),
                  List.of(StartWeightPenalty.startTime(model)))
              .orElseThrow()
              .run(path, charge, new double[1]);
      paperGap += (cost - charge[0] - InnerSolverTest.lemma(model, path)) / paths;
    }
    assertThat(result.gap().policy()).isEqualTo("priced");
    assertThat(result.gap().bound()).isEqualTo("priced");
    assertThat(result.gap().upper()).isPositive().isLessThan(paperGap / 6);
  }

  @Test
  void copiesOfAJobStayInRowOrder() {
    Job job = Instances.job(1, Distributions.exponential(1));
    Scheduling model = new Scheduling(2, Collections.nCopies(6, job));
    assertThat(new PricedPolicy().create(model, new Random(1)))
        .isInstanceOfSatisfying(ListPolicy.class, list -> assertThat(list.order).isSorted());
  }

  @Test
  void theChargeHasMeanZeroForContinuousTimes() {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      Scheduling model = Instances.exponential(random, 2 + seed, 15);
      Penalty<ShopState, Action> penalty = new PricedPenalty().create(model, random);
      for (int job = 0; job < 15; job++) {
        ShopState state = new ShopState(new ShopView(1, Set.of(job), List.of()), List.of());
        Distribution time = model.sources().get(job);
        double step = 1e-3;
        double mean = 0;
        for (double x = step / 2; x < 25; x += step) {
          Draw draw = Draw.of(x * time.mean());
          mean += step * Math.exp(-x) * penalty.continuation(state, new Action.Start(job), draw);
        }
        assertThat(mean).isCloseTo(0, within(1e-5));
      }
    }
  }
}
