package org.dualbound.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dualbound.api.Bracket;
import org.dualbound.api.Policy;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Draw;
import org.dualbound.search.SearchAction.Explore;
import org.dualbound.search.solver.SearchSimulator;

/** The value of a bundled policy, with no sampling. */
final class SearchPolicyValue {
  /** A step may look at every kept reward. This many looks take about 0.1 s. */
  private static final long MOST_LOOKS = 3_000_000;

  /** Kept rewards of many values multiply the states, so a wide period ends the attempt early. */
  private static final int MOST_STATES_PER_PERIOD = 3_000;

  private SearchPolicyValue() {}

  static Optional<Bracket> of(SearchModel model, Policy<SearchState, SearchAction> policy) {
    return policy instanceof SearchSimulator.RuleFollower follower && follower.model().equals(model)
        ? follower.rule().optimalValue().or(() -> byRecursion(model, policy))
        : Optional.empty();
  }

  /** Carries the law of the state forward, unless it grows too wide or a reward is continuous. */
  private static Optional<Bracket> byRecursion(
      SearchModel model, Policy<SearchState, SearchAction> policy) {
    Map<SearchState, Double> masses = Map.of(model.start(), 1.0);
    double total = 0;
    double rounding = 0;
    long looks = 0;
    for (int period = 0; !masses.isEmpty(); period++) {
      Map<SearchState, Double> later = new LinkedHashMap<>();
      for (Map.Entry<SearchState, Double> entry : masses.entrySet()) {
        for (SearchState state = entry.getKey(); !model.isFinal(state); ) {
          SearchAction action = policy.decide(state);
          double term =
              entry.getValue()
                  * model.presentValue(period)
                  * model.reward(state, action, Draw.EMPTY);
          total += term;
          rounding += Math.ulp(total) + (period + 2) * Math.ulp(term);
          if (action instanceof Explore explore) {
            List<Atom> atoms =
                model.sources().get(explore.alternative()).support().orElse(List.of());
            looks +=
                (atoms.size() + model.types().size()) * (10L + state.keptCount() + period / 64);
            if (atoms.isEmpty() || looks > MOST_LOOKS || later.size() > MOST_STATES_PER_PERIOD) {
              return Optional.empty();
            }
            // A rule does not ask which types were explored, so states need not differ in that.
            for (Atom atom : atoms) {
              later.merge(
                  state.afterExploring(period, atom.value()),
                  entry.getValue() * atom.probability(),
                  Double::sum);
            }
            break;
          }
          state = model.next(state, action, Draw.EMPTY);
        }
      }
      masses = later;
    }
    return Optional.of(new Bracket(total - rounding, total + rounding));
  }
}
