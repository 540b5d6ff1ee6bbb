package org.dualbound.engine.method.endless;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dualbound.engine.graph.Transitions;
import org.dualbound.engine.load.Recurrence;
import org.dualbound.engine.method.GeneralMethod.Replications;

/**
 * Samples a discounted gain without bias, where the explored states do not bracket it.
 *
 * <p>What an {@link Occupancy} has followed is summed, and only the mass that waits is sampled. So
 * every sample starts on the frontier, however small the chance of getting there. From a state, the
 * gain is its ceiling less the discounted regrets of the steps that follow, and a walk that goes on
 * with the discount as its chance adds those up with the right mean.
 */
final class Excursions<X, A> implements Replications {

  private final SolvedStates<X, A> solved;
  private final Recurrence<X, A> model;
  private final double ceiling;
  private final int[][] starts;
  private final double[][] startSums;

  Excursions(SolvedStates<X, A> solved, Occupancy occupancy) {
    this.solved = solved;
    model = solved.model();
    ceiling =
        occupancy.collected()
            + occupancy.overMasses(state -> solved.ceiling(solved.explorer().state(state)));
    starts = new int[][] {occupancy.waiting(true).toArray(), occupancy.waiting(false).toArray()};
    startSums =
        Arrays.stream(starts)
            .map(
                states -> runningSums(Arrays.stream(states).mapToDouble(occupancy::mass).toArray()))
            .toArray(double[][]::new);
  }

  @Override
  public double calls() {
    Transitions transitions = solved.explorer().transitions();
    return starts.length
        * (1.0 + transitions.rows(0))
        * transitions.mostBranches()
        / (1 - model.discount());
  }

  @Override
  public double sample(RandomGenerator random) {
    double gain = ceiling;
    for (int group = 0; group < starts.length; group++) {
      double[] sums = startSums[group];
      if (sums.length > 0) {
        X start = solved.explorer().state(starts[group][draw(sums, random)]);
        gain -= sums[sums.length - 1] * regretFrom(start, random);
      }
    }
    return model.signed(gain);
  }

  private double regretFrom(X start, RandomGenerator random) {
    double regret = 0;
    X state = start;
    do {
      Optional<A> action = solved.action(state);
      if (action.isEmpty()) {
        return regret + solved.ceiling(state);
      }
      regret += solved.ceiling(state) - model.lookAhead(state, action.get(), solved::ceiling);
      state = model.next(state, action.get(), random);
    } while (random.nextDouble() < model.discount());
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
