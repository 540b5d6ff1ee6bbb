package org.dualbound.knapsack.paper;

import java.util.Optional;
import org.dualbound.api.Guarantee;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.knapsack.Knapsack;
import org.dualbound.knapsack.inner.OverflowSolver;

/** The knapsack penalty of section 3.3, with the guarantee (10). */
final class LinearPenalty extends RatioPenalty {
  private final Knapsack model;
  private final OverflowSolver.Objective objective;

  LinearPenalty(Knapsack model) {
    super(Ranking.plain(model), Double.POSITIVE_INFINITY);
    this.model = model;
    objective = objective(model, true);
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    return Optional.of(solver(model, objective, limits));
  }

  @Override
  public Optional<Guarantee> guarantee() {
    double largestValue = largestValue();
    return Optional.of(
        new Guarantee("greedy", path -> largestValue + largestTerm(path, true), true));
  }
}
