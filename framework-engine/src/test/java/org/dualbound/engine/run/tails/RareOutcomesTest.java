package org.dualbound.engine.run.tails;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;
import static org.dualbound.engine.Runs.using;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Runs;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Stopping;
import org.dualbound.engine.certify.statistics.Moments;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.run.paths.PathSet;
import org.dualbound.engine.run.paths.Sources;
import org.dualbound.engine.run.tails.families.Lottery;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RareOutcomesTest {
  private static final int SEEDS = 10;

  /** A 95% limit misses more often than this in about 1% of batches of 60. */
  private static final int MOST_MISSES = 7;

  private static Certificate neverBuying(Lottery lottery, Settings.Builder settings) {
    return ENGINE.study(lottery).withPolicy("never", at -> false).certify(settings.build());
  }

  @Test
  @Tag("long")
  void limitsCoverWhatAPlainRunWouldNotDraw() {
    int misses = 0;
    for (Lottery.Kind kind : Lottery.Kind.values()) {
      double found = 0;
      for (int seed = 0; seed < SEEDS; seed++) {
        Lottery lottery = kind.of(seed);
        Certificate result = neverBuying(lottery, using("never", "none").paths(500).seed(seed));
        misses +=
            result.gap().upper() < lottery.loss()
                    || result.bounds().get("none").limit() < lottery.optimum()
                ? 1
                : 0;
        found += result.gap().mean() / lottery.loss() / SEEDS;
      }
      assertThat(found).as(kind.name()).isCloseTo(1, within(0.4));
    }
    assertThat(misses).isLessThanOrEqualTo(MOST_MISSES);
  }

  @Test
  void weightsGiveBackEachLawsMean() {
    List<Distribution> laws =
        List.of(
            Distributions.exponential(2),
            Distributions.poisson(30),
            Distributions.bernoulli(0.01, 100),
            Distributions.constant(3));
    Sources sources = new Sources(new Lottery(laws, (period, tally, draw) -> 0, tally -> 0, 0));
    Tilts tilts = new Tilts(Cells.of(laws));
    PathSet paths = tilts.plain().with(0.7, tilts.exploring()).paths(sources, 1, "test");
    double[] path = new double[laws.size()];
    Moments[] products = new Moments[laws.size()];
    Arrays.setAll(products, column -> new Moments());
    for (int index = 0; index < 40_000; index++) {
      double weight = paths.fill(index, path);
      assertThat(weight).isLessThanOrEqualTo(1 / 0.3 + 1e-9);
      for (int column = 0; column < path.length; column++) {
        products[column].add(weight * path[column], 1);
      }
    }
    for (int column = 0; column < path.length; column++) {
      Estimate estimate = products[column].estimate();
      assertThat(estimate.mean())
          .isCloseTo(laws.get(column).mean(), within(4 * estimate.stdError()));
    }
  }

  @Test
  void threadsChangeNoDigitOfATiltedRun() {
    Lottery lottery = Lottery.Kind.ONE_HIGH_ONE_LOW.of(1);
    Certificate one = neverBuying(lottery, using("never", "none").paths(500).threads(1));
    assertThat(one.notes()).anyMatch(note -> note.contains("weighted to match"));
    assertThat(Runs.figures(neverBuying(lottery, using("never", "none").paths(500).threads(5))))
        .isEqualTo(Runs.figures(one));
  }

  @Test
  void aRunWithNothingInItsTailsStaysPlain() {
    var study = ENGINE.study(new Stopping(4, Stopping.UNIFORM));
    assertThat(Runs.column(study, using("greedy", "none").paths(2000).build(), "weight"))
        .containsOnly(1.0);
  }

  @Test
  void aModelThatFailsOnExtremeDrawsStillRunsAndIsDoubted() {
    Lottery fragile =
        new Lottery(
            Collections.nCopies(3, Distributions.normal(0, 1)),
            (period, tally, draw) -> draw,
            last -> last > 5 ? Double.NaN : Math.abs(last),
            0);
    Certificate result = neverBuying(fragile, using("never", "none").paths(500));
    assertThat(result.gap().mean()).isCloseTo(Math.sqrt(2 / Math.PI), within(0.1));
    assertThat(result.doubts()).singleElement().asString().contains("an extreme path failed");
    assertThat(Dualbound.text(result)).startsWith("Not trustworthy");
  }

  @Test
  void chargesThatNoPathBalancesAreDoubted() {
    // No tilt finds a prize in so narrow a window, but this penalty knows its mean.
    Lottery hidden =
        new Lottery(
            Collections.nCopies(2, Distributions.uniform(0, 1)),
            (period, tally, draw) -> draw,
            last -> Math.abs(last - 0.3) < 5e-10 ? 1e9 : 0,
            1);
    Penalty<PeriodModel.At<Lottery.Ticket>, Boolean> knowing =
        new Penalty<>() {
          @Override
          public double continuation(PeriodModel.At<Lottery.Ticket> at, Boolean hold, Draw draw) {
            return at.period() == 1 ? hidden.reward(at, hold, draw) : 0;
          }

          @Override
          public OptionalDouble expectedContinuation(
              PeriodModel.At<Lottery.Ticket> at, Boolean hold) {
            return OptionalDouble.of(at.period());
          }
        };
    Certificate result =
        ENGINE
            .study(hidden)
            .withPolicy("always", at -> true)
            .withPenalty("knowing", knowing)
            .certify(using("always", "knowing").paths(500).build());
    assertThat(result.doubts()).singleElement().asString().contains("with and without charges");
  }

  @Test
  void tooFewPathsToLookInTheTailsAreDoubted() {
    var study = ENGINE.study(new Stopping(4, Stopping.UNIFORM));
    assertThat(study.certify(using("greedy", "none").paths(99).build()).doubts()).hasSize(1);
    assertThat(study.certify(using("greedy", "none").paths(100).build()).doubts()).isEmpty();
  }
}
