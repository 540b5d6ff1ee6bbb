package org.dualbound.engine.stationary;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Samples a discounted gain without bias, where the explored states do not bracket it.
 *
 * <p>What an {@link Occupancy} has followed is summed, and only the mass that waits is sampled. So
 * every sample starts on the frontier, however small the chance of getting there. From a state, the
 * gain is its ceiling less the discounted regrets of the steps that follow, and a walk that goes on
 * with the discount as its chance adds those up with the right mean.
 */
final class Excursions<X, A> {
  /** The calls of the model that the samples of a default run may take: a few seconds' worth. */
  private static final double CALLS_PER_RUN = 1e8;

  private final SolvedStates<X, A> solved;
  private final Dynamics<X, A> dynamics;
  private final double ceiling;
  private final int[][] starts;
  private final double[][] startSums;
  private final double[] outcomeSums;

  Excursions(SolvedStates<X, A> solved, Occupancy occupancy) {
    this.solved = solved;
    dynamics = solved.explorer().dynamics();
    ceiling =
        occupancy.collected()
            + occupancy.overMasses(state -> solved.ceiling(solved.explorer().state(state)));
    starts = new int[][] {occupancy.waiting(true).toArray(), occupancy.waiting(false).toArray()};
    startSums =
        Arrays.stream(starts)
            .map(
                states -> runningSums(Arrays.stream(states).mapToDouble(occupancy::mass).toArray()))
            .toArray(double[][]::new);
    outcomeSums =
        runningSums(
            IntStream.range(0, dynamics.outcomeCount()).mapToDouble(dynamics::chance).toArray());
  }

  /** Returns how many samples a default run can afford. */
  long affordable() {
    Transitions transitions = solved.explorer().transitions();
    double callsPerStep = (1.0 + transitions.rows(0)) * dynamics.outcomeCount();
    return (long) (CALLS_PER_RUN * (1 - dynamics.discount()) / (starts.length * callsPerStep));
  }

  /** Returns a sample of the gain, which is a pure function of the seed. */
  double sample(double seed) {
    RandomGenerator random = new SplittableRandom(Double.doubleToLongBits(seed));
    double gain = ceiling;
    for (int group = 0; group < starts.length; group++) {
      double[] sums = startSums[group];
      if (sums.length > 0) {
        X start = solved.explorer().state(starts[group][draw(sums, random)]);
        gain -= sums[sums.length - 1] * regretFrom(start, random);
      }
    }
    return gain;
  }

  private double regretFrom(X start, RandomGenerator random) {
    double regret = 0;
    X state = start;
    do {
      Optional<A> action = solved.action(state);
      if (action.isEmpty()) {
        return regret + solved.ceiling(state);
      }
      regret += solved.ceiling(state) - dynamics.lookAhead(state, action.get(), solved::ceiling);
      state = dynamics.next(state, action.get(), draw(outcomeSums, random));
    } while (random.nextDouble() < dynamics.discount());
    return regret;
  }

  private static double[] runningSums(double[] weights) {
    for (int i = 1; i < weights.length; i++) {
      weights[i] += weights[i - 1];
    }
    return weights;
  }

  private static int draw(double[] sums, RandomGenerator random) {
    int place = Arrays.binarySearch(sums, random.nextDouble() * sums[sums.length - 1]);
    return place >= 0 ? place : -place - 1;
  }
}
