package org.dualbound.engine.batch;

import java.util.concurrent.CancellationException;
import org.dualbound.engine.lineup.Lineup;
import org.dualbound.engine.paths.PathCursor;
import org.dualbound.engine.paths.PathSet;

/**
 * A lineup on a set of paths. A batch's rows are a pure function of its range. Threads share it.
 */
public final class PathJob {
  private final Lineup<?, ?, ?> lineup;
  private final String purpose;
  private final PathSet paths;
  private final Columns columns;
  private final double magnitude;

  /** Each thread keeps to one evaluator, whose arrays then stay in its own cache. */
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<PathEvaluator> evaluators;

  public PathJob(Lineup<?, ?, ?> lineup, String purpose) {
    this.lineup = lineup;
    this.purpose = purpose;
    var sources = lineup.loaded().sources();
    paths = PathSet.of(sources, lineup.settings(), purpose);
    columns = Columns.of(lineup);
    magnitude =
        new PathEvaluator(lineup, columns, new PathCursor(sources, lineup.settings(), "trial path"))
            .magnitude();
    evaluators =
        ThreadLocal.withInitial(
            () ->
                new PathEvaluator(
                    lineup, columns, new PathCursor(sources, paths, lineup.settings(), purpose)));
  }

  public Lineup<?, ?, ?> lineup() {
    return lineup;
  }

  public PathSet paths() {
    return paths;
  }

  public Columns columns() {
    return columns;
  }

  String purpose() {
    return purpose;
  }

  double magnitude() {
    return magnitude;
  }

  /** Runs {@code count} paths from the index {@code first}. An interrupt cancels it. */
  public Batch run(long first, int count) {
    PathEvaluator evaluator = evaluators.get();
    long start = System.nanoTime();
    int width = columns.width();
    double[] rows = new double[count * width];
    for (int i = 0; i < count; i++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      evaluator.evaluate(first + i, magnitude, rows, i * width);
    }
    return new Batch(rows, System.nanoTime() - start);
  }
}
