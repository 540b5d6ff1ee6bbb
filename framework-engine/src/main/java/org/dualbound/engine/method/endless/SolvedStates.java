package org.dualbound.engine.method.endless;

import java.util.List;
import java.util.Optional;
import org.dualbound.api.Bracket;
import org.dualbound.engine.graph.Explorer;
import org.dualbound.engine.graph.GreedyPolicy;
import org.dualbound.engine.graph.StateIndex;
import org.dualbound.engine.load.Recurrence;
import org.dualbound.engine.method.GeneralMethod.Replications;

/** What a solver proved of a model with no last period, or of one policy on it. */
interface SolvedStates<X, A> {
  Recurrence<X, A> model();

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
    List<A> actions = explorer().actions(state);
    if (actions.size() <= 1) {
      return actions.stream().findFirst();
    }
    int number = explorer().find(state);
    if (number != StateIndex.UNKNOWN && explorer().transitions().isExpanded(number)) {
      return Optional.of(actions.get(choice(number)));
    }
    return Optional.of(
        GreedyPolicy.best(actions, action -> model().lookAhead(state, action, this::ceiling)));
  }

  /** Says why the bracket is not closed, and the remedy, if it is not. */
  Optional<String> shortfall();

  /** Returns a way to sample the chosen rows' gain, if the bracket is too wide to stand for it. */
  default Optional<Replications> excursions() {
    return Optional.empty();
  }
}
