package org.dualbound.engine.method.learning;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;
import org.dualbound.engine.graph.Obligations;
import org.dualbound.engine.graph.StateIndex;
import org.dualbound.engine.method.learning.Backups.Backup;
import org.dualbound.engine.method.learning.Backups.Leader;
import org.dualbound.engine.method.learning.TrainingStates.Trail;

/**
 * Fits one value table for all periods, by fitted value iteration. The model is called once: each
 * round then values the next states, takes their means on arrays, and fits again.
 */
final class FittedIteration<S, A> {
  private static final int MOST_ROUNDS = 2000;

  /** Values that move by less than this share of their spread have settled. */
  private static final double SETTLED = 1e-6;

  /**
   * Two rounds' changes that are this near parallel die away at one rate, so the rest can be added
   * at once.
   */
  private static final double PARALLEL = 0.9995;

  /** The operations of valuing a state, and of fitting to one that is continuous or not. */
  private static final int VALUING = 150;

  private static final int SMOOTH_FITTING = 15_000;
  private static final int TABULAR_FITTING = 2000;

  private final ReadableModel<S, A> readable;
  private final Workers workers;
  private final List<Visit<S>> visits;
  private final Backups<S, A>.Sheet sheet;
  private final CellRegression<S> regression;
  private final StateIndex<S> successors = new StateIndex<>();
  private final double discount;

  /** By class: its mean gain beyond the typical one, and its next states with their chances. */
  private final double[] beyond;

  private final int[][] targets;
  private final double[][] chances;
  private double least;
  private double most;

  /**
   * Steps through every action of some states.
   *
   * @param trails their visits may repeat, which shows which numbers take few values
   */
  FittedIteration(
      ReadableModel<S, A> readable,
      Workers workers,
      RunClock clock,
      List<Trail<S>> trails,
      Backups<S, A> backups,
      int samples) {
    this.readable = readable;
    this.workers = workers;
    discount = readable.sources.truncation().orElseThrow().discount();
    List<Visit<S>> all =
        trails.stream()
            .flatMap(trail -> trail.visits().stream())
            .map(
                visit ->
                    new Visit<>(
                        readable.standing(visit.state()),
                        visit.path(),
                        0,
                        visit.shape(),
                        visit.numbers()))
            .toList();
    Set<S> seen = new HashSet<>();
    visits = all.stream().filter(visit -> seen.add(visit.state())).toList();
    sheet = backups.new Sheet(visits);
    beyond = new double[sheet.leaders.size()];
    targets = new int[beyond.length][];
    chances = new double[beyond.length][];
    for (int i = 0; i < beyond.length; i++) {
      clock.report("Making training states", (double) i / beyond.length);
      clock.requireNotStopped();
      expand(i, backups, samples);
    }
    List<S> ends =
        IntStream.range(0, successors.size())
            .mapToObj(successors::state)
            .filter(readable.model::isFinal)
            .limit(100)
            .toList();
    regression = new CellRegression<>(readable, workers, all, ends, trails.size());
  }

  private void expand(int number, Backups<S, A> backups, int samples) {
    Leader<S, A> leader = sheet.leaders.get(number);
    Map<Integer, Double> row = new LinkedHashMap<>();
    readable.visit(
        leader.state(),
        leader.action(),
        backups.samples(readable.model.source(leader.state(), leader.action()), 0),
        samples,
        (chance, reward, next) -> {
          beyond[number] +=
              chance
                  * readable.sign
                  * Obligations.finite("The reward", reward, leader.state(), leader.action());
          row.merge(successors.add(readable.standing(next)), chance, Double::sum);
        });
    beyond[number] -= leader.reward();
    targets[number] = Ints.toArray(row.keySet());
    chances[number] = Doubles.toArray(row.values());
  }

  /**
   * Iterates until the values settle, or so many operations or that share of the time for fits is
   * spent.
   */
  ValueTable fit(double work, RunClock clock, double deadline) {
    boolean smooth = regression.table.layouts().stream().anyMatch(layout -> layout.continuous);
    double each =
        (double) VALUING * successors.size()
            + Arrays.stream(targets).mapToLong(row -> row.length).sum()
            + (double) visits.size() * (smooth ? SMOOTH_FITTING : TABULAR_FITTING);
    int rounds = (int) Math.max(20, Math.min(MOST_ROUNDS, work / each));
    var gains = sheet.backups(beyond).stream().mapToDouble(Backup::best).summaryStatistics();
    least = Math.min(0, gains.getMin()) / (1 - discount);
    most = Math.max(0, gains.getMax()) / (1 - discount);
    double[] later = new double[beyond.length];
    double[] before = new double[beyond.length];
    double[] best = later;
    double smallest = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds && !(round > 1 && clock.isDue(deadline)); round++) {
      clock.report("Learning a value function", (double) round / rounds);
      clock.requireNotStopped();
      double[] from = later;
      double[] next = means(refit(from));
      double[] change =
          IntStream.range(0, next.length).mapToDouble(i -> next[i] - from[i]).toArray();
      double size = Math.sqrt(dot(change, change) / change.length);
      if (size < smallest) {
        smallest = size;
        best = next.clone();
      }
      var spread = Arrays.stream(next).summaryStatistics();
      if (size
          <= SETTLED
              * (1 - discount)
              * Math.max(spread.getMax() - spread.getMin(), Math.abs(spread.getAverage()))) {
        break;
      }
      double along = dot(change, before);
      boolean steady = along > PARALLEL * Math.sqrt(dot(change, change) * dot(before, before));
      double rate = steady ? Math.min(discount, along / dot(before, before)) : 0;
      Arrays.setAll(next, i -> next[i] + rate / (1 - rate) * change[i]);
      before = steady ? new double[change.length] : change;
      later = next;
    }
    var unused = refit(best);
    return regression.table;
  }

  /** Fits the table to what follows each class, and returns the next states' values by it. */
  private double[] refit(double[] later) {
    regression.forget();
    regression.add(
        visits,
        sheet.backups(
            IntStream.range(0, later.length).mapToDouble(i -> beyond[i] + later[i]).toArray()));
    ValueFunction<S, A> function = new ValueFunction<>(readable, regression.table);
    double[] values = new double[successors.size()];
    int chunk = 2048;
    // No state is worth more than the best gain for ever, and a fit that says so could feed on
    // itself.
    workers.forEach(
        (values.length + chunk - 1) / chunk,
        task ->
            IntStream.range(task * chunk, Math.min(values.length, (task + 1) * chunk))
                .forEach(
                    i ->
                        values[i] =
                            Math.max(least, Math.min(most, function.of(successors.state(i))))));
    return values;
  }

  private double[] means(double[] values) {
    double[] means = new double[beyond.length];
    for (int row = 0; row < means.length; row++) {
      for (int i = 0; i < targets[row].length; i++) {
        means[row] += discount * chances[row][i] * values[targets[row][i]];
      }
    }
    return means;
  }

  private static double dot(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> one[i] * other[i]).sum();
  }
}
