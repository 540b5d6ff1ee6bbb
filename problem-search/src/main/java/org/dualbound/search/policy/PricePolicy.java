package org.dualbound.search.policy;

import java.util.Optional;
import org.dualbound.api.Explanation;
import org.dualbound.api.Policy;
import org.dualbound.search.SearchAction;
import org.dualbound.search.SearchModel;
import org.dualbound.search.SearchState;
import org.dualbound.search.solver.PriceRule;
import org.dualbound.search.solver.SearchSimulator;

/**
 * Selects the best kept reward whenever it reaches the price, and explores otherwise. After the
 * last period it fills the capacity with the best kept rewards.
 */
public record PricePolicy(SearchModel model, PriceRule rule)
    implements Policy<SearchState, SearchAction>, SearchSimulator.RuleFollower {
  @Override
  public SearchAction decide(SearchState state) {
    int period = state.period();
    if (period >= model.alternatives() || !model.isWorthExploring()) {
      return SearchAction.STOP;
    }
    if (state.keptCount() > 0
        && PriceRule.reaches(state.kept(0), rule.price(period, state.capacity()))) {
      return SearchAction.SELECT;
    }
    return model.explore(
        state, rule.type(period, state.capacity(), new StateRewards(model, state)));
  }

  @Override
  public Optional<Explanation> explain() {
    return Optional.of(
        model.isWorthExploring()
            ? rule.explain()
            : new Explanation(
                "Explore nothing: no type's discounted mean reward covers its cost."));
  }
}
