package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.Optional;
import org.dualbound.api.Explanation;
import org.dualbound.api.Policy;
import org.dualbound.api.PriceCalendar;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.jspecify.annotations.Nullable;

/** Takes the feasible decision with the best reward plus the parts' values after it, as in (3). */
final class PricedPolicy implements Policy<State, Decision> {
  private final PartValues values;
  final Decomposition parts;

  private final Spillover spillover;
  private final @Nullable Neighbours near;

  PricedPolicy(PartValues values) {
    this(values, Spillover.NONE, null);
  }

  PricedPolicy(PartValues values, Spillover spillover, @Nullable Neighbours near) {
    this.spillover = spillover;
    this.near = spillover.usual().length == 0 ? null : near;
    this.values = values;
    parts = values.parts;
  }

  @Override
  public Decision decide(State state) {
    int index = parts.index(state.period(), state.event());
    Coupling coupling = parts.layouts[parts.stages.of(state.period())].couplings[index];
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
    double[] ofActions = new double[stride];
    Spillover.Correction correction = near == null ? null : spillover.correction(values, near);
    return (period, index, states, chosen) -> {
      int stage = parts.stages.of(period);
      Layout layout = parts.layouts[stage];
      Coupling coupling = layout.couplings[index];
      Arrays.fill(gains, 0, coupling.groups() * stride, 0);
      for (int group = 0; group < coupling.groups(); group++) {
        for (int i = coupling.firstMember[group]; i < coupling.firstMember[group + 1]; i++) {
          int part = coupling.parts[i];
          StepTable table = parts.table(stage, index, i);
          values.ofActions(period, part, table, states[part], ofActions);
          for (int action = 1; action < table.actions(); action++) {
            gains[group * stride + action] += ofActions[action] - ofActions[0];
          }
        }
      }
      if (correction != null && coupling.groups() > 0 && gains[1] > Double.NEGATIVE_INFINITY) {
        gains[1] -= correction.of(period, coupling.parts, states);
      }
      allocator.choose(
          coupling, gains, stride, values.prices[stage], layout.budgetsAt[index], chosen);
    };
  }

  @Override
  public Optional<Explanation> explain() {
    Explanation table =
        parts.model.explain(values).orElseGet(() -> new PriceSheet(values).explanation());
    String more =
        near == null
            ? ""
            : " The policy also lowers a price when those that it is sold with are unusually scarce, and raises it when they are plentiful; 'decide' gives its exact answers.";
    return Optional.of(new Explanation(table.summary() + more, table.columns(), table.rows()));
  }

  @Override
  public Optional<PriceCalendar> calendar() {
    return parts.model.calendar(values);
  }
}
