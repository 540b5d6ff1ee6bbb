package org.dualbound.engine.run.paths;

import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.LimitException;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.RunException;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate.Sampling;
import org.jspecify.annotations.Nullable;

/** The path that one thread is working on, with its draws and nested samples. */
public final class PathCursor {
  private static final int MOST_KEPT_SAMPLES = 200_000;

  private record SampleKey(int source, int count) {}

  private final Sources sources;
  private final PathSet paths;
  private final String purpose;
  private final long seed;
  private final RandomStream nestedStream;
  private final double[] values;
  private final Draw[] draws;
  private final long[] drawnAt;
  private final Map<SampleKey, Outcomes> nested = new HashMap<>();
  private final @Nullable Truncation truncation;

  /** What a path holds beyond its places: the policies' own draws, and those of late periods. */
  private final RandomStream restStream;

  private RandomStream rest;
  private int lastPeriod;
  private int keptSamples;
  private long index;
  private long visit;

  public PathCursor(Sources sources, PathSet paths, Settings settings, String purpose) {
    this.sources = sources;
    this.paths = paths;
    this.purpose = purpose;
    seed = settings.seed();
    nestedStream = RandomStream.of(settings.seed(), "nested " + purpose);
    restStream = RandomStream.of(settings.seed(), "rest of " + purpose);
    rest = restStream;
    truncation = sources.truncation().orElse(null);
    values = new double[sources.width()];
    draws = new Draw[sources.count()];
    drawnAt = new long[sources.count()];
  }

  /** Creates a cursor over the paths of one purpose. */
  public PathCursor(Sources sources, Settings settings, String purpose) {
    this(sources, PathSet.of(sources, settings, purpose), settings, purpose);
  }

  /** Moves to a path, and returns its weight. */
  public double moveTo(long path) {
    index = path;
    visit++;
    forgetNestedSamples();
    rest = restStream.child(path);
    if (truncation != null) {
      lastPeriod = truncation.last(rest.generator());
    }
    return paths.fill(path, values);
  }

  /** Returns a number that changes with each move, by which callers know that a cache is stale. */
  public long visit() {
    return visit;
  }

  public Sources sources() {
    return sources;
  }

  /** Returns the path itself, not a copy. */
  public double[] values() {
    return values;
  }

  public Draw draw(int source) {
    if (source == DecisionProcess.NO_SOURCE) {
      return Draw.EMPTY;
    }
    if (source >= draws.length) {
      return sources.sample(source, rest.child(source).generator());
    }
    if (drawnAt[source] != visit) {
      draws[source] = sources.read(values, source);
      drawnAt[source] = visit;
    }
    return draws[source];
  }

  /**
   * Returns fresh draws of a source. They are independent of the path and of all that a policy
   * knows, and are the same for every policy and inner problem on this path.
   */
  public Outcomes nestedSamples(int source, int count) {
    if (paths.sampling() == Sampling.ENUMERATED) {
      throw new LimitException(
          "'%s' has too many outcomes to sum over, so means would not be exact. Leave out the setting 'enumerate'."
              .formatted(sources.name(source)));
    }
    if (keptSamples > MOST_KEPT_SAMPLES) {
      forgetNestedSamples();
    }
    return nested.computeIfAbsent(
        new SampleKey(source, count),
        key -> {
          keptSamples += count;
          return Outcomes.sample(
              sources.components(source),
              count,
              nestedStream.child(index).child(source).generator());
        });
  }

  /** Returns the generator of a policy's own draws on this path, from its start. */
  public RandomGenerator generatorOf(String policy) {
    return rest.child(-1).child(policy.hashCode()).generator();
  }

  /** Returns the share that counts of the reward of the step that reveals this source. */
  public double weight(int source) {
    return truncation == null ? 1 : truncation.weight(source, lastPeriod);
  }

  /** Returns the factor on what follows that step on this path, given the model's discount. */
  public double factor(int source, double discount) {
    return truncation == null ? discount : truncation.factor(source, lastPeriod);
  }

  /** Adds the seed and the current path to a failure. A fault in the input is kept as it is. */
  public RuntimeException locate(RuntimeException failure) {
    if (!(failure instanceof RunException)) {
      return failure;
    }
    RunException located =
        new RunException(
            "On %s %d with seed %d: %s".formatted(purpose, index + 1, seed, failure.getMessage()));
    located.initCause(failure.getCause());
    return located;
  }

  private void forgetNestedSamples() {
    nested.clear();
    keptSamples = 0;
  }

  /** Returns about how many sources this path reveals at most. */
  public int length() {
    return truncation == null ? draws.length : lastPeriod + 1;
  }
}
