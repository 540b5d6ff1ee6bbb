package org.dualbound.engine.run.paths;

import java.util.List;
import java.util.Locale;
import org.dualbound.api.LimitException;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.engine.result.Certificate.Sampling;

/** Every path, weighted by its probability. */
public final class EnumeratedPaths implements PathSet {
  private static final long LIMIT = 20_000_000;

  private final List<List<Atom>> supports;
  private final long size;

  EnumeratedPaths(Sources sources) {
    List<Distribution> columns = sources.columns();
    for (int column = 0; column < columns.size(); column++) {
      if (columns.get(column).support().isEmpty()) {
        throw new LimitException(
            "The setting 'enumerate' needs finite distributions, but '%s' is %s. Leave it out to sample paths."
                .formatted(sources.columnNames().get(column), columns.get(column)));
      }
    }
    double count = count(sources);
    if (count > LIMIT) {
      throw new LimitException(
          String.format(
              Locale.ROOT,
              "The setting 'enumerate' would visit %s paths, and the limit is %,d. Leave it out to sample paths.",
              count < 1e15 ? String.format(Locale.ROOT, "%,.0f", count) : "over 10^15",
              LIMIT));
    }
    supports = columns.stream().map(column -> column.support().orElseThrow()).toList();
    size = (long) count;
  }

  /** Returns the number of distinct paths, which may be infinite. */
  public static double count(Sources sources) {
    return sources.isEndless() ? Double.POSITIVE_INFINITY : Outcomes.count(sources.columns());
  }

  @Override
  public Sampling sampling() {
    return Sampling.ENUMERATED;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public double fill(long index, double[] path) {
    return Outcomes.combination(supports, index, path);
  }
}
