package org.dualbound.engine.statistics;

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
  private double most = Double.NEGATIVE_INFINITY;
  private long pathsAtLeast;
  private double largestValue;

  /**
   * Adds a path.
   *
   * @param size the size of the rewards and bounds whose difference the gap is
   */
  public void add(double rawGap, double size, double weight) {
    largestValue = Math.max(largestValue, size);
    double gap = Math.abs(rawGap) <= ROUNDING * largestValue ? 0 : rawGap;
    moments.add(gap, weight);
    histogram.add(gap, weight);
    double same = 1000 * ROUNDING * largestValue;
    if (gap < least - same) {
      pathsAtLeast = 0;
    }
    if (gap <= least + same) {
      pathsAtLeast++;
    }
    least = Math.min(least, gap);
    most = Math.max(most, gap);
    if (moments.count() == nextCheckpoint) {
      checkpoints.add(new Checkpoint(nextCheckpoint, estimate()));
      nextCheckpoint += nextCheckpoint / 5;
    }
  }

  public Estimate estimate() {
    return moments.estimate();
  }

  /** Returns on how many paths the gap was above its least value. */
  public long pathsAboveLeast() {
    return moments.count() - pathsAtLeast;
  }

  /**
   * Returns an upper limit on the mean gap. For more paths than were seen, it is a forecast.
   *
   * <p>Paths that all have the same gap say nothing of the size of a rare larger one. It is then
   * taken to be as large as the values themselves, and this allowance fades as larger gaps are
   * seen.
   */
  public double upperLimit(Confidence confidence) {
    double seen = 1 + pathsAboveLeast() * ((double) confidence.paths() / moments.count());
    double largest = Math.max(most - least, largestValue / (seen * seen));
    double stdError = Math.sqrt(moments.variance() / confidence.paths());
    return least + confidence.upperLimit(moments.mean() - least, stdError, largest);
  }

  public Diagnostics diagnostics(boolean sampled) {
    List<Checkpoint> convergence = new ArrayList<>(checkpoints);
    convergence.removeIf(checkpoint -> checkpoint.paths() == moments.count());
    convergence.add(new Checkpoint(moments.count(), estimate()));
    return new Diagnostics(histogram.bins(), sampled ? List.copyOf(convergence) : List.of());
  }
}
