package org.dualbound.knapsack.bound;

import java.util.Optional;
import org.dualbound.api.Guarantee;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.solver.FewPathsSolver;
import org.dualbound.knapsack.solver.GreedyRatios;
import org.dualbound.knapsack.solver.PackingInstance;
import org.dualbound.knapsack.solver.Trace;

/**
 * The penalty of appendix B. It belongs to a relaxed problem, in which every item that is tried
 * earns its effective value, whether it fits or not.
 */
public final class EffectivePenalty extends RatioPenalty {
  public EffectivePenalty(PackingInstance instance) {
    super(instance, GreedyRatios.effective(instance), instance.limit());
  }

  @Override
  public double bonus(State state, Integer action, Draw draw) {
    boolean fits = instance.ruler().ticks(draw.value()) <= state.room();
    return greedy.values[action] - (fits ? instance.values()[action] : 0);
  }

  @Override
  public double bonuses(Trace trace) {
    double effective = 0;
    for (int step = 0; step < trace.length(); step++) {
      effective += greedy.values[trace.item(step)];
    }
    return effective - trace.fittedValue();
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    return Optional.of(FewPathsSolver.of(instance, limits, each -> overflowSolver(false, each)));
  }

  /**
   * Returns proposition B.2, which divides by truncated sizes. With no capacity they are all zero,
   * nothing is charged, and the proposition fails even in the mean.
   */
  @Override
  public Optional<Guarantee> guarantee() {
    if (instance.limit() == 0) {
      return Optional.empty();
    }
    double largestValue = largestValue();
    return Optional.of(
        new Guarantee("effective-greedy", path -> largestValue + largestTerm(path, false), true));
  }
}
