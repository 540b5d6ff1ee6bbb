package org.dualbound.engine.stationary;

import java.util.function.ToDoubleFunction;
import org.dualbound.api.StationaryModel;

/**
 * Chooses how to solve a model with no last period, or a policy on it. Meeting every state proves
 * most, but whether that can be done is known only by trying.
 *
 * @param ceiling a discounted gain that no policy exceeds from a state
 * @param cutoff the solver may stop once the gain is proven to be less than this
 */
record EndlessSolver<X, A>(
    Dynamics<X, A> dynamics, ToDoubleFunction<X> ceiling, Effort effort, double cutoff) {
  /** Models that take no more work than this to explore are never searched in part. */
  private static final long SMALL_MODEL = 30_000_000;

  /** While a search runs, it goes on trying to meet every state with one part in so many. */
  private static final int SEARCH_PARTS = 16;

  /**
   * Brackets the best gain.
   *
   * @param likelyFinite whether to try for every state before anything else
   */
  SolvedStates<X, A> solve(boolean likelyFinite) {
    StationaryModel<X, A> model = dynamics.model();
    boolean average = model.horizon().isAverage();
    boolean searchable =
        !average && Double.isFinite(dynamics.declaredGain(model.initial()).upper());
    Explorer<X, A> all = new Explorer<>(dynamics, effort);
    if (all.close(likelyFinite || !searchable ? Long.MAX_VALUE : SMALL_MODEL)) {
      return iterate(all);
    }
    if (searchable) {
      return search(all);
    }
    throw average
        ? effort.refusal(
            "The long-run average", "use a discount, which needs only the states that matter")
        : effort.refusal(
            "The discounted value",
            "let the model limit what lies beyond them in periodRewardRange(), as by saying that costs are never negative");
  }

  private SolvedStates<X, A> search(Explorer<X, A> all) {
    GuidedSearch<X, A> search = new GuidedSearch<>(dynamics, ceiling, effort);
    do {
      if (effort.isSpent() || search.gain().upper() < cutoff) {
        return search;
      }
      if (search.explorer().isClosed()) {
        return iterate(search.explorer());
      }
      if (all.close(effort.spent() / SEARCH_PARTS)) {
        return iterate(all);
      }
    } while (search.improve());
    // Only an end to the states can now spare the run its sampling.
    boolean worthTrying = search.excursions().isPresent() && dynamics.offersChoice();
    return worthTrying && all.close(Long.MAX_VALUE) ? iterate(all) : search;
  }

  private SolvedStates<X, A> iterate(Explorer<X, A> closed) {
    return new ValueIteration<>(closed, ceiling, effort, cutoff);
  }
}
