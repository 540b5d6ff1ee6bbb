package org.dualbound.knapsack.policy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.MeanSizeProgram;
import org.dualbound.knapsack.solver.RoomGrid;

/**
 * Splits the items into sure ones that lead, doubtful ones near the margin, and the rest. It orders
 * the doubtful ones into a {@link TunedOrder} by local search, within a fixed amount of work.
 */
final class TunedOrderSearch {
  private static final int MOST_PLACES = 400;
  private static final int MOST_ENTRIES = 1_000_000;
  private static final int MOST_CELLS = 4096;
  private static final double WORK = 1.2e9;
  private static final int LEAD_SAMPLES = 200;

  /** The items that are always tried first. */
  final int[] lead;

  /** The items that are tried only when nothing else is left. */
  final int[] rest;

  final TunedOrder tuned;

  TunedOrderSearch(ItemKinds kinds, MeanSizeProgram program, RandomGenerator training) {
    List<Integer> greedy =
        program.order.stream().flatMap(k -> kinds.get(k).items().stream()).toList();
    int places = (int) Math.min(MOST_PLACES, 20 + 4 * Math.sqrt(greedy.size()));
    Set<Integer> doubtful = doubtful(kinds, program, greedy, places);
    int sure = sureCount(kinds, program, greedy);
    lead = without(greedy.subList(0, sure), doubtful);
    rest = without(greedy.subList(sure, greedy.size()), doubtful);
    int[] order = greedy.stream().filter(doubtful::contains).mapToInt(item -> item).toArray();

    double[] totals = new double[LEAD_SAMPLES];
    for (int item : lead) {
      var size = kinds.get(kinds.kindOf(item)).size();
      Arrays.setAll(totals, i -> totals[i] + Math.min(size.sample(training), program.length));
    }
    double mean = Arrays.stream(totals).average().orElseThrow();
    double deviation =
        Math.sqrt(Arrays.stream(totals).map(t -> (t - mean) * (t - mean)).average().orElseThrow());
    double left = Math.max(program.length - mean, 0);
    long room = kinds.ruler().room();
    long span =
        lead.length == 0
            ? room
            : Math.min(room, kinds.ruler().ticks(left + 3.5 * deviation + program.typicalSize));

    int fine = Math.min(MOST_CELLS, MOST_ENTRIES / order.length);
    double sizesInSpan = kinds.ruler().length(span) / program.typicalSize;
    int coarse = (int) Math.min(fine, 64 + 8 * sizesInSpan);
    TunedOrder draft =
        new TunedOrder(kinds, program.rate, RoomGrid.over(kinds, span, coarse), order);
    improve(draft, startingLaw(draft.grid, left, deviation), 1e-4 * program.typicalReward);
    tuned = new TunedOrder(kinds, program.rate, RoomGrid.over(kinds, span, fine), draft.order);
  }

  /** Returns how many items of the greedy order the linear program takes whole. */
  private static int sureCount(ItemKinds kinds, MeanSizeProgram program, List<Integer> greedy) {
    double filled = 0;
    for (int place = 0; place < greedy.size(); place++) {
      int kind = kinds.kindOf(greedy.get(place));
      filled += program.means[kind];
      if (filled > program.length || program.ratio(kind) < kinds.stopRate()) {
        return place;
      }
    }
    return greedy.size();
  }

  /** Returns the items with the least surplus or deficit; of copies, those nearest the margin. */
  private static Set<Integer> doubtful(
      ItemKinds kinds, MeanSizeProgram program, List<Integer> greedy, int count) {
    int sure = sureCount(kinds, program, greedy);
    Comparator<Integer> bySurplus =
        Comparator.comparingDouble(p -> Math.abs(program.surplus(kinds.kindOf(greedy.get(p)))));
    Set<Integer> chosen = new HashSet<>();
    IntStream.range(0, greedy.size())
        .boxed()
        .sorted(bySurplus.thenComparingInt(place -> Math.abs(place - sure)))
        .limit(count)
        .forEach(place -> chosen.add(greedy.get(place)));
    return chosen;
  }

  private static int[] without(List<Integer> items, Set<Integer> others) {
    return items.stream().filter(item -> !others.contains(item)).mapToInt(item -> item).toArray();
  }

  /** Returns a normal law for the cell that the leading items leave. */
  private static double[] startingLaw(RoomGrid grid, double mean, double deviation) {
    double[] law = new double[grid.cells()];
    long middle = Math.min(grid.cell(grid.ruler().ticks(mean)), law.length - 1);
    double width = 0.1 + deviation / grid.ruler().length(grid.step());
    Arrays.setAll(law, cell -> StrictMath.exp(-0.5 * StrictMath.pow((cell - middle) / width, 2)));
    double total = Arrays.stream(law).sum();
    return Arrays.stream(law).map(mass -> mass / total).toArray();
  }

  /** Reinserts each item in turn, until a round gains little or the work is spent. */
  private static void improve(TunedOrder tuned, double[] start, double littleGain) {
    long moves = (long) (WORK / (4 * tuned.work()));
    double gain = Double.POSITIVE_INFINITY;
    while (gain > littleGain && moves > 0) {
      gain = 0;
      for (int item : tuned.order.clone()) {
        if (moves-- > 0) {
          int place = 0;
          while (tuned.order[place] != item) {
            place++;
          }
          gain += tuned.reinsert(place, start);
        }
      }
    }
  }
}
