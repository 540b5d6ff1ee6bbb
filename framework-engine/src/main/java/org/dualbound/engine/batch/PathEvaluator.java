package org.dualbound.engine.batch;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.api.Penalty;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.generic.Charger;
import org.dualbound.engine.generic.SharedSearch;
import org.dualbound.engine.generic.StepSimulator;
import org.dualbound.engine.lineup.Lineup;
import org.dualbound.engine.paths.PathCursor;

/** Turns a path into a row: every policy and every bound, on the same draws. One thread uses it. */
final class PathEvaluator {
  private static final int TRIAL_PATHS = 8;

  private final Plugin<?> model;
  private final Columns columns;
  private final PathCursor cursor;
  private final List<PolicyRun> policies;
  private final List<BoundRun> bounds;

  <S, V, A> PathEvaluator(Lineup<S, V, A> lineup, Columns columns, PathCursor cursor) {
    this.columns = columns;
    this.cursor = cursor;
    model = lineup.loaded().model();
    List<Penalty<S, A>> penalties = lineup.penalties().stream().map(Plugin::value).toList();
    List<Charger<S, A>> chargers =
        lineup.penalties().stream()
            .map(
                penalty ->
                    new Charger<>(lineup.loaded().process(), penalty, cursor, lineup.settings()))
            .toList();
    var stepper = new StepSimulator<>(lineup.loaded().process(), cursor, chargers);
    policies =
        Stream.concat(lineup.policies().stream(), lineup.witnesses().stream())
            .map(policy -> new PolicyRun(lineup.setup(), policy, penalties, stepper))
            .toList();
    var shared = new SharedSearch<>(lineup.loaded().model(), cursor, lineup.settings());
    bounds =
        IntStream.range(0, penalties.size())
            .mapToObj(
                index -> new BoundRun(lineup, index, columns, cursor, chargers.get(index), shared))
            .toList();
  }

  /**
   * Returns the mean size of the policies' rewards and charges on a few paths. It sets the scale of
   * rounding errors, and shows whether two machines made the same lineup.
   */
  double magnitude() {
    double sum = 0;
    for (int path = 0; path < TRIAL_PATHS; path++) {
      try {
        simulate(path);
      } catch (RuntimeException failure) {
        throw cursor.locate(failure);
      }
      for (PolicyRun policy : policies) {
        sum += Math.abs(policy.reward());
        for (int penalty = 0; penalty < bounds.size(); penalty++) {
          sum += Math.abs(policy.charge(penalty));
        }
      }
    }
    return sum / (TRIAL_PATHS * policies.size());
  }

  /** Writes the row of a path into {@code rows}, from the offset {@code row}. */
  void evaluate(long path, double magnitude, double[] rows, int row) {
    try {
      rows[row + Columns.WEIGHT] = simulate(path);
      for (int policy = 0; policy < columns.policies().size(); policy++) {
        PolicyRun run = policies.get(policy);
        rows[row + columns.reward(policy)] = run.reward();
        for (int penalty = 0; penalty < bounds.size(); penalty++) {
          rows[row + columns.penalized(policy, penalty)] = run.penalized(penalty);
        }
      }
      for (BoundRun bound : bounds) {
        bound.run(cursor.values(), policies, magnitude, rows, row);
      }
    } catch (RuntimeException failure) {
      throw cursor.locate(failure);
    }
  }

  private double simulate(long path) {
    double weight;
    try {
      weight = cursor.moveTo(path);
    } catch (RuntimeException thrown) {
      throw model.blame("sampling", thrown);
    }
    for (PolicyRun policy : policies) {
      policy.run(cursor.values());
    }
    return weight;
  }
}
