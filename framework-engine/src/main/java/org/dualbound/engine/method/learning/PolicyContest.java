package org.dualbound.engine.method.learning;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualbound.api.Policy;
import org.dualbound.engine.certify.statistics.Moments;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.PolicyTrials;
import org.dualbound.engine.method.RunSetup;

/** Compares policies with one that holds the lead, on common training paths. */
final class PolicyContest<S, A> {
  /** The share of the budget that the leader's paths take. */
  private static final double SHARE = 0.005;

  private static final int LEAST_PATHS = 16;
  private static final int MOST_PATHS = 2000;
  private static final int TASKS = 8;

  private final RunSetup<S, S, A> setup;
  private final int pathsATask;
  private final double[] leading;

  PolicyContest(RunSetup<S, S, A> setup, Plugin<Policy<S, A>> leader) {
    this.setup = setup;
    pathsATask =
        (int)
                Math.max(
                    LEAST_PATHS,
                    Math.min(MOST_PATHS, setup.work(SHARE) / PolicyTrials.cost(setup, leader)))
            / TASKS;
    leading = totals(leader);
  }

  /** Returns the best of the rivals that beat the leader by more than two standard errors. */
  Optional<Plugin<Policy<S, A>>> bestOf(List<Plugin<Policy<S, A>>> rivals) {
    Optional<Plugin<Policy<S, A>>> best = Optional.empty();
    double most = 0;
    for (Plugin<Policy<S, A>> rival : rivals) {
      double[] totals = totals(rival);
      Moments lead = new Moments();
      IntStream.range(0, totals.length)
          .forEach(
              path -> lead.add(setup.process().sense().sign() * (totals[path] - leading[path]), 1));
      if (lead.mean() > Math.max(most, 2 * lead.estimate().stdError())) {
        best = Optional.of(rival);
        most = lead.mean();
      }
    }
    return best;
  }

  private double[] totals(Plugin<Policy<S, A>> policy) {
    setup.clock().report("Comparing policies", 0);
    double[][] parts = new double[TASKS][];
    setup
        .workers()
        .forEach(
            TASKS,
            task ->
                parts[task] =
                    PolicyTrials.totals(
                        setup,
                        policy,
                        setup.sources().forSearch(),
                        "contest path",
                        task * pathsATask,
                        pathsATask));
    return Doubles.concat(parts);
  }
}
