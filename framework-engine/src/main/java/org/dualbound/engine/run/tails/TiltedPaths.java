package org.dualbound.engine.run.tails;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.dualbound.api.noise.Distribution;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.PathSet;
import org.dualbound.engine.run.paths.RandomStream;
import org.dualbound.engine.run.paths.Sources;

/** Independent paths from a mixture, each weighted by its true probability over its tilted one. */
final class TiltedPaths implements PathSet {
  private final Sources sources;
  private final Distribution[] laws;
  private final Cells[] columns;
  private final Mixture mixture;
  private final RandomStream stream;

  /** By number of the path: its values if each has a cell, and else where its cells start. */
  private final double[][] tables;

  TiltedPaths(Sources sources, Cells[] columns, Mixture mixture, RandomStream stream) {
    laws = sources.columns().toArray(Distribution[]::new);
    this.sources = sources;
    this.columns = columns;
    this.mixture = mixture;
    this.stream = stream;
    Map<Cells, double[]> starts = new HashMap<>();
    tables = new double[laws.length][];
    Arrays.setAll(
        tables,
        column ->
            columns[column].atomic
                ? laws[column].support().orElseThrow().stream()
                    .mapToDouble(Distribution.Atom::value)
                    .toArray()
                : starts.computeIfAbsent(columns[column], Cells::starts));
  }

  @Override
  public Sampling sampling() {
    return Sampling.RANDOM;
  }

  @Override
  public long size() {
    return Long.MAX_VALUE;
  }

  /** Returns the cells that a path's numbers lie in. */
  byte[] cells(long index) {
    return cells(stream.child(index).generator());
  }

  private byte[] cells(RandomGenerator random) {
    byte[] cells = new byte[columns.length];
    mixture.draw(random, cells);
    return cells;
  }

  @Override
  public double fill(long index, double[] path) {
    RandomGenerator random = stream.child(index).generator();
    byte[] cells = cells(random);
    fill(cells, random::nextDouble, path);
    return 1 / mixture.ratio(cells);
  }

  /** Returns the one path that lies in the middle of these cells. */
  PathSet middleOf(byte[] cells) {
    double[] path = new double[cells.length];
    fill(cells, () -> 0.5, path);
    return PathSet.of(sources, List.of(path));
  }

  private void fill(byte[] cells, DoubleSupplier place, double[] path) {
    for (int column = 0; column < path.length; column++) {
      double entry = tables[column][cells[column]];
      path[column] =
          columns[column].atomic
              ? entry
              : Outcomes.quantile(
                  laws[column],
                  entry + place.getAsDouble() * columns[column].probabilities[cells[column]]);
    }
  }
}
