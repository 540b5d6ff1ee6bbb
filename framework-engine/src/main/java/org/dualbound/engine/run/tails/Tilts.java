package org.dualbound.engine.run.tails;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Makes tilts: fixed ones that explore, and ones fitted to the paths that matter. */
final class Tilts {
  /** The distances from the usual path, in standard deviations, at which all numbers move alike. */
  private static final double[] DISTANCES = {-7, -4.5, -2.5, 2.5, 4.5, 7};

  /** How many numbers of a path are drawn with no regard to their probabilities, on average. */
  private static final double[] WILD_NUMBERS = {1, 1, 2, 4, 8};

  /** The share of a fitted law that stays as it was, so that it rules nothing out. */
  private static final double KEPT = 0.05;

  private final Cells[] columns;
  private final long random;
  private final long suspects;

  Tilts(Cells[] columns) {
    this.columns = columns;
    random = Math.max(1, Arrays.stream(columns).filter(cells -> cells.count() > 1).count());
    suspects = Arrays.stream(columns).filter(cells -> cells.suspect).count();
  }

  Mixture plain() {
    return Mixture.of(List.of(Tilt.byCells(columns, cells -> cells.probabilities)));
  }

  /** Covers many mildly unlucky draws together, and a few rare ones in any direction. */
  Mixture exploring() {
    List<Tilt> tilts = new ArrayList<>();
    for (double distance : DISTANCES) {
      tilts.add(
          Tilt.byCells(columns, cells -> cells.shifted(distance / Math.sqrt((double) random))));
    }
    for (double wild : WILD_NUMBERS) {
      tilts.add(Tilt.byCells(columns, cells -> cells.flattened(rate(cells, wild))));
    }
    return Mixture.of(tilts);
  }

  /** Half of the wild draws go to the suspect laws, if there are any. */
  private double rate(Cells cells, double wild) {
    double even = wild / random;
    return Math.min(1, suspects == 0 ? even : even / 2 + (cells.suspect ? wild / 2 / suspects : 0));
  }

  /**
   * Fits two tilts to weighted paths by cross-entropy. One treats like laws alike, which suits an
   * outcome that any of them can cause. The other shifts each number by itself. Both keep only the
   * changes that stand out from the noise of so few paths.
   */
  Mixture fitted(WeightedCells sample) {
    List<byte[]> paths = sample.paths();
    double[] weights = sample.weights();
    double size = 1 / Arrays.stream(weights).map(weight -> weight * weight).sum();
    Map<Cells, double[]> pooled = new HashMap<>();
    double[] shifts = new double[columns.length];
    for (int column = 0; column < columns.length; column++) {
      double[] counts = pooled.computeIfAbsent(columns[column], cells -> new double[cells.count()]);
      for (int path = 0; path < weights.length; path++) {
        int cell = paths.get(path)[column];
        counts[cell] += weights[path] * size;
        shifts[column] += weights[path] * columns[column].scores[cell];
      }
    }
    return Mixture.of(
        List.of(
            Tilt.byCells(
                columns,
                cells -> smoothed(cells, Objects.requireNonNull(pooled.get(cells)), pooled.size())),
            shifted(shifts, size)));
  }

  /** Takes the counts in place of the law if a likelihood ratio test tells them apart. */
  private static double[] smoothed(Cells cells, double[] counts, int tests) {
    double total = Arrays.stream(counts).sum();
    double evidence = 0;
    int used = 0;
    for (int cell = 0; cell < counts.length; cell++) {
      if (counts[cell] > 0) {
        evidence += 2 * counts[cell] * Math.log(counts[cell] / total / cells.probabilities[cell]);
        used++;
      }
    }
    if (evidence < used + 2 * Math.log(tests)) {
      return cells.probabilities;
    }
    double[] shares = new double[counts.length];
    for (int cell = 0; cell < counts.length; cell++) {
      shares[cell] += counts[cell] / total + KEPT * cells.probabilities[cell];
      // What is in excess spills over into the cells nearby, which so few paths may have missed.
      double excess =
          cells.atomic ? 0 : Math.max(0, counts[cell] / total - cells.probabilities[cell]);
      shares[Math.max(0, cell - 1)] += excess / 4;
      shares[cell] -= excess / 2;
      shares[Math.min(counts.length - 1, cell + 1)] += excess / 4;
    }
    return shares;
  }

  /** Shifts the numbers that stand out by their own means, and the rest by the mean of them all. */
  private Tilt shifted(double[] shifts, double size) {
    double noise = Math.sqrt((2 + 2 * Math.log((double) random)) / size);
    double common =
        IntStream.range(0, shifts.length)
            .filter(column -> columns[column].count() > 1 && Math.abs(shifts[column]) <= noise)
            .mapToDouble(column -> shifts[column])
            .average()
            .orElse(0);
    Tilt tilt = Tilt.byCells(columns, cells -> cells.shifted(common));
    for (int column = 0; column < shifts.length; column++) {
      if (Math.abs(shifts[column]) > noise) {
        tilt.set(column, columns[column], columns[column].shifted(shifts[column]));
      }
    }
    return tilt;
  }
}
