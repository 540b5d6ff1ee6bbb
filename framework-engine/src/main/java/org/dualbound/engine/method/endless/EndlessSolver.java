package org.dualbound.engine.method.endless;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.Explorer;
import org.dualbound.engine.load.Recurrence;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how to solve a model with no last period, or a policy on it. Meeting every state proves
 * most, but whether that can be done is known only by trying.
 *
 * @param rule gives a policy's one action; null to offer all actions
 * @param ceiling a discounted gain that no policy exceeds from a state
 * @param cutoff the solver may stop once the gain is proven to be less than this
 */
record EndlessSolver<X, A>(
    Recurrence<X, A> model,
    @Nullable Function<X, List<A>> rule,
    ToDoubleFunction<X> ceiling,
    Budget budget,
    int callWork,
    double cutoff) {
  /** Models that take no more work than this to explore are never searched in part. */
  private static final long SMALL_MODEL = 50_000_000;

  /** While a search runs, it goes on trying to meet every state with one part in so many. */
  private static final int SEARCH_PARTS = 16;

  /**
   * Brackets the best gain.
   *
   * @param likelyFinite whether to try for every state before anything else
   */
  SolvedStates<X, A> solve(boolean likelyFinite) {

    boolean average = model.horizon().isAverage();
    boolean searchable = !average && Double.isFinite(model.declaredGain(model.initial()).upper());
    Explorer<X, A> all = explorer();
    if (all.close(likelyFinite || !searchable ? Long.MAX_VALUE : SMALL_MODEL)) {
      return iterate(all);
    }
    if (searchable) {
      return search(all);
    }
    throw average
        ? budget.refusal(
            "The long-run average", "use a discount, which needs only the states that matter")
        : budget.refusal(
            "The discounted value",
            "let the model limit what lies beyond them in periodRewardRange(), as by saying that costs are never negative");
  }

  private SolvedStates<X, A> search(Explorer<X, A> all) {
    GuidedSearch<X, A> search = new GuidedSearch<>(model, explorer(), ceiling, budget);
    do {
      if (budget.isSpent() || search.gain().upper() < cutoff) {
        return search;
      }
      if (search.explorer().isClosed()) {
        return iterate(search.explorer());
      }
      if (all.close(budget.spent() / SEARCH_PARTS)) {
        return iterate(all);
      }
    } while (search.improve());
    // Only an end to the states can now spare the run its sampling.
    boolean worthTrying = search.excursions().isPresent() && rule == null;
    return worthTrying && all.close(Long.MAX_VALUE) ? iterate(all) : search;
  }

  private SolvedStates<X, A> iterate(Explorer<X, A> closed) {
    return new ValueIteration<>(model, closed, ceiling, budget, cutoff);
  }

  private Explorer<X, A> explorer() {
    return new Explorer<>(model, rule, budget, callWork);
  }
}
