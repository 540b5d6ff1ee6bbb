package org.dualbound.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;
import static org.dualbound.engine.Runs.using;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Runs;
import org.dualbound.engine.Settings;
import org.dualbound.engine.certify.statistics.Moments;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.PathCursor;
import org.dualbound.engine.run.paths.PathSet;
import org.dualbound.engine.run.paths.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the general code shares between steps and penalties must leave the bounds as they are. */
class SharingTest {
  /** An action is a level to stock up to, or else the least offer to accept. */
  private static class Stock implements PeriodModel<Integer, Integer> {
    final AtomicInteger guesses = new AtomicInteger();
    private final boolean threshold;

    Stock(boolean threshold) {
      this.threshold = threshold;
    }

    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public List<Distribution> sources() {
      return Collections.nCopies(4, Distributions.uniform(0, 10));
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Integer> actionsAt(int period, Integer stock) {
      return IntStream.rangeClosed(0, 9).boxed().toList();
    }

    @Override
    public double rewardAt(int period, Integer stock, Integer level, Draw draw) {
      return threshold
          ? (draw.value() > level ? draw.value() : 0)
          : 3 * Math.min(level, draw.value()) - Math.abs(level - stock);
    }

    @Override
    public Integer nextAt(int period, Integer stock, Integer level, Draw draw) {
      return threshold
          ? stock + (draw.value() > level ? 1 : 0)
          : Math.max(0, level - (int) draw.value());
    }

    @Override
    public double valueAt(int period, Integer stock) {
      guesses.incrementAndGet();
      return -0.3 * stock * stock;
    }
  }

  /** Solves a path's inner problem over all sequences of actions, each step with its own mean. */
  private static double bruteForce(
      Stock model,
      Penalty<PeriodModel.At<Integer>, Integer> penalty,
      PathCursor cursor,
      PeriodModel.At<Integer> at,
      Map<PeriodModel.At<Integer>, Double> known) {
    if (!known.containsKey(at)) {
      double best = model.isFinal(at) ? 0 : Double.NEGATIVE_INFINITY;
      for (int action : model.actions(at)) {
        Draw draw = cursor.draw(at.period());
        double mean =
            cursor
                .nestedSamples(at.period(), 8)
                .mean(other -> penalty.continuation(at, action, other));
        double charge = penalty.continuation(at, action, draw) - mean;
        best =
            Math.max(
                best,
                model.reward(at, action, draw)
                    - charge
                    + bruteForce(model, penalty, cursor, model.next(at, action, draw), known));
      }
      known.put(at, best);
    }
    return known.get(at);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sharedMovesAndMeansGiveEachStepsOwnCharge(boolean threshold) {
    Stock model = new Stock(threshold);
    Settings settings = using("greedy", "none", "continuation").nestedSamples(8).paths(30).build();
    List<Double> bounds = Runs.column(ENGINE.study(model), settings, "bound:continuation");
    var penalty = model.approximation(new SplittableRandom(1)).orElseThrow();
    PathCursor cursor = new PathCursor(new Sources(model), settings, PathSet.REPORTED);
    for (int path = 0; path < bounds.size(); path++) {
      cursor.moveTo(path);
      assertThat(bounds.get(path))
          .isCloseTo(
              bruteForce(model, penalty, cursor, model.start(), new HashMap<>()), within(1e-9));
    }
  }

  @Test
  void aGuessIsAskedOnceForEachState() {
    Stock model = new Stock(false);
    ENGINE.study(model).certify(using("greedy", "continuation").threads(1).paths(30).build());
    assertThat(model.guesses.get()).isBetween(1, 4 * 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6, 7, 32})
  void nestedSamplesAreUnbiasedAtAnyCount(int count) {
    Distribution normal = Distributions.normal(0, 1);
    SplittableRandom random = new SplittableRandom(count);
    Map<List<Distribution>, Double> means =
        Map.of(
            List.of(normal),
            Math.exp(0.125),
            List.of(Distributions.exponential(0.5)),
            4.0 / 3,
            List.of(Distributions.uniform(0, 2)),
            Math.E - 1,
            List.of(normal, normal, normal),
            Math.exp(0.375));
    for (var law : means.keySet().stream().sorted(Comparator.comparing(means::get)).toList()) {
      Moments estimates = new Moments();
      for (int trial = 0; trial < 2000; trial++) {
        estimates.add(
            Outcomes.sample(law, count, random)
                .mean(
                    draw ->
                        Math.exp(IntStream.range(0, draw.size()).mapToDouble(draw::get).sum() / 2)),
            1);
      }
      assertThat(estimates.mean())
          .isCloseTo(means.get(law), within(4.5 * estimates.estimate().stdError()));
    }
  }
}
