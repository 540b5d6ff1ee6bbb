package org.dualbound.engine.method.learning.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualbound.api.Clock;
import org.dualbound.api.Draws;
import org.dualbound.api.Horizon;
import org.dualbound.api.Sense;
import org.dualbound.api.StoreModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Runs;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Conformance;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Seeded small stores: the arrays against the generic search, and both against a recursion. */
class StoreTest {
  private static final int PERIODS = 5;

  /**
   * Its market is a random walk. The top level is closed in period 2, and a full store pays rent.
   */
  private record Shed(int seed, Distribution shock)
      implements StoreModel<Double, Integer, Integer> {
    @Override
    public Sense sense() {
      return seed % 2 == 0 ? Sense.MAXIMIZE : Sense.MINIMIZE;
    }

    @Override
    public Horizon horizon() {
      return Horizon.periods(PERIODS, 0.95);
    }

    @Override
    public Double initialMarket() {
      return 0.0;
    }

    @Override
    public Double nextMarket(Draws draws, Double price) {
      return 0.5 * price + draws.draw(shock);
    }

    @Override
    public Integer initialLevel() {
      return seed % 3;
    }

    @Override
    public List<Integer> moves(Clock clock, Integer level) {
      return moves(clock.period(), level);
    }

    List<Integer> moves(int period, int level) {
      return period == 2 && level == 3
          ? List.of()
          : IntStream.rangeClosed(Math.max(-2, -level), Math.min(1, 3 - level)).boxed().toList();
    }

    @Override
    public Integer nextLevel(Clock clock, Integer level, Integer bought) {
      return level + bought;
    }

    @Override
    public double earns(Clock clock, Double price, Integer bought) {
      return earns(clock.period(), price, bought);
    }

    double earns(int period, double price, int bought) {
      return -bought * (new SplittableRandom(seed + 9L * period).nextDouble(2, 4) + price)
          - 0.1 * bought * bought;
    }

    @Override
    public double earnsAt(Clock clock, Double price, Integer level) {
      return level == 3 ? -0.2 * Math.abs(price) : 0;
    }

    double best(int period, double price, int level) {
      return (period == PERIODS ? List.<Integer>of() : moves(period, level))
          .stream()
              .mapToDouble(
                  bought ->
                      earns(period, price, bought)
                          + (level == 3 ? -0.2 * Math.abs(price) : 0)
                          + 0.95
                              * shock.support().orElseThrow().stream()
                                  .mapToDouble(
                                      atom ->
                                          atom.probability()
                                              * best(
                                                  period + 1,
                                                  0.5 * price + atom.value(),
                                                  level + bought))
                                  .sum())
              .max()
              .orElse(0);
    }
  }

  private static final Distribution COIN =
      Distributions.discrete(new double[] {-1, 2}, new double[] {0.6, 0.4});
  private static final Settings.Builder ALL =
      Settings.builder()
          .policies(List.of("learned", "rolling-intrinsic"))
          .penalties(List.of("learned", "none"));

  @Test
  void boundsAndPoliciesBracketTheOptimum() {
    for (int seed = 0; seed < 6; seed++) {
      Shed model = new Shed(seed, COIN);
      int sign = model.sense().sign();
      double optimum = model.best(0, 0, seed % 3);

      Certificate result =
          ENGINE.study(model).certify(ALL.build().toBuilder().enumerate(true).build());

      assertThat(sign * ENGINE.study(model).exact().value()).isCloseTo(optimum, within(1e-10));
      result
          .bounds()
          .values()
          .forEach(bound -> assertThat(sign * bound.limit()).isGreaterThan(optimum - 1e-10));
      result
          .policies()
          .values()
          .forEach(policy -> assertThat(sign * policy.value().mean()).isLessThan(optimum + 1e-10));
      assertThat(result.gap().upper()).isLessThan(0.01);
    }
  }

  @Test
  @Tag("long")
  void theArraysAndTheGenericSearchGiveTheSameInnerValues() {
    for (int seed = 0; seed < 4; seed++) {
      Conformance result =
          ENGINE
              .study(new Shed(seed, seed < 2 ? COIN : Distributions.normal(0, 1)))
              .check(ALL.build());

      result.assertPassed();
      assertThat(result.findings())
          .filteredOn(
              finding ->
                  finding.check().equals("solver agrees with the generic one")
                      && finding.status() == Conformance.Status.PASSED)
          .hasSize(2);
    }
  }

  @Test
  void withACertainMarketRollingIntrinsicIsOptimal() {
    Shed model = new Shed(0, Distributions.constant(0.3));

    assertThat(ENGINE.study(model).certify().policies().get("rolling-intrinsic").value().mean())
        .isCloseTo(model.best(0, 0, 0), within(1e-10));
  }

  @Test
  void threadsChangeNoDigit() {
    var study = ENGINE.study(new Shed(2, Distributions.normal(0, 1)));

    assertThat(Runs.figures(study.certify(Settings.builder().paths(200).threads(1).build())))
        .isEqualTo(Runs.figures(study.certify(Settings.builder().paths(200).threads(2).build())));
  }
}
