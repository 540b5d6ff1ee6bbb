package org.dualbound.knapsack.bound;

import java.util.Optional;
import org.dualbound.api.Guarantee;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.knapsack.solver.CoverSolver;
import org.dualbound.knapsack.solver.FewPathsSolver;
import org.dualbound.knapsack.solver.GreedyRatios;
import org.dualbound.knapsack.solver.PackingInstance;

/** The penalty of sections 3.3 and 3.5, with the guarantees (10) and (13). */
public final class LinearPenalty extends RatioPenalty {
  public LinearPenalty(PackingInstance instance) {
    super(instance, GreedyRatios.plain(instance), Double.POSITIVE_INFINITY);
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    return Optional.of(FewPathsSolver.of(instance, limits, this::solverOfOnePath));
  }

  private InnerSolver solverOfOnePath(SolverLimits limits) {
    return instance.isCovering()
        ? CoverSolver.linear(instance, limits)
        : overflowSolver(true, limits);
  }

  @Override
  public Optional<Guarantee> guarantee() {
    if (instance.isCovering()) {
      double fallback = instance.fallbackCost();
      return Optional.of(
          new Guarantee("greedy", path -> Math.max(fallback, largestTerm(path, false)), true));
    }
    double largestValue = largestValue();
    return Optional.of(
        new Guarantee("greedy", path -> largestValue + largestTerm(path, true), true));
  }
}
