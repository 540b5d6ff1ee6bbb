package org.dualbound.search.solver.recall;

import org.dualbound.search.solver.SearchInstance;

/**
 * What exploring is worth in one period to units of capacity with nothing to fall back on.
 *
 * <p>One type is explored for all units at once, so with several types the value of a state is not
 * a sum over its units. It is limited by one if each unit may pick its own type for a fee, provided
 * that the fees of units 1 to k never add up to more than that type loses with capacity k.
 */
final class TypeFees {
  /** The best type with each capacity. */
  private final int[] best;

  /** What each unit adds to the value of exploring the best type. */
  final double[] worth;

  /** The fee for each type and unit. */
  final double[][] fees;

  /**
   * Compares the types.
   *
   * @param next the slopes at the end of the period
   * @param nextWorth each unit's worth at the end of the period, with nothing to fall back on
   */
  TypeFees(SearchInstance model, RewardGrid grid, WorthSlopes next, double[] nextWorth) {
    int types = model.types.size();
    int units = model.capacity;
    best = new int[units + 1];
    worth = new double[units + 1];
    fees = new double[types][units + 1];
    double[] values = new double[types];
    double previous = 0;
    for (int unit = 1; unit <= units; unit++) {
      for (int type = 0; type < types; type++) {
        values[type] =
            model.discount * next.expectedGrowth(unit, type) - model.types.get(type).cost();
        if (values[type] > values[best[unit]]) {
          best[unit] = type;
        }
      }
      double most = values[best[unit]];
      worth[unit] = model.discount * nextWorth[unit] + (most - previous);
      previous = most;
      for (int type = 0; type < types; type++) {
        fees[type][unit] = most - values[type];
      }
    }
    for (int type = 0; type < types; type++) {
      shareOut(fees[type], type, grid, next);
    }
  }

  /** Turns a type's losses by capacity into fees, each no higher than it takes to deter a unit. */
  private void shareOut(double[] losses, int type, RewardGrid grid, WorthSlopes next) {
    for (int unit = losses.length - 2; unit >= 1; unit--) {
      losses[unit] = Math.min(losses[unit], losses[unit + 1]);
    }
    double spent = 0;
    for (int unit = 1; unit < losses.length; unit++) {
      double available = Math.max(0, losses[unit] - spent);
      losses[unit] = available > 0 ? Math.min(available, temptation(type, unit, grid, next)) : 0;
      spent += losses[unit];
    }
  }

  /** Returns the most that a unit gains by this type, over the rewards that it may hold back. */
  private double temptation(int type, int unit, RewardGrid grid, WorthSlopes next) {
    double gain = 0;
    double most = 0;
    int end = Math.min(grid.cells(), unit == 1 ? grid.cells() : next.endCell(unit - 1) + 1);
    for (int cell = next.firstCell(unit); cell < end; cell++) {
      double step = next.slope(unit, cell) - next.slope(unit - 1, cell);
      gain += step * (grid.tail(best[unit], cell) - grid.tail(type, cell));
      most = Math.max(most, gain);
    }
    return most;
  }
}
