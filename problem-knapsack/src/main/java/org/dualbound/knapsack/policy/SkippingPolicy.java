package org.dualbound.knapsack.policy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dualbound.api.Explanation;
import org.dualbound.api.Policy;
import org.dualbound.knapsack.Packing;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.MeanSizeProgram;
import org.dualbound.knapsack.solver.RunLengthLaw;
import org.dualbound.knapsack.solver.TracePolicy;

/**
 * Tries the sure items, then follows a {@link TunedOrder}. Near the end it goes back for a skipped
 * item whenever that beats that order.
 */
public final class SkippingPolicy implements Policy<State, Integer>, TracePolicy {
  /** Skipped items are looked at again once the room is down to so many typical sizes. */
  private static final double RECALL_SIZES = 6;

  private final Packing model;
  private final ItemKinds kinds;
  private final int[] lead;
  private final int[] rest;
  private final TunedOrder tuned;
  private final int[] order;

  /** By place, the running sums of the order's values over the cells of recall. */
  private final double[][] sums;

  public SkippingPolicy(Packing model, ItemKinds kinds, RandomGenerator training) {
    this.model = model;
    this.kinds = kinds;
    MeanSizeProgram program = new MeanSizeProgram(kinds);
    TunedOrderSearch search = new TunedOrderSearch(kinds, program, training);
    lead = search.lead;
    rest = search.rest;
    tuned = search.tuned;
    order = tuned.order;
    int recallCells = cell(kinds.ruler().ticks(RECALL_SIZES * program.typicalSize)) + 1;
    sums = new double[order.length + 1][recallCells];
    for (int place = 0; place <= order.length; place++) {
      RunLengthLaw.sum(tuned.values(place), sums[place]);
    }
  }

  private int cell(long room) {
    return (int) Math.min(tuned.grid.cell(room), tuned.grid.cells() - 1);
  }

  @Override
  public Integer decide(State state) {
    if (state.isUsed(kinds.itemCount())) {
      return kinds.itemCount();
    }
    for (int item : lead) {
      if (!state.isUsed(item)) {
        return item;
      }
    }
    BitSet usedPlaces = new BitSet();
    for (int place = 0; place < order.length; place++) {
      usedPlaces.set(place, state.isUsed(order[place]));
    }
    int place = choose(usedPlaces, state.room());
    if (place >= 0) {
      return order[place];
    }
    for (int item : rest) {
      if (!state.isUsed(item) && kinds.sign() > 0) {
        return item;
      }
    }
    return kinds.itemCount();
  }

  /** Returns the place of the next item, or -1 if the order is over. */
  private int choose(BitSet usedPlaces, long room) {
    int cell = cell(room);
    int reached = usedPlaces.length();
    int next = reached;
    while (next < order.length && !takes(next, cell)) {
      next++;
    }
    double best = tuned.values(reached)[cell];
    int choice = next < order.length ? next : -1;
    if (cell < sums[reached].length) {
      for (int place = usedPlaces.nextClearBit(0);
          place < reached;
          place = usedPlaces.nextClearBit(place + 1)) {
        double offer = tuned.offer(order[place], sums[reached], cell);
        if (offer > best) {
          best = offer;
          choice = place;
        }
      }
    }
    // A knapsack may not stop while items are left.
    int unused = usedPlaces.nextClearBit(0);
    return choice < 0 && kinds.sign() > 0 && unused < order.length ? unused : choice;
  }

  private boolean takes(int place, int cell) {
    return tuned.values(place)[cell] > tuned.values(place + 1)[cell];
  }

  @Override
  public Walker walker() {
    BitSet usedPlaces = new BitSet(order.length);
    return (path, trace) -> {
      trace.follow(lead, path);
      usedPlaces.clear();
      while (trace.room() >= 0) {
        int place = choose(usedPlaces, trace.room());
        if (place < 0) {
          break;
        }
        usedPlaces.set(place);
        trace.add(order[place], path);
      }
      if (kinds.sign() > 0) {
        trace.follow(rest, path);
      }
    };
  }

  @Override
  public Optional<Explanation> explain() {
    List<List<Object>> rows = new ArrayList<>();
    for (int item : lead) {
      rows.add(List.of(rows.size() + 1, model.sourceName(item), "always"));
    }
    for (int place = 0; place < order.length; place++) {
      rows.add(List.of(rows.size() + 1, model.sourceName(order[place]), whenTaken(place)));
    }
    boolean knapsack = kinds.sign() > 0;
    return Optional.of(
        new Explanation(
            "Go down the list, and skip a row unless the "
                + (knapsack ? "capacity" : "time")
                + " left is in its range. Near the end, go back for a skipped row that suits what"
                + " is left. "
                + (knapsack ? "Items that are not listed come last." : "Finish on fallbacks."),
            List.of("order", knapsack ? "item" : "component", "take when this much is left"),
            rows));
  }

  /** Describes the cells at which a place is taken, as at most three ranges. */
  private String whenTaken(int place) {
    List<String> ranges = new ArrayList<>();
    int cells = tuned.grid.cells();
    for (int cell = 0; cell < cells; cell++) {
      if (takes(place, cell)) {
        int from = cell;
        while (cell + 1 < cells && takes(place, cell + 1)) {
          cell++;
        }
        String start = amount(tuned.grid.lowest(from));
        ranges.add(
            start + (cell + 1 < cells ? " to " + amount(tuned.grid.highest(cell)) : " or more"));
      }
    }
    if (ranges.size() > 3) {
      return ranges.get(0)
          + ", "
          + (ranges.size() - 2)
          + " more ranges, "
          + ranges.get(ranges.size() - 1);
    }
    return ranges.isEmpty() ? "never" : String.join(", ", ranges);
  }

  private String amount(long room) {
    return new BigDecimal(kinds.length(room))
        .round(new MathContext(3))
        .stripTrailingZeros()
        .toPlainString();
  }
}
