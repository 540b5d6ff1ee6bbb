package org.dualbound.engine.run.batch;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.api.Penalty;
import org.dualbound.engine.graph.Charger;
import org.dualbound.engine.graph.SharedSearch;
import org.dualbound.engine.graph.StepSimulator;
import org.dualbound.engine.graph.ZeroPenalty;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.plan.Lineup;
import org.dualbound.engine.run.paths.PathCursor;

/** Turns a path into a row: every policy and every bound, on the same draws. One thread uses it. */
final class PathEvaluator {
  private static final int TRIAL_PATHS = 8;

  private final Plugin<?> model;
  private final Columns columns;
  private final PathCursor cursor;
  private final List<PolicyRun> policies;
  private final List<BoundRun> bounds;

  /** For each penalty, the first that is the same one and so solves for both. */
  private final int[] twins;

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
        Stream.concat(lineup.policies().stream(), lineup.unreported().stream())
            .map(policy -> new PolicyRun(lineup.setup(), policy, penalties, stepper, cursor))
            .toList();
    twins =
        penalties.stream()
            .mapToInt(own -> own instanceof ZeroPenalty ? penalties.indexOf(own) : -1)
            .toArray();
    var shared = new SharedSearch<>(lineup.loaded().model(), cursor, lineup.settings());
    bounds =
        IntStream.range(0, penalties.size())
            .mapToObj(
                index -> new BoundRun(lineup, index, columns, cursor, chargers.get(index), shared))
            .toList();
  }

  /** Runs a few paths. Their scale also shows whether two machines made the same lineup. */
  Scale scale() {
    double sum = 0;
    double rounding = 0;
    DoubleSummaryStatistics rewards = new DoubleSummaryStatistics();
    for (int path = 0; path < TRIAL_PATHS; path++) {
      double[] row = new double[columns.width()];
      try {
        simulate(path, row, 0);
      } catch (RuntimeException failure) {
        throw cursor.locate(failure);
      }
      rounding = Math.max(rounding, row[columns.rewardRounding(0)]);
      for (PolicyRun policy : policies) {
        rewards.accept(policy.reward());
        sum += Math.abs(policy.reward());
        for (int penalty = 0; penalty < bounds.size(); penalty++) {
          sum += Math.abs(policy.charge(penalty));
        }
      }
    }
    double spread = rewards.getMax() - rewards.getMin();
    return new Scale(
        sum / rewards.getCount(),
        spread > 8 * rounding && !cursor.sources().isEndless() ? spread : 0);
  }

  /**
   * Writes the row of a path into {@code rows}, which must hold zeros from the offset {@code row}.
   */
  void evaluate(long path, double magnitude, double[] rows, int row) {
    try {
      simulate(path, rows, row);
      for (int penalty = 0; penalty < twins.length; penalty++) {
        if (twins[penalty] >= 0 && twins[penalty] < penalty) {
          columns.copy(twins[penalty], penalty, rows, row);
        } else {
          bounds.get(penalty).run(cursor.values(), policies, magnitude, rows, row);
        }
      }
    } catch (RuntimeException failure) {
      throw cursor.locate(failure);
    }
  }

  private void simulate(long path, double[] rows, int row) {
    try {
      rows[row + Columns.WEIGHT] = cursor.moveTo(path);
    } catch (RuntimeException thrown) {
      throw model.blame("sampling", thrown);
    }
    for (int policy = 0; policy < policies.size(); policy++) {
      PolicyRun run = policies.get(policy);
      run.run(cursor.values());
      if (policy < columns.policies().size()) {
        rows[row + columns.reward(policy)] = run.reward();
        rows[row + columns.rewardRounding(policy)] = run.rewardRounding();
        for (int penalty = 0; penalty < bounds.size(); penalty++) {
          rows[row + columns.penalized(policy, penalty)] = run.penalized(penalty);
          int rounding = row + columns.chargeRounding(penalty);
          rows[rounding] = Math.max(rows[rounding], run.chargeRounding(penalty));
        }
      }
    }
  }
}
