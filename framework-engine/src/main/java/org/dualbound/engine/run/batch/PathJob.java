package org.dualbound.engine.run.batch;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.plan.Lineup;
import org.dualbound.engine.run.paths.PathCursor;
import org.dualbound.engine.run.paths.PathSet;
import org.dualbound.engine.run.paths.Sources;
import org.dualbound.engine.run.tails.Mixture;
import org.jspecify.annotations.Nullable;

/**
 * A lineup on a set of paths. A batch's rows are a pure function of its range. Threads share it.
 */
public final class PathJob {
  private final Lineup<?, ?, ?> lineup;
  private final String purpose;
  private final PathSet paths;
  private final @Nullable Mixture mixture;
  private final Columns columns;
  private final Scale scale;

  /** Each thread keeps to one evaluator, whose arrays then stay in its own cache. */
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<PathEvaluator> evaluators = ThreadLocal.withInitial(this::evaluator);

  /** Takes the paths that the settings ask for. */
  public PathJob(Lineup<?, ?, ?> lineup, String purpose) {
    this(
        lineup,
        purpose,
        PathSet.of(lineup.sources(), lineup.settings(), purpose),
        null,
        scale(lineup));
  }

  private PathJob(
      Lineup<?, ?, ?> lineup,
      String purpose,
      PathSet paths,
      @Nullable Mixture mixture,
      Scale scale) {
    this.lineup = lineup;
    this.purpose = purpose;
    this.paths = paths;
    this.mixture = mixture;
    this.scale = scale;
    columns = Columns.of(lineup);
  }

  private static Scale scale(Lineup<?, ?, ?> lineup) {
    PathCursor cursor = new PathCursor(lineup.sources().briefly(), lineup.settings(), "trial path");
    return new PathEvaluator(lineup, Columns.of(lineup), cursor).scale();
  }

  /**
   * Returns the same lineup on random paths for a purpose, which are plain if there is no mixture.
   */
  public PathJob drawn(String newPurpose, Optional<Mixture> from) {
    Sources sources = lineup.sources();
    PathSet set =
        from.map(tilted -> tilted.paths(sources, lineup.settings().seed(), newPurpose))
            .orElseGet(() -> PathSet.of(sources, lineup.settings(), newPurpose));
    return new PathJob(lineup, newPurpose, set, from.orElse(null), scale);
  }

  public Lineup<?, ?, ?> lineup() {
    return lineup;
  }

  public PathSet paths() {
    return paths;
  }

  /** Returns what the paths are drawn from, if they are tilted. */
  public Optional<Mixture> mixture() {
    return Optional.ofNullable(mixture);
  }

  public Columns columns() {
    return columns;
  }

  String purpose() {
    return purpose;
  }

  public Scale scale() {
    return scale;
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
      evaluator.evaluate(first + i, scale.magnitude(), rows, i * width);
    }
    return new Batch(rows, System.nanoTime() - start);
  }

  /**
   * Returns the rows of the first few paths of any set, from this machine's threads.
   *
   * @param latest the share of the run's time at which to give up
   */
  public List<double[]> probe(PathSet set, String setPurpose, int count, double latest) {
    PathJob job = new PathJob(lineup, setPurpose, set, null, scale);
    double[][] rows = new double[count][columns.width()];
    RunClock clock = lineup.setup().clock();
    lineup
        .setup()
        .workers()
        .forEach(
            count,
            job::evaluator,
            (evaluator, path) -> {
              clock.report("Trying pilot paths", (double) path / count);
              clock.requireNotStopped();
              if (clock.spent() > latest) {
                throw clock.noResult();
              }
              evaluator.evaluate(path, scale.magnitude(), rows[path], 0);
            });
    return List.of(rows);
  }

  private PathEvaluator evaluator() {
    return new PathEvaluator(
        lineup, columns, new PathCursor(lineup.sources(), paths, lineup.settings(), purpose));
  }
}
