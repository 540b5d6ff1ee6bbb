package org.dualbound.engine.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;

/** A model's sources, and the place of each in a path. Threads share it. */
public final class Sources {
  private final DecisionProcess<?, ?, ?> process;
  private final Distribution[] columns;
  private final int[] offsets;
  private final AtomicReferenceArray<Optional<Outcomes>> outcomes;

  public Sources(DecisionProcess<?, ?, ?> process) {
    this.process = process;
    List<? extends Source> sources = process.sources();
    List<Distribution> all = new ArrayList<>();
    offsets = new int[sources.size() + 1];
    for (int source = 0; source < sources.size(); source++) {
      all.addAll(sources.get(source).components());
      offsets[source + 1] = all.size();
    }
    columns = all.toArray(Distribution[]::new);
    outcomes = new AtomicReferenceArray<>(sources.size());
  }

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

  public List<Distribution> components(int source) {
    return Arrays.asList(columns).subList(offsets[source], offsets[source + 1]);
  }

  /**
   * Returns every outcome of a source, or of {@link DecisionProcess#NO_SOURCE}, if it is finite.
   */
  @SuppressWarnings("NullableOptional")
  public Optional<Outcomes> outcomes(int source) {
    if (source == DecisionProcess.NO_SOURCE) {
      return Optional.of(Outcomes.NOTHING);
    }
    Optional<Outcomes> listed = outcomes.get(source);
    return listed != null
        ? listed
        : outcomes.updateAndGet(
            source,
            known -> Objects.requireNonNullElseGet(known, () -> Outcomes.all(components(source))));
  }

  /** Returns the source that an action reveals, having checked that there is such a source. */
  public int checked(int source) {
    if (source < DecisionProcess.NO_SOURCE || source >= count()) {
      throw new IllegalStateException(
          "source() returned %d, but there are %d sources. Count from 0, or return NO_SOURCE."
              .formatted(source, count()));
    }
    return source;
  }

  void sample(RandomGenerator random, double[] path) {
    for (int i = 0; i < columns.length; i++) {
      path[i] = columns[i].sample(random);
    }
  }

  Draw read(double[] path, int source) {
    return Draw.of(Arrays.copyOfRange(path, offsets[source], offsets[source + 1]));
  }
}
