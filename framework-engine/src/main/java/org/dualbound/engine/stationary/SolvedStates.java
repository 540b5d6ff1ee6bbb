package org.dualbound.engine.stationary;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dualbound.api.Bracket;

/** What a solver proved of a model with no last period, or of one policy on it. */
interface SolvedStates<X, A> {
  Explorer<X, A> explorer();

  /** Returns limits on the best gain from the start. The chosen rows reach the lower one. */
  Bracket gain();

  /** Returns the row chosen in an expanded state. */
  int choice(int state);

  /** Returns a discounted gain that no policy exceeds from this state, which may be any state. */
  double ceiling(X state);

  /**
   * Returns the chosen action; outside the expanded states, the best against the ceilings. It is
   * empty if the path has ended.
   */
  default Optional<A> action(X state) {
    Dynamics<X, A> dynamics = explorer().dynamics();
    List<A> actions = dynamics.actions(state);
    if (actions.size() <= 1) {
      return actions.stream().findFirst();
    }
    int number = explorer().find(state);
    if (number != Explorer.UNKNOWN && explorer().transitions().isExpanded(number)) {
      return Optional.of(actions.get(choice(number)));
    }
    return actions.stream()
        .map(action -> Map.entry(action, dynamics.lookAhead(state, action, this::ceiling)))
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /** Says why the bracket is not closed, and the remedy, if it is not. */
  Optional<String> shortfall();

  /** Returns a way to sample the chosen rows' gain, if the bracket is too wide to stand for it. */
  default Optional<Excursions<X, A>> excursions() {
    return Optional.empty();
  }
}
