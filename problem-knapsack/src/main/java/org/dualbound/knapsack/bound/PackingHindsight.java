package org.dualbound.knapsack.bound;

import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Penalty;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.solver.FewPathsSolver;
import org.dualbound.knapsack.solver.PackingInstance;
import org.dualbound.knapsack.solver.Trace;
import org.dualbound.knapsack.solver.TracePenalty;

/** Perfect information at no charge. */
public record PackingHindsight(PackingInstance instance)
    implements Penalty<State, Integer>, TracePenalty {
  @Override
  public double continuation(State state, Integer action, Draw draw) {
    return 0;
  }

  @Override
  public OptionalDouble expectedContinuation(State state, Integer action) {
    return OptionalDouble.of(0);
  }

  @Override
  public double charges(Trace trace, double[] path) {
    return 0;
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    return Optional.of(FewPathsSolver.of(instance, limits, instance::hindsight));
  }
}
