package org.dualbound.search.recall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.dualbound.api.Explanation;
import org.dualbound.api.LimitException;
import org.dualbound.search.SearchModel;
import org.dualbound.search.policy.PriceRule;

/** The value function of a search for every period, and the prices that go with it. */
public final class RecallValues implements PriceRule {
  private static final long MOST_ENTRIES = 3_000_000;
  private static final long MOST_SLOPES = 4_000_000;
  private static final int MOST_CELLS = 512;

  private final List<Slopes> slopes;
  private final RecallPrices prices;
  private final double bound;

  private RecallValues(List<Slopes> slopes, RecallPrices prices, double bound) {
    this.slopes = slopes;
    this.prices = prices;
    this.bound = bound;
  }

  /** Returns whether the instance is small enough for {@link #of}. */
  public static boolean fits(SearchModel model) {
    return entries(model) <= MOST_ENTRIES;
  }

  /** A period costs about as much memory as ten more units of capacity. */
  private static long entries(SearchModel model) {
    return model.sources().size() * (model.capacity() + 10L);
  }

  /**
   * Solves the recursion on the finest grid that fits in about 100 MB.
   *
   * @throws LimitException if none does
   */
  public static RecallValues of(SearchModel model) {
    if (!fits(model)) {
      throw new LimitException(
          ("'recall' needs alternatives x types x (capacity + 10) to be at most %s, and it is %s."
                  + " Use 'reservation' or 'lagrangian', which are close at this size.")
              .formatted(MOST_ENTRIES, entries(model)));
    }
    // A grid of one cell stores at most one slope for each entry, so the loop ends.
    for (int cells = MOST_CELLS; ; cells /= 2) {
      Optional<RecallValues> values = on(model, new Grid(model, cells));
      if (values.isPresent()) {
        return values.get();
      }
    }
  }

  static Optional<RecallValues> on(SearchModel model, Grid grid) {
    Recursion bounding = new Recursion(model, grid, true);
    Recursion pricing = model.types().size() == 1 ? bounding : new Recursion(model, grid, false);
    int periods = model.alternatives();
    List<Slopes> slopes = new ArrayList<>(List.of(bounding.slopes()));
    double[][] prices = new double[periods + 1][];
    int[][] types = new int[periods][];
    prices[periods] = pricing.prices();
    long size = 0;
    for (int period = periods - 1; period >= 0; period--) {
      bounding.step();
      size += bounding.slopes().size();
      if (size > MOST_SLOPES) {
        return Optional.empty();
      }
      slopes.add(bounding.slopes());
      if (!pricing.equals(bounding)) {
        pricing.step();
      }
      prices[period] = pricing.prices();
      boolean same = period + 1 < periods && Arrays.equals(types[period + 1], pricing.types());
      types[period] = same ? types[period + 1] : pricing.types();
    }
    Collections.reverse(slopes);
    return Optional.of(
        new RecallValues(slopes, new RecallPrices(model.types(), prices, types), bounding.value()));
  }

  /** Returns the optimum of a search with one type, whose reward takes this many values. */
  public static double optimum(SearchModel model, int values) {
    Recursion recursion = new Recursion(model, new Grid(model, values), true);
    for (int period = 0; period < model.alternatives(); period++) {
      recursion.step();
    }
    return recursion.value();
  }

  @Override
  public double price(int period, int capacity) {
    return prices.price(period, capacity);
  }

  @Override
  public int type(int period, int capacity) {
    return prices.type(period, capacity);
  }

  @Override
  public Explanation explain() {
    return prices.explain();
  }

  /** Returns the value of the first state, which no policy can beat. */
  double bound() {
    return bound;
  }

  /** Returns the slopes after this many periods. */
  Slopes after(int periods) {
    return slopes.get(periods);
  }
}
