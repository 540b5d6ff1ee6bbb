package org.dualbound.revenue.policy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualbound.api.Explanation;
import org.dualbound.api.Policy;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.revenue.Product;
import org.dualbound.revenue.RevenueModel;

/** Accepts a request whose price is at least the sum of its resources' LP bid prices. */
public final class BidPricePolicy implements Policy<State, Decision> {
  /** The program's marginal products cost exactly their bid prices, up to this rounding. */
  private static final double TIE = 1e-9;

  /** What a pivot costs for each product, beside its uses. */
  private static final int PIVOT_WORK = 3;

  /**
   * A solve takes about a pivot for each resource. At this limit, two cores take some 20 s more.
   */
  private static final double MOST_WORK = 8e9;

  // A default run has 100 to 10,000 paths, and about this many over the units that a path's
  // requests meet.
  private static final double PATHS_TIMES_UNITS = 2e8;
  private static final int VISIT_UNITS = 30;

  private final RevenueModel model;
  private final boolean resolves;
  private final int[][] uses;
  private final double[] prices;

  /** By period: the first period after its run of like ones. */
  private final int[] runEnd;

  /** By such a period, and product: the mean number of requests from then on. */
  private final Map<Integer, double[]> later = new HashMap<>();

  private final MeanDemandProgram opening;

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
    runEnd = new int[model.periods()];
    later.put(runEnd.length, new double[prices.length]);
    for (int period = runEnd.length - 1; period >= 0; period--) {
      boolean isLast = period + 1 == runEnd.length;
      boolean endsRun = isLast || !model.event(period).equals(model.event(period + 1));
      if (endsRun && !isLast) {
        later.put(period + 1, demand(period + 1));
      }
      runEnd[period] = endsRun ? period + 1 : runEnd[period + 1];
    }
    opening = new MeanDemandProgram(uses, prices, demand(0), model.start().parts());
  }

  /** Returns each product's mean number of requests from a period on. */
  private double[] demand(int period) {
    double[] demand = Objects.requireNonNull(later.get(runEnd[period])).clone();
    for (Atom request : model.event(period).orElseThrow().support().orElseThrow()) {
      if (request.value() >= 0) {
        demand[(int) request.value()] += (runEnd[period] - period) * request.probability();
      }
    }
    return demand;
  }

  /** Returns whether a default run can afford to solve the program at each request. */
  public static boolean affordsResolving(RevenueModel model) {
    double resources = model.resources().size();
    double pivot =
        resources * resources
            + model.products().stream()
                .mapToDouble(product -> product.uses().size() + PIVOT_WORK)
                .sum();
    double units = 1;
    for (int place = 0; place < model.products().size(); place++) {
      Product product = model.products().get(place);
      double requests =
          model.hotel().isPresent()
              ? model.hotel().get().stays().get(place).requests()
              : model.periods()
                  * product.probabilities().stream()
                      .mapToDouble(chance -> chance)
                      .average()
                      .orElse(0);
      units +=
          requests
              * product.uses().stream()
                  .mapToDouble(used -> model.parts().get(used).states() + VISIT_UNITS)
                  .sum();
    }
    return model.periods()
            * resources
            * pivot
            * Math.max(100, Math.min(10_000, PATHS_TIMES_UNITS / units))
        <= MOST_WORK;
  }

  @Override
  public Decision decide(State state) {
    if (!model.canAccept(state)) {
      return Decision.PASSIVE;
    }
    MeanDemandProgram program =
        resolves ? new MeanDemandProgram(opening, demand(state.period()), state.parts()) : opening;
    double cost = 0;
    for (int resource : uses[state.event()]) {
      cost += program.bidPrice(resource);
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
                    : affordsResolving(model)
                        ? ""
                        : " To solve it anew at each request is too slow for a default run; name the policy 'resolved-bid-price'."),
            List.of(model.hotel().isPresent() ? "night" : "resource", "bid price"),
            IntStream.range(0, model.resources().size())
                .mapToObj(
                    resource ->
                        List.<Object>of(model.partName(resource), opening.bidPrice(resource)))
                .toList()));
  }
}
