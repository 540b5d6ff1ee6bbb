package org.dualbound.knapsack.tight;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.exact.Kinds;
import org.dualbound.knapsack.simulation.Trace;

/**
 * The penalty whose Q comes from {@link CapacityValues}. A step gains at most its price on those
 * values, so the first room's value plus the path's {@link Refund} bounds the inner problem.
 */
final class CapacityPenalty extends TablePenalty {
  private final Margin margin;
  private final CapacityValues values;

  CapacityPenalty(Kinds kinds, RandomGenerator training) {
    super(kinds);
    margin = new Margin(kinds);
    values = CapacityFit.of(kinds, margin, training);
  }

  @Override
  public double continuation(State state, Integer action, Draw draw) {
    return isFallback(action)
        ? 0
        : kinds.sign() * outcome(state.room(), kinds.kindOf(action), draw.value());
  }

  private double outcome(long room, int kind, double size) {
    double departure = Math.min(size, margin.length) - margin.means[kind];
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
    Refund refund = new Refund(kinds, margin);
    double start = values.startValue() + values.rounding(margin);
    return Optional.of(
        path -> InnerResult.relaxed(kinds.sign() * (start + refund.of(values.prices, path))));
  }
}
