package org.dualbound.search.paper;

import java.util.List;
import org.dualbound.search.AlternativeType;
import org.dualbound.search.SearchModel;

/**
 * The most profitable way to explore for a period, if only a reward's excess over a price counts.
 *
 * @param type the best type; the earliest of equals
 * @param profit its discounted mean excess less its cost
 */
record Exploration(int type, double profit) {
  static Exploration at(SearchModel model, double price) {
    List<AlternativeType> types = model.types();
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < types.size(); i++) {
      double profit = model.discount() * types.get(i).expectedExcess(price) - types.get(i).cost();
      if (profit > most) {
        best = i;
        most = profit;
      }
    }
    return new Exploration(best, most);
  }
}
