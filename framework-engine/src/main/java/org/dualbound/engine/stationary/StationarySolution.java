package org.dualbound.engine.stationary;

import java.util.List;
import java.util.Optional;
import org.dualbound.api.Bracket;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;
import org.dualbound.engine.result.Solution;

/** A solved stationary model, with all that a run takes from it. Figures are the model's own. */
interface StationarySolution<X, A> {
  Solution solution();

  Policy<At<X>, A> policy();

  Penalty<At<X>, A> penalty();

  /** Returns proven limits on a policy's value, unless it is to be sampled. */
  Optional<Bracket> value(Policy<At<X>, A> policy);

  /** Picks the best of some policies, unless the engine should. */
  Optional<Policy<At<X>, A>> best(List<Policy<At<X>, A>> members);

  /** Returns what stands in for stepping, where a path does not hold every period's draw. */
  default Optional<Simulator> simulator(Policy<At<X>, A> policy) {
    return Optional.empty();
  }
}
