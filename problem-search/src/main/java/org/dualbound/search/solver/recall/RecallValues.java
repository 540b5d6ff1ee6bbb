package org.dualbound.search.solver.recall;

import java.util.Optional;
import org.dualbound.api.LimitException;
import org.dualbound.search.solver.SearchInstance;

/** The value function of a search for every period, and the prices that go with it. */
public final class RecallValues {
  private static final long MOST_ENTRIES = 3_000_000;
  private static final long MOST_SLOPES = 4_000_000;
  private static final int MOST_CELLS = 256;

  public final SearchInstance model;
  private final WorthSlopes[] slopes;
  private final double[][] prices;
  private final double bound;

  private RecallValues(
      SearchInstance model, WorthSlopes[] slopes, double[][] prices, double bound) {
    this.model = model;
    this.slopes = slopes;
    this.prices = prices;
    this.bound = bound;
  }

  /** Returns whether the instance is small enough for {@link #of}. */
  public static boolean fits(SearchInstance model) {
    return entries(model) <= MOST_ENTRIES;
  }

  /** Returns whether the instance is so large that its grid may have few cells. */
  public static boolean mayBeRough(SearchInstance model) {
    return entries(model) > MOST_ENTRIES / 5;
  }

  /** A period costs about as much memory as ten more units of capacity. */
  private static long entries(SearchInstance model) {
    return (long) model.alternatives * model.types.size() * (model.capacity + 10L);
  }

  /**
   * Solves the recursion on the finest grid that fits in about 100 MB.
   *
   * @throws LimitException if none does
   */
  public static RecallValues of(SearchInstance model) {
    if (!fits(model)) {
      throw new LimitException(
          ("'recall' needs alternatives x types x (capacity + 10) to be at most %s, and it is %s."
                  + " Use 'reservation' or 'lagrangian', which are close at this size.")
              .formatted(MOST_ENTRIES, entries(model)));
    }
    // A grid of one cell stores at most one slope for each entry, so the loop ends.
    for (int cells = MOST_CELLS; ; cells /= 2) {
      Optional<RecallValues> values = on(model, new RewardGrid(model, cells));
      if (values.isPresent()) {
        return values.get();
      }
    }
  }

  private static Optional<RecallValues> on(SearchInstance model, RewardGrid grid) {
    RecallRecursion recursion = new RecallRecursion(model, grid);
    int periods = model.alternatives;
    WorthSlopes[] slopes = new WorthSlopes[periods + 1];
    double[][] prices = new double[periods + 1][];
    long size = 0;
    for (int period = periods; period >= 0; period--) {
      if (period < periods) {
        recursion.step();
      }
      slopes[period] = recursion.slopes();
      prices[period] = recursion.prices();
      size += slopes[period].size();
      if (size > MOST_SLOPES) {
        return Optional.empty();
      }
    }
    return Optional.of(new RecallValues(model, slopes, prices, recursion.value()));
  }

  /** Returns the optimum of a search with one type, whose reward takes this many values. */
  public static double optimum(SearchInstance model, int values) {
    RecallRecursion recursion = new RecallRecursion(model, new RewardGrid(model, values));
    for (int period = 0; period < model.alternatives; period++) {
      recursion.step();
    }
    return recursion.value();
  }

  /** Returns the reward at which selecting is as good as exploring on. */
  public double price(int period, int capacity) {
    return prices[period][capacity];
  }

  /** Returns the value of the first state, which no policy can beat. */
  public double bound() {
    return bound;
  }

  /** Returns the slopes after this many periods. */
  public WorthSlopes after(int periods) {
    return slopes[periods];
  }
}
