package org.dualbound.search.bound;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.Bracket;
import org.dualbound.api.Guarantee;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.search.SearchAction;
import org.dualbound.search.SearchModel;
import org.dualbound.search.SearchState;
import org.dualbound.search.policy.ReservationPrices;
import org.dualbound.search.solver.Trajectory;

/** The penalty of section 5.3: a reward's excess over its price, less the mean of that excess. */
public final class PricePenalty extends SearchPenalty {
  private final ReservationPrices prices;
  private final boolean inOrder;

  /**
   * Creates the penalty.
   *
   * @param inOrder whether the clairvoyant must explore each type's alternatives in order
   */
  public PricePenalty(SearchModel model, ReservationPrices prices, boolean inOrder) {
    super(model);
    this.prices = prices;
    this.inOrder = inOrder;
  }

  @Override
  protected double gain(SearchState state, double reward) {
    return Math.max(0, reward - prices.price(state.period() + 1, state.capacity()));
  }

  @Override
  protected double expectedGain(SearchState state, int type) {
    return prices.expectedExcess(state.period() + 1, state.capacity(), type);
  }

  /** Returns the present value of the charge for exploring after this many periods. */
  double charge(int period, int capacity, int type, double reward) {
    double excess = Math.max(0, reward - prices.price(period + 1, capacity));
    return model.presentValue(period + 1)
        * (excess - prices.expectedExcess(period + 1, capacity, type));
  }

  @Override
  protected ToDoubleFunction<Trajectory> charges() {
    return run -> {
      double total = 0;
      for (int period = 0; period < run.periods(); period++) {
        total += charge(period, run.capacity(period), run.type(period), run.reward(period));
      }
      return total;
    };
  }

  @Override
  public boolean allows(SearchState state, SearchAction action) {
    return !inOrder || model.isInOrder(state, action);
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    int draws = model.sources().size();
    long effort = limits.effort().orElse(defaultEffort(draws, limits));
    if (effort > 0 && draws <= BranchAndBound.MOST_DRAWS) {
      double tolerance = limits.tolerance().orElse(0);
      return Optional.of(new BranchAndBound(model, prices, this, inOrder, tolerance, effort));
    }
    LargestRewards ranking = new LargestRewards(draws, model.capacity());
    double ceiling = prices.price(0, 1);
    return Optional.of(
        path ->
            InnerResult.relaxed(prices.limit(0, model.capacity(), ranking.largest(path, ceiling))));
  }

  /** Searches by default only where a search usually ends, since half a search proves little. */
  private long defaultEffort(int draws, SolverLimits limits) {
    if (limits.tolerance().orElse(1) == 0) {
      return 1_000_000;
    }
    return inOrder || draws <= 7 ? 5_000 : 0;
  }

  @Override
  public Optional<Guarantee> guarantee() {
    return inOrder ? Optional.empty() : prices.guarantee();
  }

  @Override
  public OptionalDouble exactBound() {
    return prices.optimalValue().filter(Bracket::isExact).stream()
        .mapToDouble(Bracket::upper)
        .findAny();
  }
}
