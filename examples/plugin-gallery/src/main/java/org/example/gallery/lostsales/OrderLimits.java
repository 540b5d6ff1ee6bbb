package org.example.gallery.lostsales;

import java.util.List;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;

/**
 * What an optimal policy never exceeds (Morton 1971). Each is the newsvendor's quantile of demand.
 *
 * @param order the largest order, from one period's demand
 * @param position the most stock plus orders, from the demand of the lead time and one more period
 */
public record OrderLimits(int order, int position) {
  /** Finds the limits for a demand with finitely many whole values. */
  public static OrderLimits of(int leadTime, double holding, double losing, Distribution demand) {
    double share = losing / (losing + holding);
    return new OrderLimits(quantile(demand, 1, share), quantile(demand, leadTime + 1, share));
  }

  private static int quantile(Distribution demand, int periods, double share) {
    List<Atom> atoms = demand.support().orElseThrow();
    double[] chances = {1};
    for (int period = 0; period < periods; period++) {
      double[] longer = new double[chances.length + (int) demand.quantile(1)];
      for (Atom atom : atoms) {
        for (int sum = 0; sum < chances.length; sum++) {
          longer[sum + (int) atom.value()] += chances[sum] * atom.probability();
        }
      }
      chances = longer;
    }
    int sum = 0;
    for (double atMost = chances[0]; atMost < share && sum + 1 < chances.length; ) {
      atMost += chances[++sum];
    }
    return sum;
  }
}
