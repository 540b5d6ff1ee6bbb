package org.dualbound.search.policy;

import java.util.ArrayList;
import java.util.List;
import org.dualbound.api.Explanation;
import org.dualbound.search.AlternativeType;
import org.dualbound.search.SearchModel;
import org.dualbound.search.solver.KeptRewards;
import org.dualbound.search.solver.PriceRule;
import org.dualbound.search.solver.recall.RecallValues;
import org.dualbound.search.solver.recall.WorthSlopes;

/** The greedy rule (3) for {@link RecallValues}. With one type it is optimal, up to the grid. */
public final class RecallPrices implements PriceRule {
  private static final int MOST_PERIODS = 5;
  private static final int MOST_CAPACITIES = 4;

  private final SearchModel model;
  private final RecallValues values;
  private final KeptRewards nothing;

  /** Creates the rule from the model's value function. */
  public RecallPrices(SearchModel model, RecallValues values) {
    this.model = model;
    this.values = values;
    this.nothing = new StateRewards(model, model.start());
  }

  @Override
  public double price(int period, int capacity) {
    return values.price(period, capacity);
  }

  @Override
  public boolean looksAtKept() {
    return model.types().size() > 1;
  }

  @Override
  public int type(int period, int capacity) {
    return type(period, capacity, nothing);
  }

  @Override
  public int type(int period, int capacity, KeptRewards kept) {
    if (!looksAtKept()) {
      return 0;
    }
    List<AlternativeType> types = model.types();
    WorthSlopes slopes = values.after(period + 1);
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int type = 0; type < types.size(); type++) {
      double value =
          model.discount() * slopes.expectedGain(capacity, kept, type) - types.get(type).cost();
      if (value > most) {
        best = type;
        most = value;
      }
    }
    return best;
  }

  @Override
  public Explanation explain() {
    // The last period needs no price: whatever fits is selected then.
    int periods = Math.max(1, model.alternatives() - 1);
    int[] capacities = PriceList.spread(model.capacity(), MOST_CAPACITIES);
    List<List<Object>> rows = new ArrayList<>();
    for (int period : PriceList.spread(periods, MOST_PERIODS)) {
      for (int i = capacities.length - 1; i >= 0; i--) {
        int left = capacities[i];
        if (left > model.capacity() - period) {
          String type = model.types().get(type(period - 1, left)).name();
          rows.add(List.of(period, left, type, price(period, left)));
        }
      }
    }
    boolean sampled = periods > MOST_PERIODS || model.capacity() > MOST_CAPACITIES;
    return new Explanation(
        "While capacity is left, explore one alternative a period. Then select the best reward"
            + " seen and not yet selected, new or old, for as long as it reaches the price for"
            + " that period and the capacity left. After the last period, select the best that fit."
            + (looksAtKept()
                ? " The type shown is for when there is nothing to fall back on; good rewards in"
                    + " hand can tip the choice to a cheaper or riskier type."
                : "")
            + (sampled ? " The table shows a sample of the periods and capacities." : ""),
        List.of("period", "capacity left", "explore", "reservation price"),
        rows);
  }
}
