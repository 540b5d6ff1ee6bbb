package org.dualbound.benchmarks;

import java.util.Arrays;
import java.util.Collections;
import org.dualbound.api.noise.Distribution.Atom;
import org.example.inventory.Inventory;

/** The inventory example's penalized inner problem, as a recursion on arrays. */
final class HandWrittenInventory {
  private final Inventory model;
  private final int periods;

  /** Added to a stock level to index the arrays. */
  private final int offset;

  /** By period, the highest level to order up to. */
  private final int[] most;

  /** By period and closing stock, the approximate value of the periods after it. */
  private final double[][] guess;

  /** By period and level, the mean of the closing cost plus the guess. */
  private final double[][] expected;

  HandWrittenInventory(Inventory model) {
    this.model = model;
    periods = model.sources().size();
    offset = (int) model.sources().stream().mapToDouble(demand -> demand.quantile(1)).sum();
    most = new int[periods];
    for (int period = 0; period < periods; period++) {
      most[period] = Collections.max(model.actionsAt(period, 0));
    }
    int size = offset + Arrays.stream(most).max().orElseThrow() + 1;
    guess = new double[periods][size];
    expected = new double[periods][size];
    for (int period = 0; period < periods; period++) {
      for (int i = 0; i < size; i++) {
        guess[period][i] = period + 1 == periods ? 0 : model.valueAt(period + 1, i - offset);
      }
      for (Atom demand : model.sources().get(period).support().orElseThrow()) {
        for (int i = (int) demand.value(); i < size; i++) {
          int closing = i - (int) demand.value();
          int left = closing - offset;
          double cost = left > 0 ? model.holding() * left : -model.owing() * left;
          expected[period][i] += demand.probability() * (cost + guess[period][closing]);
        }
      }
    }
  }

  /**
   * Solves a path.
   *
   * @param runningMinimum whether to use the fact that all orders cost the same, which spares the
   *     loop over actions; no generic solver can know that
   */
  double solve(double[] demands, boolean runningMinimum) {
    int[] low = new int[periods + 1];
    int[] high = new int[periods + 1];
    low[0] = offset;
    high[0] = offset;
    for (int period = 0; period < periods; period++) {
      low[period + 1] = low[period] - (int) demands[period];
      high[period + 1] = Math.max(high[period], offset + most[period]) - (int) demands[period];
    }
    double[] later = new double[guess[0].length];
    for (int period = periods - 1; period >= 0; period--) {
      int demand = (int) demands[period];
      int top = offset + most[period];
      double[] mean = expected[period];
      double[] value = guess[period];
      double[] now = new double[later.length];
      double ordered = Double.POSITIVE_INFINITY;
      int from = top + 1;
      for (int stock = high[period]; stock >= low[period]; stock--) {
        if (!runningMinimum) {
          ordered = Double.POSITIVE_INFINITY;
          from = top + 1;
        }
        for (int level = Math.max(offset, stock + 1); level < from; level++) {
          double cost = mean[level] - value[level - demand] + later[level - demand];
          ordered = cost < ordered ? cost : ordered;
        }
        from = Math.min(from, Math.max(offset, stock + 1));
        double stay = mean[stock] - value[stock - demand] + later[stock - demand];
        now[stock] = Math.min(stay, model.ordering() + ordered);
      }
      later = now;
    }
    return later[offset];
  }
}
