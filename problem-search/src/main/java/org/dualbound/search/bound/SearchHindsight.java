package org.dualbound.search.bound;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.Bracket;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.search.SearchModel;
import org.dualbound.search.SearchState;
import org.dualbound.search.solver.OrderStatistics;
import org.dualbound.search.solver.SearchInstance;
import org.dualbound.search.solver.Trajectory;

/** Perfect information (23): explore and select the most profitable alternatives, best first. */
public final class SearchHindsight extends SearchPenalty {
  private final SearchInstance instance;

  /** Creates the penalty that charges nothing. */
  public SearchHindsight(SearchModel model, SearchInstance instance) {
    super(model);
    this.instance = instance;
  }

  @Override
  protected double gain(SearchState state, double reward) {
    return 0;
  }

  @Override
  protected double expectedGain(SearchState state, int type) {
    return 0;
  }

  @Override
  protected ToDoubleFunction<Trajectory> charges() {
    return trajectory -> 0;
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    double[] profits = new double[model.sources().size()];
    LargestRewards ranking = new LargestRewards(profits.length, model.capacity());
    return Optional.of(
        path -> {
          int periods = model.alternatives();
          for (int type = 0; type < model.types().size(); type++) {
            double cost = model.types().get(type).cost();
            for (int i = type * periods; i < (type + 1) * periods; i++) {
              profits[i] = Math.max(0, model.discount() * path[i] - cost);
            }
          }
          double[] best = ranking.largest(profits, Double.POSITIVE_INFINITY);
          double total = 0;
          for (int period = 0; period < model.capacity(); period++) {
            total += model.presentValue(period) * best[period];
          }
          return InnerResult.solved(total);
        });
  }

  @Override
  public OptionalDouble exactBound() {
    return OrderStatistics.meanSum(instance, instance.types.get(0).cost(), Double.POSITIVE_INFINITY)
        .filter(Bracket::isExact)
        .stream()
        .mapToDouble(Bracket::upper)
        .findAny();
  }
}
