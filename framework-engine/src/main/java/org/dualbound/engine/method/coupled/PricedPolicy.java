package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.Optional;
import org.dualbound.api.Explanation;
import org.dualbound.api.Policy;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;

/** Takes the feasible decision with the best reward plus the parts' values after it, as in (3). */
final class PricedPolicy implements Policy<State, Decision> {
  private final PartValues values;
  final Decomposition parts;

  PricedPolicy(PartValues values) {
    this.values = values;
    parts = values.parts;
  }

  @Override
  public Decision decide(State state) {
    int index = parts.index(state.period(), state.event());
    Coupling coupling = parts.layouts[state.period()].couplings[index];
    int[] chosen = new int[coupling.groups()];
    rule().choose(state.period(), index, state.parts(), chosen);
    int[] actions = new int[parts.parts];
    for (int group = 0; group < chosen.length; group++) {
      for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
        actions[coupling.parts[i]] = chosen[group];
      }
    }
    return Decision.of(actions);
  }

  /** Returns the same policy on arrays, for one thread. */
  CoupledSimulator.Rule rule() {
    Allocator allocator = new Allocator();
    int stride = parts.mostActions;
    double[] gains = new double[parts.parts * stride];
    return (period, index, states, chosen) -> {
      Layout layout = parts.layouts[period];
      Coupling coupling = layout.couplings[index];
      Arrays.fill(gains, 0, coupling.groups() * stride, 0);
      for (int group = 0; group < coupling.groups(); group++) {
        for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
          int part = coupling.parts[i];
          StepTable table = parts.table(period, index, i);
          double passive = values.ofAction(period, part, table, states[part], 0);
          for (int action = 1; action < table.actions(); action++) {
            gains[group * stride + action] +=
                values.ofAction(period, part, table, states[part], action) - passive;
          }
        }
      }
      allocator.choose(
          coupling, gains, stride, values.prices[period], layout.budgetsAt[index], chosen);
    };
  }

  @Override
  public Optional<Explanation> explain() {
    return Optional.of(new PriceSheet(values).explanation());
  }
}
