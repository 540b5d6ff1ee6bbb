package org.dualbound.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A rule for acting. It is handed a view and never a path, so it cannot read an unrevealed draw.
 *
 * <p>A policy is called from many threads and for many paths in any order. Its decision must depend
 * on the view alone, so a run refuses one that remembers earlier calls or has a generator of its
 * own. To draw random numbers, use {@link #randomized}.
 *
 * @param <V> what the policy sees; for a {@link Model}, the state
 * @param <A> the action
 */
@FunctionalInterface
public interface Policy<V, A> {
  /**
   * Returns a family of policies, such as one for each base-stock level, of which a run takes the
   * best. Give it to a study, or return it from a provider.
   *
   * @param parameters what sets the members apart; the result names the best by its text
   */
  static <T, V, A> Policy<V, A> bestOf(List<T> parameters, Function<T, Policy<V, A>> member) {
    Map<String, Policy<V, A>> members = new LinkedHashMap<>();
    for (T parameter : parameters) {
      if (members.put(String.valueOf(parameter), member.apply(parameter)) != null) {
        throw new IllegalArgumentException(
            "Two members of a family are called " + parameter + ". Give parameters that differ.");
      }
    }
    return new PolicyFamily<>(members);
  }

  /** Returns a policy that draws random numbers, as in {@code (view, random) -> ...}. */
  static <V, A> Policy<V, A> randomized(RandomizedPolicy<V, A> rule) {
    return rule;
  }

  /** Returns a feasible action. It is not called once the path has ended. */
  A decide(V view);

  /** Says what the policy does, so that a reader can follow it. */
  default Optional<Explanation> explain() {
    return Optional.empty();
  }

  /** Says when its tasks start and end, if it schedules any. It is asked once, after a run. */
  default Optional<Timeline> timeline() {
    return Optional.empty();
  }

  /** Says how continuous numbers of the state move over time, for the report. */
  default List<StateProfile> profiles() {
    return List.of();
  }

  /** Returns its prices by date, if it has such. */
  default Optional<PriceCalendar> calendar() {
    return Optional.empty();
  }
}
