package org.dualbound.engine.method.learning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;
import org.dualbound.engine.method.learning.Backups.Backup;
import org.dualbound.engine.method.learning.TrainingStates.Trail;

/**
 * Fits a value table from the last step to the first, as in Tsitsiklis and Van Roy's regression
 * method: each training state is backed up through nested samples, and each cell is fitted to
 * those.
 */
record BackwardRegression<S, A>(ReadableModel<S, A> readable, Workers workers, RunClock clock) {
  /** However short the time, this many paths are backed up at each step. */
  private static final int LEAST_PATHS = 8;

  /**
   * Fits the table.
   *
   * @param deadline the share of the time for fits by which it should be done
   */
  ValueTable fit(List<Trail<S>> trails, Backups<S, A> backups, int samples, double deadline) {
    List<List<Visit<S>>> bySteps = new ArrayList<>();
    for (Trail<S> trail : trails) {
      for (Visit<S> visit : trail.visits()) {
        if (visit.step() == bySteps.size()) {
          bySteps.add(new ArrayList<>());
        }
        bySteps.get(visit.step()).add(visit);
      }
    }
    var regression =
        new CellRegression<>(
            readable,
            workers,
            bySteps.stream().flatMap(List::stream).toList(),
            trails.stream().flatMap(trail -> trail.ends().stream()).toList(),
            trails.size());
    ValueFunction<S, A> values = new ValueFunction<>(readable, regression.table);
    for (int step = bySteps.size() - 1; step >= 0; step--) {
      clock.report("Learning a value function", 1 - (step + 1.0) / bySteps.size());
      double due = clock.spentOnFits() + (deadline - clock.spentOnFits()) / (step + 1) * 0.7;
      List<List<Visit<S>>> byPaths = byPaths(bySteps.remove(step));
      List<List<Backup>> results = new ArrayList<>(Collections.nCopies(byPaths.size(), List.of()));
      workers.forEach(
          byPaths.size(),
          path -> {
            clock.requireNotStopped();
            if (path < LEAST_PATHS || !clock.isDue(due)) {
              results.set(path, backups.of(byPaths.get(path), values, samples));
            }
          });
      regression.add(
          IntStream.range(0, results.size())
              .filter(path -> !results.get(path).isEmpty())
              .mapToObj(byPaths::get)
              .flatMap(List::stream)
              .toList(),
          results.stream().flatMap(List::stream).toList());
    }
    return regression.table;
  }

  /** Splits a step's states by path, and leaves each with the first path that met it. */
  private List<List<Visit<S>>> byPaths(List<Visit<S>> visits) {
    Set<S> seen = new HashSet<>(2 * visits.size());
    List<List<Visit<S>>> byPaths = new ArrayList<>();
    int path = -1;
    for (Visit<S> visit : visits) {
      if (seen.add(visit.state())) {
        if (visit.path() != path) {
          byPaths.add(new ArrayList<>());
          path = visit.path();
        }
        byPaths.get(byPaths.size() - 1).add(visit);
      }
    }
    return byPaths;
  }
}
