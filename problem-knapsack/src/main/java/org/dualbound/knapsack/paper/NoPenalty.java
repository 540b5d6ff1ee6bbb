package org.dualbound.knapsack.paper;

import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.knapsack.Covering;
import org.dualbound.knapsack.Knapsack;
import org.dualbound.knapsack.Packing;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.inner.CoverSolver;
import org.dualbound.knapsack.inner.HindsightSolver;
import org.dualbound.knapsack.simulation.FastPenalty;
import org.dualbound.knapsack.simulation.Trace;

/** Perfect information at no charge. */
record NoPenalty(Packing model) implements FastPenalty {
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
    return Optional.of(
        model instanceof Covering covering
            ? new CoverSolver(covering, false, limits)
            : new HindsightSolver((Knapsack) model, limits));
  }
}
