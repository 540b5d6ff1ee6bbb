package org.dualbound.search.policy;

import java.util.Optional;
import org.dualbound.api.Guarantee;
import org.dualbound.search.solver.PriceRule;

/**
 * Reservation prices that also define a penalty: exploring is charged the reward's excess over the
 * price, less the mean of that excess. A price never falls as time passes or capacity is used.
 */
public interface ReservationPrices extends PriceRule {
  /** Returns the mean excess of a type's reward over {@link #price}. */
  double expectedExcess(int period, int capacity, int type);

  /**
   * Limits the present value of all that a penalized clairvoyant can still earn, apart from what
   * kept rewards exceed their prices by.
   *
   * @param best the {@code capacity} largest rewards not yet selected, in falling order; they may
   *     be cut off at {@code price(period, 1)}
   */
  double limit(int period, int capacity, double[] best);

  /** Returns the paper's limit on the gap of the policy with these prices, for one thread. */
  Optional<Guarantee> guarantee();
}
