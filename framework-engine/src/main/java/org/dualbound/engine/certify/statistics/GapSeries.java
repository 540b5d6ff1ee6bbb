package org.dualbound.engine.certify.statistics;

import java.util.ArrayList;
import java.util.List;
import org.dualbound.engine.result.Diagnostics;
import org.dualbound.engine.result.Diagnostics.Checkpoint;
import org.dualbound.engine.result.Estimate;

/** The pathwise gaps between one policy and one bound. */
public final class GapSeries {
  private static final double ROUNDING = 1e-12;

  private final Moments moments = new Moments();
  private final Histogram histogram = new Histogram();
  private final List<Checkpoint> checkpoints = new ArrayList<>();
  private long nextCheckpoint = 10;
  private double least = Double.POSITIVE_INFINITY;
  private double totalWeight;
  private double weightAtLeast;
  private double totalSize;

  /**
   * Adds a path.
   *
   * @param carried how far rounding may have moved the gap
   * @param size the size of the rewards and bounds whose difference the gap is
   */
  public void add(double rawGap, double carried, double size, double weight) {
    totalWeight += weight;
    totalSize += weight * size;
    double rounding = ROUNDING * Math.max(size, typicalSize());
    double gap = Math.abs(rawGap) <= 4 * carried ? 0 : rawGap;
    moments.add(gap, carried + Math.abs(rawGap - gap), weight);
    histogram.add(gap, weight);
    if (gap < least - 1000 * rounding) {
      weightAtLeast = 0;
    }
    if (gap <= least + 1000 * rounding) {
      weightAtLeast += weight;
    }
    least = Math.min(least, gap);
    if (moments.count() == nextCheckpoint) {
      checkpoints.add(new Checkpoint(nextCheckpoint, estimate()));
      nextCheckpoint += nextCheckpoint / 5;
    }
  }

  public Estimate estimate() {
    return moments.estimate();
  }

  private double typicalSize() {
    return totalWeight > 0 ? totalSize / totalWeight : 0;
  }

  /** Returns on how many paths the gap was above its least value, counting each by its weight. */
  public double pathsAboveLeast() {
    return Math.max(0, 1 - weightAtLeast / totalWeight) * moments.count();
  }

  /**
   * Returns the size of gap to allow for beyond those seen. Paths that all have the same gap say
   * nothing of a rare larger one. It is then taken to be as large as the values themselves, and
   * this fades as larger gaps are seen.
   */
  public double unseen(Confidence confidence) {
    double seen = 1 + pathsAboveLeast() * ((double) confidence.paths() / moments.count());
    return typicalSize() / (seen * seen);
  }

  /** Returns an upper limit on the mean gap. For more paths than were seen, it is a forecast. */
  public double upperLimit(Confidence confidence) {
    return moments.mean() + moments.margin(confidence, 1, unseen(confidence));
  }

  public Diagnostics diagnostics(boolean sampled) {
    List<Checkpoint> convergence = new ArrayList<>(checkpoints);
    convergence.removeIf(checkpoint -> checkpoint.paths() == moments.count());
    convergence.add(new Checkpoint(moments.count(), estimate()));
    return new Diagnostics(histogram.bins(), sampled ? List.copyOf(convergence) : List.of());
  }
}
