package org.dualbound.scheduling.solver;

import java.util.Arrays;

/**
 * Prices, in each cell of a {@link TimeGrid}, on the machines and on each link. A job pays for
 * machine time while it runs. On a link, the predecessor pays until it ends, and the successor is
 * paid until it starts. No feasible schedule pays more in all than the machines' rent, so jobs that
 * pick their starts alone give a bound; docs/scheduling.md has the proof.
 *
 * <p>The prices rise by gradient steps with momentum. To smooth the gradient, a job spreads itself
 * over the starts that are nearly its cheapest, less so in each round. The bound itself always
 * counts the cheapest.
 */
final class TimePrices {
  /** How a job answers the prices. */
  interface Choice {
    /**
     * Returns the job's least cost, and adds up the shares of it that start and end at each knot.
     *
     * @param atStart what the prices charge for starting at each knot; it may be overwritten
     * @param atEnd what they charge for ending there
     * @param reach how much dearer than the cheapest a start may be and still get a share
     */
    double choose(
        int job, double[] atStart, double[] atEnd, double reach, double[] starts, double[] ends);
  }

  // Chosen on projects of 20 to 300 jobs, sparse and dense. Steps a few times larger oscillate.
  private static final double MOMENTUM = 0.95;
  private static final double MACHINE_STEP = 0.1;
  private static final double LINK_STEP = 0.06;

  private final Shop shop;
  private final int cells;

  /** A typical job's cost of waiting for one cell, and its length in cells. */
  private final double unit;

  private final double length;

  /** Row 0 is the machines', and each link has one more. */
  private final double[][] price;

  private final double[][] velocity;
  private final int[][] rowsIn;
  private final int[][] rowsOut;

  /** The share of each job that starts, or ends, after each cell begins. */
  private final double[][] startsLater;

  private final double[][] endsLater;

  private final double[] atStart;
  private final double[] atEnd;
  private final double[] starts;
  private final double[] ends;

  /** How many more jobs run in each cell than there are machines. */
  private final double[] excess;

  /** Sets all prices to zero. */
  TimePrices(Shop shop, TimeGrid grid) {
    this.shop = shop;
    cells = grid.cells();
    unit = Arrays.stream(shop.weights).sum() / shop.count * grid.step();
    length = Math.max(1, Arrays.stream(shop.means).sum() / shop.count / grid.step());
    price = new double[1 + shop.links][cells];
    velocity = new double[1 + shop.links][cells];
    rowsIn = new int[shop.count][];
    rowsOut = new int[shop.count][];
    Arrays.setAll(rowsIn, job -> new int[shop.predecessors[job].length]);
    Arrays.setAll(rowsOut, job -> new int[shop.successors[job].length]);
    int[] filled = new int[shop.count];
    int row = 1;
    for (int job = 0; job < shop.count; job++) {
      for (int link = 0; link < rowsIn[job].length; link++) {
        int before = shop.predecessors[job][link];
        rowsIn[job][link] = row;
        rowsOut[before][filled[before]++] = row++;
      }
    }
    startsLater = new double[shop.count][cells];
    endsLater = new double[shop.count][cells];
    atStart = new double[cells + 1];
    atEnd = new double[cells + 1];
    starts = new double[cells + 1];
    ends = new double[cells + 1];
    excess = new double[cells];
  }

  /** Takes the prices of another on the same grid. */
  void copy(TimePrices other) {
    for (int row = 0; row < price.length; row++) {
      System.arraycopy(other.price[row], 0, price[row], 0, cells);
    }
  }

  /** Adds a share of the prices of another on the same grid. */
  void add(TimePrices other, double share) {
    for (int row = 0; row < price.length; row++) {
      for (int cell = 0; cell < cells; cell++) {
        price[row][cell] += share * other.price[row][cell];
      }
    }
  }

  /** Sets the machines' price in a cell. */
  void setMachinePrice(int cell, double value) {
    price[0][cell] = value;
  }

  /** Returns what the prices charge a job for ending at each knot. */
  double[] endCharges(int job) {
    double[] charges = new double[cells + 1];
    accumulate(rowsOut[job], 1, charges);
    return charges;
  }

  /**
   * Changes the prices this many times, and returns the best bound that it met.
   *
   * @param firstReach the first round's reach, in a typical job's weight times its time
   * @param lastReach the last round's
   */
  double raise(Choice choice, int rounds, double firstReach, double lastReach) {
    for (double[] row : velocity) {
      Arrays.fill(row, 0);
    }
    double best = Double.NEGATIVE_INFINITY;
    for (int round = 0; round <= rounds; round++) {
      double reach =
          firstReach * Math.pow(lastReach / firstReach, (double) round / Math.max(1, rounds));
      double bound = evaluate(choice, reach * unit * length);
      if (bound > best) {
        best = bound;
      }
      if (round < rounds) {
        step(unit * Math.sqrt(reach));
      }
    }
    return best;
  }

  private double evaluate(Choice choice, double reach) {
    double bound = -shop.machines * Arrays.stream(price[0]).sum();
    Arrays.fill(excess, -shop.machines);
    for (int job = 0; job < shop.count; job++) {
      accumulate(rowsIn[job], -1, atStart);
      accumulate(rowsOut[job], 1, atEnd);
      Arrays.fill(starts, 0);
      Arrays.fill(ends, 0);
      bound += choice.choose(job, atStart, atEnd, reach, starts, ends);
      double[] unstarted = startsLater[job];
      double[] unfinished = endsLater[job];
      double startShare = 0;
      double endShare = 0;
      for (int cell = cells - 1; cell >= 0; cell--) {
        startShare += starts[cell + 1];
        endShare += ends[cell + 1];
        unstarted[cell] = startShare;
        unfinished[cell] = endShare;
        excess[cell] += endShare - startShare;
      }
    }
    return bound;
  }

  /** Sums the prices of the machines and of these links up to each knot. */
  private void accumulate(int[] rows, int sign, double[] totals) {
    System.arraycopy(price[0], 0, totals, 0, cells);
    for (int row : rows) {
      double[] link = price[row];
      for (int cell = 0; cell < cells; cell++) {
        totals[cell] += link[cell];
      }
    }
    double total = 0;
    for (int knot = 0; knot <= cells; knot++) {
      double next = totals[knot];
      totals[knot] = sign * total;
      total += next;
    }
  }

  private void step(double size) {
    for (int cell = 0; cell < cells; cell++) {
      move(price[0], velocity[0], cell, size * MACHINE_STEP * excess[cell] / shop.machines);
    }
    for (int job = 0; job < shop.count; job++) {
      double[] unstarted = startsLater[job];
      for (int link = 0; link < rowsIn[job].length; link++) {
        double[] unfinished = endsLater[shop.predecessors[job][link]];
        double[] prices = price[rowsIn[job][link]];
        double[] speeds = velocity[rowsIn[job][link]];
        for (int cell = 0; cell < cells; cell++) {
          move(prices, speeds, cell, size * LINK_STEP * (unfinished[cell] - unstarted[cell]));
        }
      }
    }
  }

  private static void move(double[] prices, double[] speeds, int cell, double push) {
    double speed = MOMENTUM * speeds[cell] + push;
    double moved = prices[cell] + MOMENTUM * speed + push;
    speeds[cell] = moved > 0 ? speed : 0;
    prices[cell] = moved > 0 ? moved : 0;
  }

  /** Returns a start's unscaled share, which falls smoothly to zero as its cost nears the limit. */
  static double share(double cost, double limit, double perReach) {
    double room = (limit - cost) * perReach;
    double square = room * room;
    return square * square;
  }
}
