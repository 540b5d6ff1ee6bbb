package org.dualbound.search.solver;

import java.util.List;
import org.dualbound.api.noise.Distribution;

/** A search as plain data. The exported model's methods of the same names say what each means. */
public final class SearchInstance {
  /** The cost and reward of one type of alternative. */
  public record Type(String name, double cost, Distribution reward) {
    public double expectedExcess(double price) {
      return price == Double.POSITIVE_INFINITY ? 0 : reward.expectedExcess(price);
    }
  }

  public final int alternatives;
  public final int capacity;
  public final double discount;
  public final List<Type> types;

  /** How many periods a search by prices may last: none, if no type is worth exploring. */
  public final int horizon;

  private final double[] presentValues;

  public SearchInstance(int alternatives, int capacity, double discount, List<Type> types) {
    this.alternatives = alternatives;
    this.capacity = capacity;
    this.discount = discount;
    this.types = types;
    boolean pays = types.stream().anyMatch(type -> discount * type.reward.mean() >= type.cost);
    horizon = pays ? alternatives : 0;
    presentValues = new double[alternatives + 1];
    // Factors near underflow stay zero: they change no digit, and subnormal arithmetic is slow.
    for (int period = 0; period <= alternatives && Math.pow(discount, period) > 1e-250; period++) {
      presentValues[period] = Math.pow(discount, period);
    }
  }

  public double presentValue(int periods) {
    return presentValues[periods];
  }
}
