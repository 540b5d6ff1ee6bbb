package org.dualbound.revenue.policy;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualbound.api.Explanation;
import org.dualbound.api.Policy;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.revenue.Product;
import org.dualbound.revenue.RevenueModel;

/** Accepts a request whose price is at least the sum of its resources' LP bid prices. */
public final class BidPricePolicy implements Policy<State, Decision> {
  /** The program's marginal products cost exactly their bid prices, up to this rounding. */
  private static final double TIE = 1e-9;

  private final RevenueModel model;
  private final boolean resolves;
  private final int[][] uses;
  private final double[] prices;

  /** By period and product: the mean number of requests from that period on. */
  private final double[][] demand;

  private final double[] opening;

  /**
   * Solves the program for the first period.
   *
   * @param resolves whether to solve it again at each request, for the units and the demand left
   */
  public BidPricePolicy(RevenueModel model, boolean resolves) {
    this.model = model;
    this.resolves = resolves;
    List<Product> products = model.products();
    uses =
        products.stream()
            .map(product -> product.uses().stream().mapToInt(place -> place).toArray())
            .toArray(int[][]::new);
    prices = products.stream().mapToDouble(Product::price).toArray();
    demand = new double[resolves ? model.periods() : 1][];
    double[] sum = new double[prices.length];
    for (int period = model.periods() - 1; period >= 0; period--) {
      for (int product = 0; product < sum.length; product++) {
        sum[product] += products.get(product).probability(period);
      }
      if (period < demand.length) {
        demand[period] = sum.clone();
      }
    }
    opening = MeanDemandProgram.bidPrices(uses, prices, demand[0], model.start().parts());
  }

  @Override
  public Decision decide(State state) {
    if (!model.canAccept(state)) {
      return Decision.PASSIVE;
    }
    double[] bids =
        resolves
            ? MeanDemandProgram.bidPrices(uses, prices, demand[state.period()], state.parts())
            : opening;
    double cost = 0;
    for (int resource : uses[state.event()]) {
      cost += bids[resource];
    }
    return prices[state.event()] >= cost * (1 - TIE) ? model.accept(state) : Decision.PASSIVE;
  }

  @Override
  public Optional<Explanation> explain() {
    return Optional.of(
        new Explanation(
            "Accept a request if its price is at least the sum of its resources' bid prices."
                + (resolves
                    ? " These are the first; they are worked out anew at each request."
                    : ""),
            List.of("resource", "bid price"),
            IntStream.range(0, opening.length)
                .mapToObj(resource -> List.<Object>of(model.partName(resource), opening[resource]))
                .toList()));
  }
}
