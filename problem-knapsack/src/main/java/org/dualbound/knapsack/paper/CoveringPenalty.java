package org.dualbound.knapsack.paper;

import java.util.Optional;
import org.dualbound.api.Guarantee;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.knapsack.Covering;
import org.dualbound.knapsack.inner.CoverSolver;

/** The covering penalty of section 3.5, with the guarantee (13). */
final class CoveringPenalty extends RatioPenalty {
  private final Covering model;

  CoveringPenalty(Covering model) {
    super(Ranking.plain(model), Double.POSITIVE_INFINITY);
    this.model = model;
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    return Optional.of(new CoverSolver(model, true, limits));
  }

  @Override
  public Optional<Guarantee> guarantee() {
    return Optional.of(
        new Guarantee(
            "greedy", path -> Math.max(model.fallbackCost(), largestTerm(path, false)), true));
  }
}
