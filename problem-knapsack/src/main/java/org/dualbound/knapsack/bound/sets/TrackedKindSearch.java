package org.dualbound.knapsack.bound.sets;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.dualbound.api.LimitException;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.MeanSizeProgram;

/**
 * Chooses the kinds that {@link SetValues} tracks. It starts from those that the linear program
 * uses. Then, on a rough grid, it adds the kind that is most overused, for as long as that gains
 * more than it costs in cells. Every choice gives a valid bound.
 */
public final class TrackedKindSearch {
  private static final int MOST_KINDS = 60;
  private static final int MOST_SETS = 1 << 16;
  private static final int MOST_FIRST_SETS = 1 << 14;

  /** So few sets cost no cells. */
  private static final int FEW_SETS = 1 << 12;

  private static final int ROUGH_CELLS = 64;
  private static final int TRIALS = 400;

  private TrackedKindSearch() {}

  /** Returns whether the table can track all the items that the linear program uses. */
  public static boolean isPromising(ItemKinds kinds) {
    return kinds.count() <= MOST_KINDS
        && setsOf(kinds, new MeanSizeProgram(kinds).used) <= MOST_FIRST_SETS;
  }

  /** Returns whether the table tracks every item. */
  public static boolean isComplete(ItemKinds kinds) {
    return setsOf(kinds, new MeanSizeProgram(kinds).order) <= FEW_SETS;
  }

  private static double setsOf(ItemKinds kinds, Iterable<Integer> tracked) {
    double sets = 1;
    for (int kind : tracked) {
      sets *= kinds.get(kind).count() + 1;
    }
    return sets;
  }

  /** Returns the table, which depends on the instance alone. */
  public static SetValues search(ItemKinds kinds) {
    if (kinds.count() > MOST_KINDS) {
      throw new LimitException(
          "A table over sets of items is limited to %d different items, and there are %d."
                  .formatted(MOST_KINDS, kinds.count())
              + " Use the policy skipping and the penalty capacity.");
    }
    MeanSizeProgram program = new MeanSizeProgram(kinds);
    SetLayout layout = new SetLayout(kinds);
    for (int kind : program.used) {
      layout = layout.with(kind, MOST_FIRST_SETS);
    }
    layout = isComplete(kinds) ? layout : grown(kinds, layout);
    for (int kind : program.order) {
      layout = layout.with(kind, FEW_SETS);
    }
    return new SetValues(kinds, layout, SetValues.affordableCells(kinds, layout));
  }

  private static SetLayout grown(ItemKinds kinds, SetLayout first) {
    SetValues rough = new SetValues(kinds, first, ROUGH_CELLS);
    // Rounding adds about this much to the bound, divided by the number of cells.
    double finer = new SetValues(kinds, first, 2 * ROUGH_CELLS).bound();
    double rounding = Math.max(0, rough.bound() - finer) * 2 * ROUGH_CELLS;
    SetLayout best = first;
    double least = Double.POSITIVE_INFINITY;
    while (true) {
      SetLayout layout = rough.layout;
      double estimate = rough.bound() + rounding / SetValues.affordableCells(kinds, layout);
      if (estimate < least) {
        least = estimate;
        best = layout;
      } else if (layout.sets() > FEW_SETS) {
        return best;
      }
      int kind = mostOverused(rough);
      if (kind < 0) {
        return best;
      }
      rough = new SetValues(kinds, layout.with(kind, MOST_SETS), ROUGH_CELLS);
    }
  }

  /** Returns the trackable kind whose uses beyond its count are worth most, or -1. */
  private static int mostOverused(SetValues values) {
    ItemKinds kinds = values.kinds;
    RandomGenerator random = new SplittableRandom(kinds.count());
    double[] overuse = new double[kinds.count()];
    int[] used = new int[kinds.count()];
    int[] counted = new int[kinds.count()];
    for (int trial = 0; trial < TRIALS; trial++) {
      Arrays.fill(used, 0);
      Arrays.fill(counted, 0);
      int set = values.layout.sets() - 1;
      long room = kinds.ruler().room();
      for (int step = 0; room >= 0 && step < 2 * kinds.itemCount(); step++) {
        int kind = values.bestKind(set, room, counted);
        if (kind < 0) {
          break;
        }
        overuse[kind] +=
            ++used[kind] > kinds.get(kind).count() ? Math.abs(kinds.get(kind).reward()) : 0;
        counted[kind] += values.neverRunsOut(kind) ? 0 : 1;
        set -= values.layout.stride(kind);
        room -= kinds.ruler().ticks(kinds.get(kind).size().sample(random));
      }
    }
    int most = -1;
    for (int kind = 0; kind < overuse.length; kind++) {
      boolean trackable = values.layout.with(kind, MOST_SETS).sets() > values.layout.sets();
      if (trackable && overuse[kind] > (most < 0 ? 0 : overuse[most])) {
        most = kind;
      }
    }
    return most;
  }
}
