package org.dualbound.engine.lineup;

import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.engine.Settings;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.model.LoadedModel;

/**
 * How many paths to run when the user sets no number. It counts work and never time, so that every
 * machine runs the same paths.
 *
 * @param penalty the id of the penalty that asks for the fewest
 */
public record DefaultPaths(long paths, String penalty) {
  /** The number when no bound asks for another. */
  public static final long USUAL = 10_000;

  /** The generic search's budget for a run and each penalty, in its own units of cost. */
  private static final long BUDGET = 10_000_000_000L;

  private static final long LEAST_SEARCHED_PATHS = 100;

  /**
   * Returns what a penalty asks for. If it relies on the generic search, one path is solved.
   *
   * @throws LimitException if that search would prove nothing, or is too large
   */
  static <S, V, A> DefaultPaths of(
      LoadedModel<S, V, A> loaded, Plugin<Penalty<S, A>> penalty, Settings settings) {
    long paths = Math.max(2, penalty.call("being set up", penalty.value()::defaultPaths));
    if (!Lineup.hasSolver(penalty, settings)) {
      loaded.requireSearchable(penalty);
      long cost = loaded.trialSearch(penalty, settings).cost();
      paths = Math.min(paths, Math.max(LEAST_SEARCHED_PATHS, BUDGET / cost / 100 * 100));
    }
    return new DefaultPaths(paths, penalty.id());
  }
}
