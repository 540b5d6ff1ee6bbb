package org.dualbound.knapsack.bound.sets;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.ItemKinds.Kind;
import org.dualbound.knapsack.solver.RoomGrid;
import org.dualbound.knapsack.solver.RunLengthLaw;
import org.dualbound.knapsack.solver.SizeCells;

/**
 * An upper bound on the optimal value of every state, by dynamic programming over sets of items and
 * cells of room. Sizes are rounded to whole cells in the decision maker's favour, and kinds that
 * the {@link SetLayout} does not track never run out.
 */
public final class SetValues {
  private static final int MOST_ENTRIES = 1 << 23;
  private static final int MOST_CELLS = 2048;
  private static final double MOST_WORK = 3e9;
  private static final int ROUGH_SIZES = 48;

  /** An untracked kind that takes no cell more often than this is paid for in advance. */
  private static final double NEARLY_FREE = 0.9;

  public final ItemKinds kinds;
  public final SetLayout layout;
  private final RoomGrid grid;

  /** For each kind, the law of its size, and a rough one that is good enough for choosing. */
  private final SizeCells[] sizes;

  private final SizeCells[] roughSizes;

  /** The kinds that are neither tracked nor paid for in advance. */
  private final boolean[] endless;

  /** For each kind, what the table counts in advance for each of its items. */
  private final double[] prepaid;

  /** The values by set and cell, in multiples of {@link #unit}, rounded up. */
  private final float[][] table;

  private final double unit;

  SetValues(ItemKinds kinds, SetLayout layout, int mostCells) {
    this.kinds = kinds;
    this.layout = layout;
    grid = RoomGrid.over(kinds, kinds.ruler().room(), mostCells);
    double[][] cumulative = cumulative(kinds, grid);
    sizes = Arrays.stream(cumulative).map(SizeCells::of).toArray(SizeCells[]::new);
    roughSizes = Arrays.stream(sizes).map(law -> law.merged(ROUGH_SIZES)).toArray(SizeCells[]::new);
    prepaid = new double[kinds.count()];
    endless = new boolean[kinds.count()];
    double largest = -kinds.stopReward(kinds.ruler().room());
    for (int kind = 0; kind < kinds.count(); kind++) {
      boolean untracked = layout.stride(kind) == 0;
      boolean nearlyFree = kinds.sign() > 0 && cumulative[kind][0] > NEARLY_FREE;
      prepaid[kind] = untracked && nearlyFree ? kinds.get(kind).prize() : 0;
      endless[kind] = untracked && !nearlyFree;
      // The bound is at least this, so whatever underflows a float is negligible beside it.
      largest = Math.max(largest, kinds.get(kind).prize() * cumulative[kind][grid.cells() - 1]);
    }
    unit = Math.scalb(1.0, largest > 0 ? Math.getExponent(largest) : 0);
    table = new float[layout.sets()][];
    fill(cumulative);
  }

  /** Returns how many cells a table with this layout can have, within its memory and work. */
  static int affordableCells(ItemKinds kinds, SetLayout layout) {
    int cells = Math.min(MOST_CELLS, MOST_ENTRIES / layout.sets());
    double[][] cumulative = cumulative(kinds, RoomGrid.over(kinds, kinds.ruler().room(), cells));
    double work = 0;
    for (int kind = 0; kind < kinds.count(); kind++) {
      work += (law(kinds, cumulative[kind]).runs() + 2) * (layout.stride(kind) > 0 ? 0.5 : 1);
    }
    return (int) Math.min(cells, MOST_WORK / (work * layout.sets()) + 1);
  }

  /** Returns each kind's distribution function in cells: rounded down, or up in a covering. */
  private static double[][] cumulative(ItemKinds kinds, RoomGrid grid) {
    long extra = kinds.sign() > 0 ? grid.step() - 1 : 0;
    double[] edges = grid.largestSizes(cell -> cell * grid.step() + extra);
    return IntStream.range(0, kinds.count())
        .mapToObj(kind -> RoomGrid.cumulative(kinds.get(kind).size(), edges))
        .toArray(double[][]::new);
  }

  /** Values are monotone in the room, so erring on this side can only raise a mean. */
  private static RunLengthLaw law(ItemKinds kinds, double[] cumulative) {
    return RunLengthLaw.thinned(cumulative, 1.0 / cumulative.length, kinds.sign());
  }

  /**
   * Finishes the sets in rising order, and offers each one's values to the sets one item larger.
   */
  private void fill(double[][] cumulative) {
    int cells = grid.cells();
    RunLengthLaw[] laws =
        Arrays.stream(cumulative).map(law -> law(kinds, law)).toArray(RunLengthLaw[]::new);
    double[][] rewards = new double[kinds.count()][cells];
    for (int k = 0; k < kinds.count(); k++) {
      Kind kind = kinds.get(k);
      for (int cell = 0; cell < cells; cell++) {
        rewards[k][cell] = (kind.entry() + kind.prize() * cumulative[k][cell]) / unit;
      }
    }
    float[] stops = new float[cells];
    for (int cell = 0; cell < cells; cell++) {
      stops[cell] = roundUp(kinds.stopReward(grid.lowest(cell)) / unit);
    }
    Arrays.setAll(table, set -> stops.clone());
    int[] untracked = IntStream.range(0, kinds.count()).filter(k -> endless[k]).toArray();
    double[] sums = new double[cells];
    double[] offer = new double[cells];
    for (int set = 0; set < table.length; set++) {
      finish(table[set], untracked, laws, rewards, sums);
      for (int kind = 0; kind < kinds.count(); kind++) {
        if (layout.stride(kind) > 0 && layout.left(set, kind) < kinds.get(kind).count()) {
          System.arraycopy(rewards[kind], 0, offer, 0, cells);
          laws[kind].addMeans(sums, offer);
          float[] larger = table[set + layout.stride(kind)];
          for (int cell = 0; cell < cells; cell++) {
            larger[cell] = Math.max(larger[cell], (float) offer[cell]);
          }
        }
      }
    }
  }

  /** Adds the untracked kinds to a row, makes it monotone, and fills in its running sums. */
  private void finish(
      float[] row, int[] untracked, RunLengthLaw[] laws, double[][] rewards, double[] sums) {
    double total = 0;
    for (int cell = 0; cell < row.length; cell++) {
      // Offers were rounded to the nearest float.
      double value = row[cell] == 0 ? 0 : row[cell] + (double) Math.ulp(row[cell]);
      sums[cell] = total;
      for (int kind : untracked) {
        double leaving = 1 - laws[kind].first();
        double offer = rewards[kind][cell] + laws[kind].mean(sums, cell);
        if (offer > value * leaving && leaving > 0) {
          value = offer / leaving;
        }
      }
      double below = cell > 0 ? row[cell - 1] : 0;
      value = kinds.sign() > 0 ? Math.max(value, below) : Math.min(value, below);
      row[cell] = roundUp(value);
      total += row[cell];
      sums[cell] = total;
    }
  }

  private static float roundUp(double value) {
    float nearest = (float) value;
    return nearest < value ? Math.nextUp(nearest) : nearest;
  }

  /** Returns a value that no policy beats. */
  double bound() {
    double bound = unit * table[table.length - 1][grid.cells() - 1];
    for (int kind = 0; kind < kinds.count(); kind++) {
      bound += prepaid[kind] * kinds.get(kind).count();
    }
    return bound;
  }

  /** Returns the prize of an item of this size, plus the table's value after it. */
  double outcome(int set, long room, int kind, double size) {
    long ticks = kinds.ruler().ticks(size);
    if (ticks > kinds.ruler().room()) {
      return 0;
    }
    long after = grid.cell(room) - grid.cell(kinds.sign() > 0 ? ticks : ticks + grid.step() - 1);
    double rest = after < 0 ? 0 : unit * table[set - layout.stride(kind)][(int) after];
    return rest + (ticks <= room ? kinds.get(kind).prize() : 0);
  }

  /** Returns the mean of {@link #outcome}. */
  double meanOutcome(int set, long room, int kind) {
    return mean(sizes, set, room, kind, kinds.ruler().largestSize(room));
  }

  private double mean(SizeCells[] laws, int set, long room, int k, double largestSize) {
    Kind kind = kinds.get(k);
    double prize = kind.prize() > 0 ? kind.prize() * kind.size().cdf(largestSize) : 0;
    return prize + unit * laws[k].mean(table[set - layout.stride(k)], (int) grid.cell(room));
  }

  /**
   * Returns the kind that looks best, or -1 if none is left or fallbacks look better.
   *
   * @param used how many items of each kind are gone
   */
  public int bestKind(int set, long room, int[] used) {
    double largestSize = kinds.ruler().largestSize(room);
    double best = kinds.sign() > 0 ? Double.NEGATIVE_INFINITY : kinds.stopReward(room);
    int choice = -1;
    for (int kind = 0; kind < used.length; kind++) {
      if (used[kind] < kinds.get(kind).count()) {
        double value = kinds.get(kind).entry() + mean(roughSizes, set, room, kind, largestSize);
        if (value > best) {
          best = value;
          choice = kind;
        }
      }
    }
    return choice;
  }

  /** Returns whether the table lets this kind be used again and again. */
  boolean neverRunsOut(int kind) {
    return endless[kind];
  }
}
