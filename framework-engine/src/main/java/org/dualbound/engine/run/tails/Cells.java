package org.dualbound.engine.run.tails;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;

/**
 * A distribution cut into cells, whose probabilities a tilt changes. A law with few values has a
 * cell for each; any other is cut at even steps of its normal score. Laws with equal cells share
 * one object.
 */
final class Cells {
  private static final Distribution NORMAL = Distributions.normal(0, 1);
  private static final int MOST_ATOMS = 32;

  /**
   * The outermost cells start at a score of 5.5, a chance of 2e-8. Much further out, a heavy tail
   * can make a model's states or actions too many for memory.
   */
  private static final double[] GRID =
      IntStream.rangeClosed(-12, 12).mapToDouble(i -> i / 2.0).toArray();

  /** A law is suspect if outcomes this rare carry much of its spread. */
  private static final double RARE = 0.01;

  private static final double MUCH = 0.15;

  /** The normal scores at which cells meet, with both infinities. */
  private final double[] edges;

  final double[] probabilities;

  /** The mean normal score of each cell. */
  final double[] scores;

  final boolean atomic;

  /** Whether rare outcomes of this law are likelier than most to matter. */
  final boolean suspect;

  private Cells(List<Double> atoms, boolean suspect) {
    this.suspect = suspect;
    atomic = !atoms.isEmpty();
    edges = atomic ? edgesOf(atoms) : GRID.clone();
    edges[0] = Double.NEGATIVE_INFINITY;
    edges[edges.length - 1] = Double.POSITIVE_INFINITY;
    probabilities = atomic ? atoms.stream().mapToDouble(Double::doubleValue).toArray() : shifted(0);
    scores = new double[probabilities.length];
    for (int cell = 0; cell < scores.length; cell++) {
      double mean = (density(edges[cell]) - density(edges[cell + 1])) / probabilities[cell];
      scores[cell] = Math.min(Math.max(mean, edges[cell]), edges[cell + 1]);
    }
  }

  /** Cuts each number of a path. */
  static Cells[] of(List<Distribution> columns) {
    record Key(List<Double> atoms, boolean suspect) {}
    Map<Key, Cells> shared = new HashMap<>();
    IdentityHashMap<Distribution, Cells> byLaw = new IdentityHashMap<>();
    Function<Distribution, Cells> cut =
        law -> {
          List<Double> atoms =
              law.support().filter(all -> all.size() <= MOST_ATOMS).orElse(List.of()).stream()
                  .map(Distribution.Atom::probability)
                  .toList();
          boolean suspect = atoms.isEmpty() ? hasHeavyTail(law) : Collections.min(atoms) < RARE;
          return shared.computeIfAbsent(new Key(atoms, suspect), key -> new Cells(atoms, suspect));
        };
    return columns.stream().map(law -> byLaw.computeIfAbsent(law, cut)).toArray(Cells[]::new);
  }

  private static boolean hasHeavyTail(Distribution law) {
    return law.expectedExcess(law.quantile(1 - RARE)) > MUCH * law.expectedExcess(law.mean());
  }

  /** Sums from the nearer end, so that a tiny probability keeps its digits. */
  private static double[] edgesOf(List<Double> atoms) {
    double[] edges = new double[atoms.size() + 1];
    for (int edge = 1; edge < atoms.size(); edge++) {
      double below = 0;
      double above = 0;
      for (int atom = 0; atom < atoms.size(); atom++) {
        below += atom < edge ? atoms.get(atom) : 0;
        above += atom < edge ? 0 : atoms.get(atom);
      }
      edges[edge] = below < above ? NORMAL.quantile(below) : -NORMAL.quantile(above);
    }
    return edges;
  }

  private static double density(double score) {
    return Math.exp(-score * score / 2) / Math.sqrt(2 * Math.PI);
  }

  int count() {
    return probabilities.length;
  }

  /** Returns the cells' probabilities when the normal score has this mean. */
  double[] shifted(double shift) {
    double[] shares = new double[edges.length - 1];
    for (int cell = 0; cell < shares.length; cell++) {
      double from = edges[cell] - shift;
      double to = edges[cell + 1] - shift;
      shares[cell] =
          Math.max(
              0,
              from > 0 ? NORMAL.cdf(-from) - NORMAL.cdf(-to) : NORMAL.cdf(to) - NORMAL.cdf(from));
    }
    return shares;
  }

  /** Returns the probabilities when, at this rate, every cell is equally likely. */
  double[] flattened(double rate) {
    return Arrays.stream(probabilities).map(own -> (1 - rate) * own + rate / count()).toArray();
  }

  int likeliest() {
    int best = 0;
    for (int cell = 1; cell < count(); cell++) {
      best = probabilities[cell] > probabilities[best] ? cell : best;
    }
    return best;
  }

  /** Returns probabilities that favour one cell and its neighbours. */
  double[] near(int cell) {
    double[] shares = shifted(scores[cell]);
    shares[cell] += atomic ? 1 : 0;
    return shares;
  }

  /** Returns the probability below each cell. */
  double[] starts() {
    return Arrays.stream(edges).map(NORMAL::cdf).toArray();
  }
}
