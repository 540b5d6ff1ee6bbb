package org.dualbound.engine.run.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;

/**
 * A model's sources, and the place of each in a path. With no last period there is a source for
 * every period: the first few have places, and the rest are drawn as they are needed. Threads share
 * it.
 */
public final class Sources {
  private final DecisionProcess<?, ?, ?> process;
  private final Optional<Truncation> truncation;
  private final Distribution[] columns;
  private final int[] offsets;

  /** By source: the first of the unbroken run of equal ones that it is in. */
  private final int[] firstAlike;

  private final AtomicReferenceArray<Optional<Outcomes>> outcomes;

  public Sources(DecisionProcess<?, ?, ?> process) {
    this(process, Optional.empty());
  }

  public Sources(DecisionProcess<?, ?, ?> process, Optional<Truncation> truncation) {
    this.process = process;
    this.truncation = truncation;
    List<? extends Source> sources = process.sources();
    List<Distribution> all = new ArrayList<>();
    offsets = new int[sources.size() + 1];
    firstAlike = new int[sources.size()];
    for (int source = 0; source < sources.size(); source++) {
      all.addAll(sources.get(source).components());
      offsets[source + 1] = all.size();
      boolean alike = source > 0 && sources.get(source).equals(sources.get(source - 1));
      firstAlike[source] = alike ? firstAlike[source - 1] : source;
    }
    columns = all.toArray(Distribution[]::new);
    outcomes = new AtomicReferenceArray<>(sources.size());
  }

  /** Returns where simulations stop, if the model has no last period. */
  public Optional<Truncation> truncation() {
    return truncation;
  }

  public boolean isEndless() {
    return truncation.isPresent();
  }

  public Sources truncated(Truncation other) {
    return new Sources(process, Optional.of(other));
  }

  /** Returns the sources for a trial, whose paths end soon even if the model's do not. */
  public Sources briefly() {
    return truncation.map(Truncation::briefly).map(this::truncated).orElse(this);
  }

  /** Returns about how many sources a path reveals at most. */
  public double length() {
    return truncation.map(Truncation::meanPeriods).orElse((double) count());
  }

  /** Returns the number of sources that have a place in a path. */
  public int count() {
    return offsets.length - 1;
  }

  /** Returns the length of a path. */
  public int width() {
    return columns.length;
  }

  /** Returns the distribution of each number of a path. */
  public List<Distribution> columns() {
    return List.of(columns);
  }

  /** Returns the name of each number of a path. */
  public List<String> columnNames() {
    List<String> names = new ArrayList<>();
    for (int source = 0; source < count(); source++) {
      int size = offsets[source + 1] - offsets[source];
      for (int component = 1; component <= size; component++) {
        names.add(name(source) + (size == 1 ? "" : "[" + component + "]"));
      }
    }
    return List.copyOf(names);
  }

  public String name(int source) {
    return process.sourceName(source);
  }

  /** Returns a source with the same law, which is the same for most that have it. */
  public int representative(int source) {
    return source == DecisionProcess.NO_SOURCE
        ? source
        : firstAlike[Math.min(source, firstAlike.length - 1)];
  }

  public List<Distribution> components(int source) {
    int like = representative(source);
    return Arrays.asList(columns).subList(offsets[like], offsets[like + 1]);
  }

  /**
   * Returns every outcome of a source, or of {@link DecisionProcess#NO_SOURCE}, if it is finite.
   */
  @SuppressWarnings("NullableOptional")
  public Optional<Outcomes> outcomes(int source) {
    if (source == DecisionProcess.NO_SOURCE) {
      return Optional.of(Outcomes.NOTHING);
    }
    int like = representative(source);
    Optional<Outcomes> listed = outcomes.get(like);
    return listed != null
        ? listed
        : outcomes.updateAndGet(
            like,
            known -> Objects.requireNonNullElseGet(known, () -> Outcomes.all(components(like))));
  }

  /** Says which source has too many outcomes to list, if any has. */
  public Optional<String> unlistable() {
    return IntStream.range(0, count())
        .filter(source -> firstAlike[source] == source && !Outcomes.canList(components(source)))
        .mapToObj(this::whyUnlistable)
        .findFirst();
  }

  public String whyUnlistable(int source) {
    return components(source).stream()
        .filter(law -> law.support().isEmpty())
        .findFirst()
        .map(law -> "'%s' draws from %s".formatted(name(source), law))
        .orElseGet(
            () ->
                String.format(
                    Locale.ROOT,
                    "'%s' has more than %,d joint outcomes",
                    name(source),
                    Outcomes.MOST_JOINT_OUTCOMES));
  }

  /** Returns the source that an action reveals, having checked that there is such a source. */
  public int checked(int source) {
    if (source < DecisionProcess.NO_SOURCE || (source >= count() && !isEndless())) {
      throw new IllegalStateException(
          "source() returned %d, but there are %d sources. Count from 0, or return NO_SOURCE."
              .formatted(source, count()));
    }
    return source;
  }

  /** Draws a source, or the empty draw, apart from any path. */
  public Draw sample(int source, RandomGenerator random) {
    if (source == DecisionProcess.NO_SOURCE) {
      return Draw.EMPTY;
    }
    int like = representative(source);
    double[] values = new double[offsets[like + 1] - offsets[like]];
    for (int i = 0; i < values.length; i++) {
      values[i] = columns[offsets[like] + i].sample(random);
    }
    return Draw.of(values);
  }

  void sample(RandomGenerator random, double[] path) {
    for (int i = 0; i < columns.length; i++) {
      path[i] = columns[i].sample(random);
    }
  }

  Draw read(double[] path, int source) {
    return Draw.of(Arrays.copyOfRange(path, offsets[source], offsets[source + 1]));
  }

  /**
   * Returns the most that rounding changes a sum with a term for each number of a path, as a share
   * of their sizes.
   */
  public double precision() {
    return (width() + 8) * Math.ulp(0.5);
  }

  /** Returns the sources for paths whose inner problems are searched. */
  public Sources forSearch() {
    return truncation.map(Truncation::forSearch).map(this::truncated).orElse(this);
  }
}
