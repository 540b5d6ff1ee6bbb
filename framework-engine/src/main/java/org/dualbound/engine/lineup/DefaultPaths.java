package org.dualbound.engine.lineup;

import java.util.Comparator;
import org.dualbound.api.Penalty;
import org.dualbound.engine.discovery.Plugin;

/**
 * How many paths to run when the user sets no number.
 *
 * @param penalty the id of the penalty that asks for the fewest
 */
public record DefaultPaths(long paths, String penalty) {
  /** The generic search's budget for a run and each penalty, in its own units of cost. */
  private static final long BUDGET = 10_000_000_000L;

  private static final long LEAST_SEARCHED_PATHS = 100;

  /** Counts work and never time, so that every machine runs the same paths. */
  public static <S, V, A> DefaultPaths of(Lineup<S, V, A> lineup) {
    return lineup.penalties().stream()
        .map(penalty -> new DefaultPaths(paths(lineup, penalty), penalty.id()))
        .min(Comparator.comparingLong(DefaultPaths::paths))
        .orElseThrow();
  }

  private static <S, V, A> long paths(Lineup<S, V, A> lineup, Plugin<Penalty<S, A>> penalty) {
    long asked = Math.max(2, penalty.call("being set up", penalty.value()::defaultPaths));
    if (Lineup.hasSolver(penalty, lineup.settings())) {
      return asked;
    }
    long cost = lineup.loaded().trialSearch(penalty, lineup.settings()).cost();
    return Math.min(asked, Math.max(LEAST_SEARCHED_PATHS, BUDGET / cost / 100 * 100));
  }
}
