package org.dualbound.scheduling.solver;

import org.dualbound.api.noise.Distribution;

/**
 * Evenly spaced knots in time. A function on the grid is an array of its values at the knots: it is
 * linear between them, and constant after the last.
 *
 * @param origin the first knot, before which no job can start
 * @param step the length of a cell
 * @param cells how many cells there are, which is one less than the knots
 */
public record TimeGrid(double origin, double step, int cells) {
  /** Returns a time in cells from the origin. */
  public double position(double time) {
    return (time - origin) / step;
  }

  /** Returns a function's value at a position. */
  public double at(double[] function, double position) {
    if (position >= cells) {
      return function[cells];
    }
    int cell = (int) position;
    return function[cell] + (position - cell) * (function[cell + 1] - function[cell]);
  }

  /**
   * Returns, for each cell, the mean share of it that a job covers if it starts at the first knot.
   */
  public double[] cover(Distribution time) {
    double[] cover = new double[cells];
    double excess = time.mean();
    for (int cell = 0; cell < cells && excess > 0; cell++) {
      double next = time.expectedExcess((cell + 1) * step);
      cover[cell] = (excess - next) / step;
      excess = next;
    }
    return cover;
  }
}
