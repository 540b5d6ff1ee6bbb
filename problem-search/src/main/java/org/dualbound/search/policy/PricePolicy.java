package org.dualbound.search.policy;

import java.util.Optional;
import org.dualbound.api.Explanation;
import org.dualbound.api.Policy;
import org.dualbound.search.SearchAction;
import org.dualbound.search.SearchModel;
import org.dualbound.search.SearchState;

/**
 * Selects the best kept reward whenever it reaches the price, and explores otherwise. After the
 * last period it fills the capacity with the best kept rewards.
 */
public final class PricePolicy implements Policy<SearchState, SearchAction> {
  /** A reward that ties with a price is selected, whichever way the price was rounded. */
  private static final double TIE = 1 - 1e-12;

  final SearchModel model;
  final PriceRule rule;

  /** How many periods the search may last. */
  final int horizon;

  /** Creates the policy that follows a rule. */
  public PricePolicy(SearchModel model, PriceRule rule) {
    this.model = model;
    this.rule = rule;
    this.horizon = model.isWorthExploring() ? model.alternatives() : 0;
  }

  static boolean reaches(double reward, double price) {
    return reward >= price * TIE;
  }

  @Override
  public SearchAction decide(SearchState state) {
    int period = state.period();
    if (period >= horizon) {
      return SearchAction.STOP;
    }
    if (state.keptCount() > 0 && reaches(state.kept(0), rule.price(period, state.capacity()))) {
      return SearchAction.SELECT;
    }
    return model.explore(state, rule.type(period, state.capacity(), KeptRewards.of(model, state)));
  }

  @Override
  public Optional<Explanation> explain() {
    return Optional.of(
        horizon > 0
            ? rule.explain()
            : new Explanation(
                "Explore nothing: no type's discounted mean reward covers its cost."));
  }
}
