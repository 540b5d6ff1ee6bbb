package org.dualbound.knapsack.bound.capacity;

import org.dualbound.knapsack.solver.MeanSizeProgram;

/**
 * Lowers the capacity bound by stochastic gradient steps (Adam) on the prices. The bound is the
 * value of the {@link RoomRecursion} plus the mean {@link PathPriceBound}, so a price rises where
 * the first uses more of a kind than the second.
 */
final class ItemPriceDescent {
  private static final int STEPS = 200;
  private static final double FIRST_STEP = 0.05;
  private static final double LAST_STEP = 0.002;
  private static final double TEMPERATURE = 0.1;

  /** Derivatives well below this many uses move a price only a little. */
  private static final double SMALL_USE = 0.02;

  private static final int SIZES_PER_STEP = 20_000;

  private final RoomRecursion problem;
  private final MeanSizeProgram program;
  private final PathPriceBound pathBound;
  private final double[][] paths;
  private final ItemPrices prices;
  private final int count;
  private final double[][] offers;

  /** The bound's derivative by each price. */
  private ItemPrices derivatives;

  private final double[] averages;
  private final double[] squares;
  private int nextPath;

  private ItemPriceDescent(
      RoomRecursion problem, MeanSizeProgram program, double[][] paths, ItemPrices start) {
    this.problem = problem;
    this.program = program;
    this.paths = paths;
    pathBound = new PathPriceBound(problem.kinds, program);
    prices = start.copy();
    count = problem.kinds.count();
    offers = new double[problem.grid.cells()][count];
    derivatives = new ItemPrices(count, 0);
    averages = new double[3 * count];
    squares = new double[3 * count];
  }

  /** Returns the mean of the prices over the last quarter of the steps. */
  static ItemPrices improve(
      RoomRecursion problem, MeanSizeProgram program, double[][] paths, ItemPrices start) {
    ItemPriceDescent fit = new ItemPriceDescent(problem, program, paths, start);
    ItemPrices mean = new ItemPrices(fit.count, start.stopRate);
    int averaged = STEPS / 4;
    for (int step = 0; step < STEPS; step++) {
      double size = FIRST_STEP * StrictMath.pow(LAST_STEP / FIRST_STEP, step / (double) STEPS);
      fit.samplePathBounds();
      fit.followPricedPolicy(TEMPERATURE * size * program.typicalReward);
      fit.move(size, step + 1);
      if (step >= STEPS - averaged) {
        mean.add(fit.prices, 1.0 / averaged);
      }
    }
    return mean;
  }

  private void samplePathBounds() {
    ItemPrices sums = new ItemPrices(count, 0);
    int items = problem.kinds.itemCount();
    int batch = Math.max(4, Math.min(200, SIZES_PER_STEP / items));
    double[] drawn = new double[count];
    for (int i = 0; i < batch; i++) {
      double[] path = paths[nextPath++ % paths.length];
      pathBound.of(prices, path);
      pathBound.addDerivatives(sums);
      for (int item = 0; item < items; item++) {
        drawn[problem.kinds.kindOf(item)] += Math.min(path[item], program.length);
      }
    }
    derivatives = new ItemPrices(count, 0);
    derivatives.add(sums, 1.0 / batch);
    for (int kind = 0; kind < count; kind++) {
      // The batch's own error in the mean size is a control variate.
      double error = drawn[kind] / batch / problem.kinds.get(kind).count() - program.means[kind];
      derivatives.rates[kind] -= derivatives.fees[kind] * error;
      derivatives.tilts[kind] -= derivatives.fees[kind] * error;
    }
  }

  /** Subtracts what the priced problem's policy uses. Near ties share its choice. */
  private void followPricedPolicy(double temperature) {
    double[] values = problem.solve(prices, offers);
    int cells = values.length;
    double[] masses = new double[cells + 1];
    double[] differences = new double[cells];
    masses[startCell(values)] = 1;
    double landed = 0;
    for (int cell = cells - 1; cell >= 0; cell--) {
      landed += differences[cell];
      differences[cell] = 0;
      boolean stays = !problem.grid.aligned() && values[cell] >= (cell > 0 ? values[cell - 1] : 0);
      double mass = masses[cell] + (stays ? landed : 0);
      double sliding = stays ? 0 : landed;
      if (mass > 1e-7) {
        double[] shares = offers[cell];
        double total = share(problem.stopGain(cell, prices) - values[cell], temperature);
        for (int kind = 0; kind < count; kind++) {
          shares[kind] = share(shares[kind] - values[cell], temperature);
          total += shares[kind];
        }
        for (int kind = 0; kind < count; kind++) {
          if (shares[kind] > 0) {
            double tries = mass * shares[kind] / total / problem.leaving(kind, stays);
            derivatives.fees[kind] -= tries;
            derivatives.rates[kind] -= tries * problem.taken(kind, cell, prices.rates[kind]);
            problem.laws[kind].spread(tries, cell, differences);
            sliding += stays ? 0 : tries * problem.laws[kind].first();
          }
        }
        landed += differences[cell];
      }
      if (cell > 0) {
        masses[cell - 1] += sliding;
      }
    }
  }

  /** Returns a weight that falls like an exponential, and is cheaper. */
  private static double share(double shortfall, double temperature) {
    double root = 1 + shortfall / (8 * temperature);
    if (!(root > 0.2)) {
      return 0;
    }
    root *= root;
    root *= root;
    return root * root;
  }

  /** A path that starts past the grid may enter it at the best of its upper cells. */
  private int startCell(double[] values) {
    int best = values.length - 1;
    for (int cell = best; cell >= values.length * 2 / 3 && !problem.grid.reachesStart(); cell--) {
      best = values[cell] > values[best] ? cell : best;
    }
    return best;
  }

  /**
   * Moves each kind's prices, in coordinates that the bound's kinks lie along: what an item that
   * fits pays at size zero, what it pays for each unit of size, and the tilt. Far from the end an
   * item must not pay less than it earns, so a sure item's slope moves at a fixed mean price.
   */
  private void move(double size, int step) {
    double scale = size * program.typicalReward / program.typicalSize;
    for (int kind = 0; kind < count; kind++) {
      double mean = program.means[kind];
      if (mean == 0) {
        continue;
      }
      boolean sure = program.surplus(kind) > 0;
      double byBase = derivatives.fees[kind];
      double bySlope = derivatives.rates[kind] / mean - (sure ? byBase : 0);
      double byTilt = byBase + (derivatives.tilts[kind] - derivatives.rates[kind]) / mean;
      double slopeChange = -scale * direction(3 * kind, bySlope, step);
      double slope = prices.rates[kind] + prices.tilts[kind] + slopeChange;
      double base = prices.fees[kind] - prices.tilts[kind] * mean;
      base -= mean * (scale * direction(3 * kind + 1, byBase, step) + (sure ? slopeChange : 0));
      base = sure ? base : Math.max(base, 0);
      double shortfall = program.rewards[kind] - base - slope * mean;
      if (shortfall > 0 && !problem.grid.reachesStart()) {
        base += sure ? shortfall : 0;
        slope += sure ? 0 : shortfall / mean;
      }
      prices.tilts[kind] -= scale * direction(3 * kind + 2, byTilt, step);
      prices.fees[kind] = base + prices.tilts[kind] * mean;
      prices.rates[kind] = slope - prices.tilts[kind];
    }
  }

  private double direction(int coordinate, double derivative, int step) {
    averages[coordinate] += Math.max(0.2, 1.0 / step) * (derivative - averages[coordinate]);
    squares[coordinate] +=
        Math.max(0.03, 1.0 / step) * (derivative * derivative - squares[coordinate]);
    return averages[coordinate] / (Math.sqrt(squares[coordinate]) + SMALL_USE);
  }
}
