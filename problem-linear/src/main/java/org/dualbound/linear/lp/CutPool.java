package org.dualbound.linear.lp;

import java.util.Arrays;

/**
 * Planes that lie below the discounted cost of all later periods, as a function of the stocks. A
 * cut is an array of a slope for each stock and then the constant. Threads may read a pool while
 * none adds to it.
 */
public final class CutPool {
  private final int stocks;

  /** By stock and then by cut, so that all cuts are valued in a few simple loops. */
  private final double[][] numbers;

  private final double[] steepest;
  private double gentlest = Double.POSITIVE_INFINITY;
  private int size;

  public CutPool(int stocks) {
    this.stocks = stocks;
    numbers = new double[stocks + 1][8];
    steepest = new double[stocks];
  }

  public int size() {
    return size;
  }

  public void add(double[] cut) {
    for (int k = 0; k <= stocks; k++) {
      numbers[k] = size < numbers[k].length ? numbers[k] : Arrays.copyOf(numbers[k], 2 * size);
      numbers[k][size] = cut[k];
    }
    Arrays.setAll(steepest, k -> Math.max(steepest[k], Math.abs(cut[k])));
    double slope = Arrays.stream(cut, 0, stocks).map(Math::abs).max().orElse(0);
    gentlest = slope > 0 ? Math.min(gentlest, slope) : gentlest;
    size++;
  }

  public double[] cut(int place) {
    double[] cut = new double[stocks + 1];
    Arrays.setAll(cut, k -> numbers[k][place]);
    return cut;
  }

  /** Returns the height of a cut. */
  public static double height(double[] cut, double[] at) {
    double height = cut[at.length];
    for (int k = 0; k < at.length; k++) {
      height += cut[k] * at[k];
    }
    return height;
  }

  /** Returns the height of the highest cut; zero if there is none. */
  public double height(double[] at) {
    return height(highest(at), at);
  }

  /** Returns the highest cut; zeros if there is none. */
  public double[] highest(double[] at) {
    return size == 0 ? new double[stocks + 1] : cut(findHighest(at, new double[size]));
  }

  /**
   * Returns how many times steeper the steepest cut is than the gentlest, which may be a speck of
   * rounding.
   */
  double steepnessRatio() {
    return Math.max(1, Math.min(1e10, Arrays.stream(steepest).max().orElse(0) / gentlest));
  }

  double steepest(int stock) {
    return steepest[stock];
  }

  double number(int place, int stock) {
    return numbers[stock][place];
  }

  /** Fills in each cut's height, and returns the place of the highest. */
  int findHighest(double[] at, double[] heights) {
    int count = size;
    System.arraycopy(numbers[stocks], 0, heights, 0, count);
    for (int k = 0; k < stocks; k++) {
      double[] slopes = numbers[k];
      double stock = at[k];
      for (int cut = 0; stock != 0 && cut < count; cut++) {
        heights[cut] += slopes[cut] * stock;
      }
    }
    int best = 0;
    double top = heights[0];
    for (int cut = 1; cut < count; cut++) {
      if (heights[cut] > top) {
        top = heights[cut];
        best = cut;
      }
    }
    return best;
  }
}
