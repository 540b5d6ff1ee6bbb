package org.dualbound.engine.result;

import java.util.List;

/**
 * How the best gap of a run came about.
 *
 * @param spread a histogram of its pathwise values, in adjacent bins of one width
 * @param convergence its estimate as the paths came in; empty when paths were enumerated
 */
public record Diagnostics(List<Bin> spread, List<Checkpoint> convergence) {
  /**
   * A bar of the histogram.
   *
   * @param from its lower end
   * @param to its upper end
   * @param share the share of paths in it
   */
  public record Bin(double from, double to, double share) {}

  /**
   * The gap after some of the paths.
   *
   * @param paths how many
   * @param gap the estimate at that point
   */
  public record Checkpoint(long paths, Estimate gap) {}
}
