package org.dualbound.engine.run.tails;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dualbound.engine.run.paths.PathSet;
import org.dualbound.engine.run.paths.RandomStream;
import org.dualbound.engine.run.paths.Sources;

/**
 * A defensive mixture of tilts (Hesterberg, 1995). Some paths are plain, so no weight exceeds one
 * over their share, and a useless tilt costs little.
 */
public final class Mixture implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int STEPS = 5;
  private static final double KEPT = 0.25;

  private final Tilt[] tilts;
  private final double[] shares;
  private final double[] cumulative;

  private Mixture(Tilt[] tilts, double[] shares) {
    this.tilts = tilts;
    this.shares = shares;
    cumulative = shares.clone();
    for (int i = 1; i < shares.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
  }

  /** Mixes tilts in equal shares. */
  static Mixture of(List<Tilt> tilts) {
    double[] shares = new double[tilts.size()];
    Arrays.fill(shares, 1.0 / shares.length);
    return new Mixture(tilts.toArray(Tilt[]::new), shares);
  }

  /** Gives a share of the paths to another mixture. */
  Mixture with(double share, Mixture other) {
    return new Mixture(
        Stream.concat(Arrays.stream(tilts), Arrays.stream(other.tilts)).toArray(Tilt[]::new),
        DoubleStream.concat(
                Arrays.stream(shares).map(own -> own * (1 - share)),
                Arrays.stream(other.shares).map(its -> its * share))
            .toArray());
  }

  /**
   * Returns the same tilts in the shares in which they account for some weighted paths, by
   * expectation maximisation. Each keeps a part of its old share, since the paths are few.
   */
  Mixture fittedTo(WeightedCells sample) {
    double[] weights = sample.weights();
    double[][] ratios =
        sample.paths().stream()
            .map(cells -> Arrays.stream(tilts).mapToDouble(tilt -> tilt.ratio(cells)).toArray())
            .toArray(double[][]::new);
    double[] fitted = shares.clone();
    for (int step = 0; step < STEPS; step++) {
      double[] next = Arrays.stream(shares).map(share -> KEPT * share).toArray();
      for (int path = 0; path < weights.length; path++) {
        double total = 0;
        for (int i = 0; i < tilts.length; i++) {
          total += fitted[i] * ratios[path][i];
        }
        for (int i = 0; i < tilts.length && total > 0 && Double.isFinite(total); i++) {
          next[i] += (1 - KEPT) * weights[path] * fitted[i] * ratios[path][i] / total;
        }
      }
      double sum = Arrays.stream(next).sum();
      Arrays.setAll(fitted, i -> next[i] / sum);
    }
    return new Mixture(tilts, fitted);
  }

  void draw(RandomGenerator random, byte[] cells) {
    tilts[Tilt.pick(cumulative, random)].draw(random, cells);
  }

  /** Returns how many times likelier these cells are under the mixture: one over their weight. */
  double ratio(byte[] cells) {
    double sum = 0;
    for (int i = 0; i < tilts.length; i++) {
      sum += shares[i] * tilts[i].ratio(cells);
    }
    return sum;
  }

  /** Returns its paths for one purpose. */
  public PathSet paths(Sources sources, long seed, String purpose) {
    return new TiltedPaths(
        sources, Cells.of(sources.columns()), this, RandomStream.of(seed, purpose));
  }
}
