package org.dualbound.engine.method.coupled;

import org.dualbound.api.Policy;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.engine.graph.Obligations;

/** Asks a user's policy, and holds its decision to the links. One thread uses it. */
final class CheckedRule implements CoupledSimulator.Rule {
  private final Decomposition parts;
  private final Policy<State, Decision> policy;

  CheckedRule(Decomposition parts, Policy<State, Decision> policy) {
    this.parts = parts;
    this.policy = policy;
  }

  @Override
  public void choose(int period, int index, int[] states, int[] chosen) {
    State state = State.of(period, parts.layouts[parts.stages.of(period)].events[index], states);
    Decision decision = policy.decide(state);
    if (decision == null || !isFeasible(decision, period, index, states, chosen)) {
      throw new IllegalStateException(
          "It chose %s, which is not feasible. Keep every link, and act only where a part allows it."
              .formatted(Obligations.step(state, String.valueOf(decision))));
    }
  }

  private boolean isFeasible(Decision decision, int period, int index, int[] states, int[] chosen) {
    Coupling coupling = parts.layouts[parts.stages.of(period)].couplings[index];
    int active = 0;
    for (int group = 0; group < coupling.groups(); group++) {
      int action = decision.action(coupling.parts[coupling.firstMember[group]]);
      for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
        int part = coupling.parts[i];
        if (decision.action(part) != action
            || !parts.table(parts.stages.of(period), index, i).allows(states[part], action)) {
          return false;
        }
      }
      chosen[group] = action;
      active += action == 0 ? 0 : coupling.size(group);
    }
    for (int budget = 0; budget < coupling.budgets.length; budget++) {
      double used = 0;
      for (Coupling.Use use : coupling.usesOfBudget[budget]) {
        used += use.amounts()[chosen[use.group()]];
      }
      if (!coupling.budgets[budget].covers(used)) {
        return false;
      }
    }
    return active == decision.active();
  }
}
