package org.dualbound.engine.method.learning.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.PathCursor;
import org.jspecify.annotations.Nullable;

/**
 * Solves a store's inner problem (5) exactly, on arrays: the market has one state in each period of
 * a path.
 */
final class StoreSearch<M, L, A> implements InnerSolver {
  private final Store<M, L, A> store;
  private final @Nullable StorePenalty<M, L, A> penalty;
  private final PathCursor cursor;
  private final int samples;
  private final double outward;
  private final Store<M, L, A>.Recursion recursion;
  private final double[] charges;
  private final double[] values;

  /**
   * Serves one thread.
   *
   * @param penalty null for the perfect-information bound
   */
  StoreSearch(
      Store<M, L, A> store,
      @Nullable StorePenalty<M, L, A> penalty,
      PathCursor cursor,
      int samples) {
    this.store = store;
    this.penalty = penalty;
    this.cursor = cursor;
    this.samples = samples;
    outward = (3.0 * store.periods + 4) * Math.ulp(0.5);
    recursion = store.new Recursion(outward);
    charges = store.newValues();
    values = store.newValues();
  }

  @Override
  public InnerResult solve(double[] path) {
    List<M> markets = new ArrayList<>(List.of(store.model.initialMarket()));
    for (int period = 0; period < store.periods; period++) {
      markets.add(store.next(period, markets.get(period), cursor.draw(period)));
    }
    Arrays.fill(values, 0);
    for (int period = store.periods - 1; period >= 0; period--) {
      int count = store.levels.get(period + 1).size();
      Arrays.fill(charges, 0, count, 0);
      if (penalty != null) {
        int source = period;
        Outcomes draws =
            store.sources.outcomes(period).orElseGet(() -> cursor.nestedSamples(source, samples));
        double[] mean = penalty.mean(period, markets.get(period), draws);
        double[] surprise = penalty.evaluator(period + 1).at(markets.get(period + 1));
        Arrays.setAll(surprise, term -> surprise[term] - mean[term]);
        penalty.values.addAll(period + 1, 1, surprise, charges);
      }
      for (int level = 0; level < count; level++) {
        charges[level] =
            store.discount * (values[level] - charges[level] + outward * Math.abs(charges[level]));
      }
      recursion.step(period, markets.get(period), charges, values);
    }
    return InnerResult.solved(store.model.sense().sign() * values[0] + 0.0);
  }
}
