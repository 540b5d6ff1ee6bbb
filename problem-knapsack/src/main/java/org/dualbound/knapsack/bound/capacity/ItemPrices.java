package org.dualbound.knapsack.bound.capacity;

/**
 * What the capacity bound charges for trying an item: a fee, a rate on the room that it takes, and
 * a tilt on how far its size is above the mean. The arrays are by kind.
 *
 * <p>The tilt costs a policy nothing on average. It stops a clairvoyant from collecting the fees of
 * just those items that turn out small.
 */
final class ItemPrices {
  final double[] fees;
  final double[] rates;
  final double[] tilts;

  /** The rate on the room that is left at a stop. */
  final double stopRate;

  /** Creates prices of zero, but for the stop. */
  ItemPrices(int kinds, double stopRate) {
    fees = new double[kinds];
    rates = new double[kinds];
    tilts = new double[kinds];
    this.stopRate = stopRate;
  }

  ItemPrices copy() {
    ItemPrices copy = new ItemPrices(fees.length, stopRate);
    copy.add(this, 1);
    return copy;
  }

  /** Adds a multiple of other prices, but for the stop. */
  void add(ItemPrices other, double share) {
    for (int kind = 0; kind < fees.length; kind++) {
      fees[kind] += share * other.fees[kind];
      rates[kind] += share * other.rates[kind];
      tilts[kind] += share * other.tilts[kind];
    }
  }
}
