package org.dualbound.knapsack;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dualbound.api.Bracket;
import org.dualbound.api.Policy;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Draw;
import org.dualbound.knapsack.exact.OrderConvolution;
import org.dualbound.knapsack.solver.TracePolicy;

/** The value of a bundled policy, with no sampling. */
final class PackingPolicyValue {
  /** A decision may look at every item. This many looks take about 0.1 s. */
  private static final long MOST_LOOKS = 4_000_000;

  /** Sizes off a lattice double the states at each step, so a wide step ends the attempt early. */
  private static final int MOST_STATES_PER_STEP = 3_000;

  private PackingPolicyValue() {}

  static Optional<Bracket> of(Packing model, Policy<State, Integer> policy) {
    if (!(policy instanceof FixedOrder fixed) || model.isFinal(model.start())) {
      boolean known = policy instanceof TracePolicy || model.isFinal(model.start());
      return known ? byRecursion(model, policy) : Optional.empty();
    }
    int[] order = fixed.order().stream().mapToInt(Integer::intValue).toArray();
    Optional<Bracket> convolved = OrderConvolution.of(model.instance, order);
    return convolved
        .filter(bracket -> bracket.width() == 0)
        .or(() -> byRecursion(model, policy))
        .or(() -> convolved);
  }

  /**
   * Carries the law of the state forward, unless the states are too many or a size is continuous.
   * The policy must finish on fallbacks once it has used one.
   */
  private static Optional<Bracket> byRecursion(Packing model, Policy<State, Integer> policy) {
    Map<State, Double> masses =
        model.isFinal(model.start()) ? Map.of() : Map.of(model.start(), 1.0);
    double total = 0;
    long looks = 0;
    while (!masses.isEmpty()) {
      Map<State, Double> later = new LinkedHashMap<>();
      for (Map.Entry<State, Double> entry : masses.entrySet()) {
        State state = entry.getKey();
        int action = policy.decide(state);
        if (action == model.items().size()) {
          total += entry.getValue() * model.instance.costToFinish(state.room());
          continue;
        }
        List<Atom> atoms = model.sources().get(action).support().orElse(List.of());
        looks += model.items().size() + 10L * atoms.size();
        if (atoms.isEmpty() || looks > MOST_LOOKS || later.size() > MOST_STATES_PER_STEP) {
          return Optional.empty();
        }
        for (Atom atom : atoms) {
          double mass = entry.getValue() * atom.probability();
          Draw draw = Draw.of(atom.value());
          total += mass * model.reward(state, action, draw);
          State next = model.next(state, action, draw);
          if (!model.isFinal(next)) {
            later.merge(next, mass, Double::sum);
          }
        }
      }
      masses = later;
    }
    return Optional.of(Bracket.exactly(total));
  }
}
