package org.dualbound.engine.method.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;
import static org.dualbound.engine.Runs.using;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.RunException;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Runs;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Stopping;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.run.paths.PathCursor;
import org.dualbound.engine.run.paths.PathSet;
import org.dualbound.engine.run.paths.Sources;
import org.junit.jupiter.api.Test;

class LearningTest {
  private static final Distribution PRICE = Distributions.uniform(0, 10);
  private static final Settings QUICK = Settings.builder().paths(200).build();

  /**
   * Orders up to a level at a unit cost of one, so that its continuous stock follows the actions.
   */
  private static class Shop implements PeriodModel<Double, Double> {
    final List<Double> drawn = Collections.synchronizedList(new ArrayList<>());

    @Override
    public Sense sense() {
      return Sense.MINIMIZE;
    }

    @Override
    public List<Distribution> sources() {
      return Collections.nCopies(3, PRICE);
    }

    @Override
    public Double initial() {
      return 0.0;
    }

    @Override
    public List<Double> actionsAt(int period, Double stock) {
      return DoubleStream.concat(
              DoubleStream.of(stock),
              DoubleStream.of(2, 4, 6, 8, 10).filter(level -> level > stock))
          .boxed()
          .toList();
    }

    @Override
    public double rewardAt(int period, Double stock, Double level, Draw demand) {
      return Math.max(level - demand.value(), 4 * (demand.value() - level));
    }

    @Override
    public Double nextAt(int period, Double stock, Double level, Draw demand) {
      return level - demand.value();
    }
  }

  private static void assertCertifies(Certificate result, double optimum, double gap) {
    int sign = result.sense().sign();
    Estimate value = result.policies().get("learned").value();
    assertThat(sign * (result.bounds().get("learned").limit() - optimum))
        .isGreaterThan(-3 * value.stdError() - 1e-9);
    assertThat(sign * (value.mean() - optimum)).isLessThan(4 * value.stdError() + 1e-9);
    assertThat(result.policies().get("learned").gap().relative()).isLessThan(gap);
  }

  @Test
  void aModelWithNoGuessIsLearnedByDefault() {
    Offers model = new Offers(6, 2, Distributions.lognormal(1, 0.5));
    Certificate result = ENGINE.study(model).certify(QUICK);
    assertThat(result.bounds()).containsOnlyKeys("none", "learned");
    assertCertifies(result, model.optimum(), 0.001);
    assertThat(result.policies().get("learned").explanation().orElseThrow().rows())
        .anyMatch(row -> row.get(0).equals(5));
  }

  @Test
  void aContinuousStateMayFollowTheActions() {
    // The newsvendor's level is 8, which costs 4 a period and can always be reached again.
    assertCertifies(ENGINE.study(new Shop()).certify(QUICK), 12, 0.002);
  }

  @Test
  void costsAreLearnedAsGainsAre() {
    Stopping costs = new Stopping(4, Stopping.UNIFORM, 0.9, Sense.MINIMIZE);
    assertCertifies(
        ENGINE.study(costs).certify(using("learned", "learned").paths(200).build()),
        -costs.worth(4),
        0.001);
  }

  @Test
  void aFiniteModelIsSolvedExactlyAndCanBeLearnedToo() {
    Offers model = new Offers(8, 3, Stopping.DIE);
    var study = ENGINE.study(model).withPolicy("never", seen -> false);
    Certificate result = study.certify();
    assertThat(result.policies()).containsOnlyKeys("never", "optimal");
    assertThat(result.gap().exact()).isTrue();
    assertThat(result.policies().get("never").gap().upper())
        .isCloseTo(model.optimum(), within(1e-9));
    assertCertifies(
        study.certify(using("learned", "learned").paths(200).build()), model.optimum(), 1e-9);
  }

  @Test
  void aGuessThatHarmsIsNamedAndMadeUpFor() {
    Shop misled =
        new Shop() {
          @Override
          public double valueAt(int period, Double stock) {
            return 30 * stock * stock;
          }
        };
    Certificate result = ENGINE.study(misled).certify(QUICK);
    assertThat(result.notes()).anyMatch(note -> note.contains("worse than no penalty"));
    assertCertifies(result, 12, 0.002);
  }

  @Test
  void anAddedPenaltyDoesNotSwitchLearningOff() {
    Stopping model = new Stopping(4, Stopping.UNIFORM);
    var study =
        ENGINE
            .study(model)
            .withPenalty("ideal", model.scaledIdeal(1))
            .withPolicy(
                "best",
                state -> state.seen() > 0 && state.offer() >= model.worth(4 - state.seen()));
    assertThat(study.certify(QUICK).bounds()).containsKeys("ideal", "learned");
  }

  @Test
  void aBadFitGivesAWideGapAndAValidOne() {
    Offers model =
        new Offers(6, 2, PRICE) {
          @Override
          public double[] featuresOf(Seen<Integer> seen) {
            return new double[] {Math.sin(1e4 * seen.draw().hashCode())};
          }

          /** Keeps the offer out of the rewards that the fit could take as they are. */
          @Override
          public double reward(Seen<Integer> seen, Boolean sell, Draw following) {
            return super.reward(seen, sell, following)
                + (following.size() > 0 ? 1e-6 * (following.value() - 5) : 0);
          }
        };
    Certificate result =
        ENGINE.study(model).certify(using("learned", "learned").paths(400).build());
    assertThat(result.gap().relative()).isGreaterThan(0.02);
    assertThat(result.bounds().get("learned").limit()).isGreaterThan(model.optimum());
    assertThat(result.gap().upper())
        .isGreaterThan(model.optimum() - result.policies().get("learned").value().mean());
  }

  @Test
  void aFitNeverSeesAReportedPath() {
    Shop watched =
        new Shop() {
          @Override
          public Double nextAt(int period, Double stock, Double level, Draw demand) {
            if (period == 0 && level == 2) {
              drawn.add(demand.value());
            }
            return super.nextAt(period, stock, level, demand);
          }
        };
    Set<Double> beforeTheRun = new HashSet<>();
    RunListener listener =
        new RunListener() {
          @Override
          public void started(long paths, List<String> columns) {
            beforeTheRun.addAll(watched.drawn);
          }
        };
    Settings settings = using("learned", "learned").paths(50).build();
    ENGINE.study(watched).certify(settings, listener);
    PathCursor reported = new PathCursor(new Sources(watched), settings, PathSet.REPORTED);
    for (int path = 0; path < 50; path++) {
      reported.moveTo(path);
      assertThat(beforeTheRun.contains(reported.values()[0])).isFalse();
      assertThat(watched.drawn.contains(reported.values()[0])).isTrue();
    }
  }

  @Test
  void aModelThatFailsOnlyInTrainingStillRuns() {
    Shop brittle =
        new Shop() {
          @Override
          public double[] featuresOf(At<Double> stock) {
            throw new IllegalArgumentException("not today");
          }
        };
    Certificate result = ENGINE.study(brittle).certify(QUICK);
    assertThat(result.bounds()).containsOnlyKeys("none", "continuation");
    assertThat(result.notes()).anyMatch(note -> note.contains("not today"));
  }

  @Test
  void threadsChangeNoDigitOfAFit() {
    var study = ENGINE.study(new Offers(4, 2, PRICE));
    assertThat(Runs.figures(study.certify(QUICK.toBuilder().threads(3).build())))
        .isEqualTo(Runs.figures(study.certify(QUICK.toBuilder().threads(1).build())));
  }

  @Test
  void aFitShowsProgressAndCanBeStopped() {
    List<String> stages = new ArrayList<>();
    RunListener impatient =
        new RunListener() {
          @Override
          public void preparing(String stage, double share) {
            stages.add(stage);
          }

          @Override
          public boolean shouldStop() {
            return stages.contains("Learning a value function");
          }
        };
    assertThatThrownBy(
            () ->
                ENGINE
                    .study(new Offers(4, 2, PRICE))
                    .certify(QUICK.toBuilder().threads(1).build(), impatient))
        .isInstanceOf(RunException.class)
        .hasMessageContaining("stopped");
    assertThat(stages).last().isEqualTo("Learning a value function");
  }

  @Test
  void statesThatNeverMergeStillGetALearnedPolicy() {
    // Each unit of effort costs 1 now and earns 2 in each later period, so all but the last pay.
    PeriodModel<Double, Integer> saver =
        new PeriodModel<>() {
          @Override
          public Sense sense() {
            return Sense.MAXIMIZE;
          }

          @Override
          public List<Distribution> sources() {
            return Collections.nCopies(8, Distributions.uniform(0.5, 1.5));
          }

          @Override
          public Double initial() {
            return 0.0;
          }

          @Override
          public List<Integer> actionsAt(int period, Double capital) {
            return List.of(0, 1, 2, 3);
          }

          @Override
          public double rewardAt(int period, Double capital, Integer effort, Draw yield) {
            return 2 * capital - effort;
          }

          @Override
          public Double nextAt(int period, Double capital, Integer effort, Draw yield) {
            return capital + effort * yield.value();
          }
        };
    Certificate result =
        ENGINE.study(saver).certify(Settings.builder().stateLimit(1000).paths(400).build());
    assertThat(result.bounds()).isEmpty();
    assertThat(result.notes())
        .anyMatch(
            note -> note.startsWith("No bound: A path reaches") && note.contains("as on a grid"));
    Estimate value = result.policies().get("learned").value();
    assertThat(value.mean()).isCloseTo(3 * (2 * 28 - 7), within(4 * value.stdError()));
  }
}
