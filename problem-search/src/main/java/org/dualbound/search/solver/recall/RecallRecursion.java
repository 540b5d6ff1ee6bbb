package org.dualbound.search.solver.recall;

import java.util.Arrays;
import org.dualbound.search.solver.SearchInstance;

/**
 * Backward induction on the worth w(i, x) of unit i of capacity, if it can fall back on a kept
 * reward x. A state with capacity k is worth the sum over its units, where unit k has the best kept
 * reward, unit k - 1 the next best, and so on. docs/search.md derives the recursion.
 *
 * <p>Every approximation made here raises w, so {@link #value} never falls below the optimum. The
 * work of a period is the number of types times the number of slopes stored.
 */
final class RecallRecursion {
  private final SearchInstance model;
  private final RewardGrid grid;

  private final int units;
  private final double[] worth;
  private final double[] growths;
  private final double[] window;
  private double[] stored = new double[1024];
  private WorthSlopes slopes;
  private double[] prices;

  /** Starts after the last period. */
  RecallRecursion(SearchInstance model, RewardGrid grid) {
    this.model = model;
    this.grid = grid;

    units = model.capacity;
    worth = new double[units + 1];
    growths = new double[model.types.size()];
    window = new double[grid.cells()];
    slopes = WorthSlopes.last(grid, units);
    prices = new double[units + 1];
  }

  /** Returns the value of the full capacity with nothing kept. */
  double value() {
    return Arrays.stream(worth).sum();
  }

  WorthSlopes slopes() {
    return slopes;
  }

  /** Returns, for each unit, the reward at which selecting is as good as exploring on. */
  double[] prices() {
    return prices;
  }

  /** Goes back one period. Arrays that were handed out stay as they are. */
  void step() {
    TypeFees choice = new TypeFees(model, grid, slopes, worth);

    prices = new double[units + 1];
    int[] firstCells = new int[units + 1];
    int[] offsets = new int[units + 1];
    int first = 0;
    int end = 0;
    for (int unit = units; unit >= 1; unit--) {
      int aboveFirst = first;
      int aboveEnd = end;
      first = flatCells(unit, choice.worth[unit]);
      end = solve(unit, choice, first, aboveEnd);
      // Lowering a slope raises w to its left. That keeps the slopes in order, and windows short.
      for (int cell = first; cell < end; cell++) {
        double most =
            cell < aboveFirst
                ? 0
                : cell < aboveEnd ? stored[offsets[unit + 1] + cell - aboveFirst] : 1;
        double slope = Math.min(window[cell], most);
        slope = slope < grid.negligibleSlope ? 0 : slope;
        worth[unit] += (window[cell] - slope) * grid.width(cell);
        window[cell] = slope;
      }
      while (first < end && window[first] == 0) {
        first++;
      }
      firstCells[unit] = first;
      offsets[unit - 1] = offsets[unit] + end - first;
      if (offsets[unit - 1] > stored.length) {
        stored = Arrays.copyOf(stored, 2 * offsets[unit - 1]);
      }
      System.arraycopy(window, first, stored, offsets[unit], end - first);
    }
    // With several types an overstated unit must not keep the units after it from being filled.
    for (int unit = 2; unit <= units; unit++) {
      prices[unit] = Math.min(prices[unit], prices[unit - 1]);
    }
    slopes = new WorthSlopes(grid, firstCells, offsets, Arrays.copyOf(stored, offsets[0]));
  }

  /** Returns the number of cells in which a unit neither selects its reward nor gains from it. */
  private int flatCells(int unit, double exploring) {
    int cells = slopes.firstCell(unit);
    while (cells > 0 && grid.knots[cells] > exploring) {
      cells--;
    }
    return cells;
  }

  /**
   * Sets a unit's worth at zero, its price, and its slopes from the first cell on, and returns the
   * cell at which they end. The value of exploring is convex in each cell, so chords lie above it.
   * Its slope is at most 1, so once it falls below the reward it stays there.
   */
  private int solve(int unit, TypeFees choice, int first, int leastEnd) {
    double[] knots = grid.knots;
    for (int type = 0; type < growths.length; type++) {
      growths[type] = -choice.fees[type][unit];
    }
    worth[unit] = Math.max(0, choice.worth[unit]);
    double premium = choice.worth[unit] - knots[first];
    double price = knots[first];
    double growth = 0;
    int cell = first;
    for (; cell < window.length && premium > 0; cell++) {
      double own = slopes.slope(unit, cell);
      double step = own - slopes.slope(unit - 1, cell);
      double width = grid.width(cell);
      double most = Double.NEGATIVE_INFINITY;
      for (int type = 0; type < growths.length; type++) {
        growths[type] += model.discount * (own * width - step * grid.tail(type, cell));
        most = Math.max(most, growths[type]);
      }
      double rise = Math.max(0, Math.min(width, most - growth));
      growth = most;
      double nextPremium = premium + rise - width;
      if (nextPremium > 0) {
        window[cell] = rise / width;
        price = knots[cell + 1] + nextPremium;
      } else {
        window[cell] = Math.max(0, 1 - premium / width);
        price = knots[cell] + width * (premium / (premium - nextPremium));
      }
      premium = nextPremium;
    }
    prices[unit] = price;
    for (; cell < leastEnd; cell++) {
      window[cell] = 1;
    }
    return cell;
  }
}
