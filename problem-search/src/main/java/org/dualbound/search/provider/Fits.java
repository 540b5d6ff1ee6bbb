package org.dualbound.search.provider;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.dualbound.search.SearchModel;
import org.dualbound.search.paper.CapacityPrices;
import org.dualbound.search.paper.TimePrices;
import org.dualbound.search.recall.RecallValues;

/**
 * Computes what a policy and a penalty share once for each model. It holds both the model and the
 * result weakly, since a result may refer to its model, so nothing outlives its users.
 */
final class Fits<T> {
  static final Fits<CapacityPrices> CAPACITY_PRICES = new Fits<>(CapacityPrices::new);
  static final Fits<TimePrices> TIME_PRICES = new Fits<>(TimePrices::new);
  static final Fits<RecallValues> RECALL_VALUES = new Fits<>(RecallValues::of);

  private final Function<SearchModel, T> fit;
  private final Map<SearchModel, WeakReference<T>> results = new WeakHashMap<>();

  private Fits(Function<SearchModel, T> fit) {
    this.fit = fit;
  }

  synchronized T of(SearchModel model) {
    WeakReference<T> known = results.get(model);
    T result = known == null ? null : known.get();
    if (result == null) {
      result = fit.apply(model);
      results.put(model, new WeakReference<>(result));
    }
    return result;
  }
}
