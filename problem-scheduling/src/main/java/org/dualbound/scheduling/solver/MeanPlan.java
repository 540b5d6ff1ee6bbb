package org.dualbound.scheduling.solver;

import java.util.Arrays;
import org.dualbound.api.LimitException;

/**
 * The {@link TimePrices} at which machines and links are respected on average, when each job picks
 * its start without knowing its time. They are fitted once, and give a penalty, a first list, and
 * the prices from which each path's are found.
 */
public final class MeanPlan {
  // Chosen with the steps of TimePrices; halving or doubling one moved the gaps by a few percent.
  private static final double FIRST_REACH = 3;
  private static final double LAST_REACH = 0.05;
  private static final double FIRST_PRICE = 0.8;
  private static final double SPARE_TIME = 1.2;
  private static final int CELLS_A_JOB = 4;
  private static final int CELLS_A_JOB_IF_FEW = 14;
  private static final int FEW_CELLS = 128;

  private static final int FEWEST_CELLS = 16;
  private static final int MOST_CELLS = 256;

  /** The most cells of all jobs and links together, which take about 100 MB on each thread. */
  private static final long MOST_ENTRIES = 5_000_000;

  private static final int MOST_ROUNDS = 600;
  private static final long WORK = 500_000_000;

  public final Shop shop;
  public final TimeGrid grid;

  /** Each job's mean start at these prices. */
  public final double[] meanStarts;

  final TimePrices prices;
  final Heads earliest;

  private final double[][] cover;
  private final double[] heads;

  /** Returns whether the prices of an instance fit in memory. */
  public static boolean fits(Shop shop) {
    return MOST_ENTRIES / (shop.count + shop.links) >= FEWEST_CELLS;
  }

  /** Fits the prices. */
  public MeanPlan(Shop shop) {
    if (!fits(shop)) {
      throw new LimitException(
          "There are %s jobs and links, and the limit for time-indexed prices is %s."
              .formatted(shop.count + shop.links, MOST_ENTRIES / FEWEST_CELLS));
    }
    this.shop = shop;
    ReadyScheduler wsept = new ReadyScheduler(shop);
    wsept.run(shop.ratioKeys(shop.weights, shop.means), shop.means);
    grid = grid(shop, wsept.starts);
    prices = new TimePrices(shop, grid);
    // A machine's time is worth about its share of the weight that is yet to start.
    for (int cell = 0; cell < grid.cells(); cell++) {
      double waiting = 0;
      for (int job = 0; job < shop.count; job++) {
        waiting += grid.position(wsept.starts[job]) > cell ? shop.weights[job] : 0;
      }
      prices.setMachinePrice(cell, FIRST_PRICE * waiting * grid.step() / shop.machines);
    }
    heads = new double[shop.count];
    earliest = Heads.forwards(shop);
    earliest.fill(shop.quantiles(0.5), heads);
    cover = shop.times.stream().map(time -> shortened(grid.cover(time))).toArray(double[][]::new);
    meanStarts = new double[shop.count];
    prices.raise(
        this::choose, (int) Math.min(MOST_ROUNDS, WORK / roundWork()), FIRST_REACH, LAST_REACH);
  }

  private static TimeGrid grid(Shop shop, double[] starts) {
    double origin = Arrays.stream(starts).min().orElseThrow();
    double end = origin;
    for (int job = 0; job < shop.count; job++) {
      end = Math.max(end, starts[job] + shop.means[job]);
    }
    double span = SPARE_TIME * (end - origin);
    double jobs = span / Arrays.stream(shop.means).average().orElseThrow();
    int wanted = (int) Math.max(CELLS_A_JOB * jobs, Math.min(FEW_CELLS, CELLS_A_JOB_IF_FEW * jobs));
    int most = (int) Math.min(MOST_CELLS, MOST_ENTRIES / (shop.count + shop.links));
    int cells = Math.max(FEWEST_CELLS, Math.min(most, wanted));
    return new TimeGrid(origin, span / cells > 0 ? span / cells : 1, cells);
  }

  /** Returns the work of one round of prices. A link takes about half as long as a job. */
  long roundWork() {
    return (shop.count + shop.links / 2L) * grid.cells();
  }

  /** Drops the far tail of a time. Prices need not be exact, since any give a valid bound. */
  private static double[] shortened(double[] cover) {
    int length = cover.length;
    while (length > 0 && cover[length - 1] < 2e-3 * cover[0]) {
      length--;
    }
    return Arrays.copyOf(cover, length);
  }

  /** Returns what the prices charge a job for ending at each knot. */
  public double[] endCharges(int job) {
    return prices.endCharges(job);
  }

  private double choose(
      int job, double[] cost, double[] atEnd, double reach, double[] starts, double[] ends) {
    int cells = grid.cells();
    int first = (int) Math.min(cells, Math.round(grid.position(heads[job])));
    double[] covered = cover[job];
    double least = Double.POSITIVE_INFINITY;
    for (int knot = first; knot <= cells; knot++) {
      double charge = atEnd[knot];
      for (int cell = knot; cell < Math.min(cells, knot + covered.length); cell++) {
        charge += covered[cell - knot] * (atEnd[cell + 1] - atEnd[cell]);
      }
      cost[knot] +=
          charge + shop.weights[job] * (grid.origin() + knot * grid.step() + shop.means[job]);
      least = Math.min(least, cost[knot]);
    }
    double total = 0;
    for (int knot = first; knot <= cells; knot++) {
      starts[knot] =
          cost[knot] < least + reach ? TimePrices.share(cost[knot], least + reach, 1 / reach) : 0;
      total += starts[knot];
    }
    meanStarts[job] = grid.origin();
    for (int knot = first; knot <= cells; knot++) {
      if (starts[knot] > 0) {
        starts[knot] /= total;
        meanStarts[job] += starts[knot] * knot * grid.step();
        ends[knot] += starts[knot];
        for (int cell = knot; cell < Math.min(cells, knot + covered.length); cell++) {
          ends[cell] -= starts[knot] * covered[cell - knot];
          ends[cell + 1] += starts[knot] * covered[cell - knot];
        }
      }
    }
    return least;
  }
}
