package org.dualbound.engine.method.learning;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.dualbound.api.Model;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.RandomStream;

/**
 * Measures what nested sampling adds to a bound. Where actions nearly tie, the clairvoyant takes
 * the one whose sampled mean came out best, which loosens the bound and never invalidates it.
 */
final class SamplingBias {
  private static final int SETS = 6;
  private static final int MOST_WALKS = 40;
  private static final double MOST_WORK = 2e6;

  private SamplingBias() {}

  /** Returns that gain along a few paths of the greedy policy, as a share of the fitted value. */
  static <S, A> double of(ValueFunction<S, A> values, int samples, RandomStream stream) {
    Model<S, A> model = values.readable.model;
    Backups<S, A> backups = new Backups<>(values.readable, null, stream);
    boolean endless = values.readable.sources.isEndless();
    RandomGenerator random = stream.child(-1).generator();
    double gain = 0;
    double work = 0;
    int walks = 0;
    for (; walks < MOST_WALKS && work < MOST_WORK; walks++) {
      S state = model.start();
      double weight = 1;
      for (List<A> actions = model.actions(state);
          !actions.isEmpty() && weight > 0.1;
          actions = model.actions(state)) {
        double[] bestOfSet = new double[SETS];
        Arrays.fill(bestOfSet, Double.NEGATIVE_INFINITY);
        double bestMean = Double.NEGATIVE_INFINITY;
        A best = actions.get(0);
        for (A action : actions) {
          double mean = 0;
          for (int set = 0; set < SETS; set++) {
            IntFunction<Outcomes> outcomes =
                backups.samples(model.source(state, action), walks * SETS + set);
            double sampled = values.mean(state, action, outcomes, samples);
            work += outcomes.apply(samples).size();
            bestOfSet[set] = Math.max(bestOfSet[set], sampled);
            mean += sampled / SETS;
          }
          best = mean > bestMean ? action : best;
          bestMean = Math.max(bestMean, mean);
        }
        gain += weight * (Arrays.stream(bestOfSet).sum() / SETS - bestMean);
        weight *= endless ? Math.min(0.999, model.discount(state, best)) : 1;
        state = values.readable.step(state, best, random);
      }
    }
    return gain / walks / Math.abs(values.of(model.start()));
  }
}
