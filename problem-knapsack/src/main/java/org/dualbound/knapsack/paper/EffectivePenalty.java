package org.dualbound.knapsack.paper;

import java.util.Optional;
import org.dualbound.api.Guarantee;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.knapsack.Knapsack;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.inner.OverflowSolver;
import org.dualbound.knapsack.simulation.Trace;

/**
 * The penalty of appendix B. It belongs to a relaxed problem, in which every item that is tried
 * earns its effective value, whether it fits or not.
 */
final class EffectivePenalty extends RatioPenalty {
  private final Knapsack model;
  private final OverflowSolver.Objective objective;

  EffectivePenalty(Knapsack model) {
    super(Ranking.effective(model), model.capacity());
    this.model = model;
    objective = objective(model, false);
  }

  @Override
  public double bonus(State state, Integer action, Draw draw) {
    return ranking.values[action] - model.reward(state, action, draw);
  }

  @Override
  public double bonuses(Trace trace) {
    double effective = 0;
    for (int step = 0; step < trace.length(); step++) {
      effective += ranking.values[trace.item(step)];
    }
    return effective - trace.fittedValue();
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    return Optional.of(solver(model, objective, limits));
  }

  /**
   * Returns proposition B.2, which divides by truncated sizes. With no capacity they are all zero,
   * nothing is charged, and the proposition fails even in the mean.
   */
  @Override
  public Optional<Guarantee> guarantee() {
    if (model.capacity() == 0) {
      return Optional.empty();
    }
    double largestValue = largestValue();
    return Optional.of(
        new Guarantee("effective-greedy", path -> largestValue + largestTerm(path, false), true));
  }
}
