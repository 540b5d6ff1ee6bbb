package org.dualbound.knapsack.bound.capacity;

import java.util.stream.IntStream;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.MeanSizeProgram;

/**
 * Bounds the {@link ItemPrices} that any sequence of items can pay on one path. The items and the
 * stop take exactly the whole length, and only the last item takes less than its size. Pricing that
 * equation at any multiplier gives a bound, which is convex in the multiplier. One thread uses it.
 */
final class PathPriceBound {
  private static final int MOST_CUTS = 25;

  /** The bound at one multiplier, and how it changes with it. */
  private static final class Cut {
    double multiplier;
    double value;
    double slope;

    /** The item that is taken to end the path with none of its size used, or -1. */
    int last;
  }

  private final int[] kindOfItem;
  private final double[] means;
  private final double length;
  private final double precision;
  private final double guess;
  private final double stride;
  private final double[] fees;
  private final double[] worths;
  private final double[] sizes;
  private Cut low = new Cut();
  private Cut high = new Cut();
  private Cut spare = new Cut();

  PathPriceBound(ItemKinds kinds, MeanSizeProgram program) {
    kindOfItem = IntStream.range(0, kinds.itemCount()).map(kinds::kindOf).toArray();
    means = program.means;
    length = program.length;
    precision = 1e-5 * program.typicalReward;
    guess = program.rate;
    stride = program.typicalReward / program.typicalSize / Math.sqrt(kinds.itemCount());
    fees = new double[kindOfItem.length];
    worths = new double[kindOfItem.length];
    sizes = new double[kindOfItem.length];
  }

  /** Returns the bound. */
  double of(ItemPrices prices, double[] path) {
    for (int i = 0; i < sizes.length; i++) {
      int kind = kindOfItem[i];
      sizes[i] = path[i] < length ? path[i] : length;
      fees[i] = prices.fees[kind] + prices.tilts[kind] * (sizes[i] - means[kind]);
      worths[i] = fees[i] + prices.rates[kind] * sizes[i];
    }
    bracket(prices.stopRate);
    double best = Math.min(low.value, high.value);
    for (int cuts = 0; cuts < MOST_CUTS && low.slope < 0 && high.slope > 0; cuts++) {
      double width = high.multiplier - low.multiplier;
      double step = (high.value - low.value - high.slope * width) / (low.slope - high.slope);
      if (!(best - (low.value + low.slope * step) > precision && step > 0 && step < width)) {
        break;
      }
      Cut cut = evaluate(spare, low.multiplier + step);
      best = Math.min(best, cut.value);
      if (cut.slope < 0) {
        spare = low;
        low = cut;
      } else {
        spare = high;
        high = cut;
      }
    }
    return best;
  }

  /** Puts a falling cut in {@link #low} and a rising one in {@link #high}, if there are both. */
  private void bracket(double least) {
    double start = Math.max(guess, least);
    boolean rises = evaluate(low, start).slope >= 0;
    double step = stride;
    for (int tries = 0; tries < MOST_CUTS; tries++, step *= 3) {
      if (rises) {
        swap();
        evaluate(low, Math.max(least, start - step));
        if (low.slope < 0 || low.multiplier == least) {
          return;
        }
      } else {
        if (tries > 0) {
          swap();
        }
        if (evaluate(high, start + step).slope >= 0) {
          return;
        }
      }
    }
  }

  private void swap() {
    Cut other = low;
    low = high;
    high = other;
  }

  private Cut evaluate(Cut cut, double multiplier) {
    double value = 0;
    double taken = 0;
    double extra = 0;
    int last = -1;
    for (int i = 0; i < sizes.length; i++) {
      double gain = worths[i] - multiplier * sizes[i];
      // One if the gain is above zero, without a branch that could not be predicted.
      double counts = (double) (Double.doubleToRawLongBits(0 - gain) >>> 63);
      gain *= counts;
      value += gain;
      taken += counts * sizes[i];
      if (fees[i] - gain > extra) {
        extra = fees[i] - gain;
        last = i;
      }
    }
    cut.multiplier = multiplier;
    cut.value = multiplier * length + value + extra;
    cut.slope = length - taken + (last >= 0 && counts(last, multiplier) ? sizes[last] : 0);
    cut.last = last;
    return cut;
  }

  private boolean counts(int item, double multiplier) {
    return worths[item] - multiplier * sizes[item] > 0;
  }

  /** Returns the best multiplier of the last path: what a unit of room was worth on it. */
  double multiplier() {
    return low.value <= high.value ? low.multiplier : high.multiplier;
  }

  /** Adds the last bound's derivatives by each kind's fee, rate and tilt. */
  void addDerivatives(ItemPrices derivatives) {
    double lowShare =
        low.slope >= 0 ? 1 : Math.max(high.slope, 0) / (Math.abs(high.slope) - low.slope);
    addDerivatives(low, lowShare, derivatives);
    addDerivatives(high, 1 - lowShare, derivatives);
  }

  private void addDerivatives(Cut cut, double share, ItemPrices derivatives) {
    for (int i = 0; i < sizes.length; i++) {
      if (i == cut.last || counts(i, cut.multiplier)) {
        int kind = kindOfItem[i];
        derivatives.fees[kind] += share;
        derivatives.rates[kind] += i == cut.last ? 0 : share * sizes[i];
        derivatives.tilts[kind] += share * (sizes[i] - means[kind]);
      }
    }
  }
}
