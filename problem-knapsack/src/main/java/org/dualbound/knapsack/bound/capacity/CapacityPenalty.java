package org.dualbound.knapsack.bound.capacity;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.bound.FallbacksLastPenalty;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.MeanSizeProgram;
import org.dualbound.knapsack.solver.Trace;

/**
 * The penalty whose Q comes from {@link CapacityValues}. A step gains at most its price on those
 * values, so the first room's value plus the path's {@link PathPriceBound} bounds the inner
 * problem.
 */
public final class CapacityPenalty extends FallbacksLastPenalty {
  private final MeanSizeProgram program;
  private final CapacityValues values;

  public CapacityPenalty(ItemKinds kinds, RandomGenerator training) {
    super(kinds);
    program = new MeanSizeProgram(kinds);
    values = CapacityFit.of(kinds, program, training);
  }

  @Override
  public double continuation(State state, Integer action, Draw draw) {
    return isFallback(action)
        ? 0
        : kinds.sign() * outcome(state.room(), kinds.kindOf(action), draw.value());
  }

  private double outcome(long room, int kind, double size) {
    double departure = Math.min(size, program.length) - program.means[kind];
    return values.outcome(room, kind, size) - values.prices.tilts[kind] * departure;
  }

  @Override
  public OptionalDouble expectedContinuation(State state, Integer action) {
    return OptionalDouble.of(
        isFallback(action)
            ? 0
            : kinds.sign() * values.meanOutcome(state.room(), kinds.kindOf(action)));
  }

  @Override
  public double charges(Trace trace, double[] path) {
    double total = 0;
    for (int step = 0; step < trace.length(); step++) {
      int kind = kinds.kindOf(trace.item(step));
      long room = trace.room(step);
      total += outcome(room, kind, path[trace.item(step)]) - values.meanOutcome(room, kind);
    }
    return kinds.sign() * total;
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    PathPriceBound pathBound = new PathPriceBound(kinds, program);
    double start = values.startValue() + values.rounding(program);
    return Optional.of(
        path -> InnerResult.relaxed(kinds.sign() * (start + pathBound.of(values.prices, path))));
  }
}
