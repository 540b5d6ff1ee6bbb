package org.dualbound.knapsack.bound.sets;

import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.bound.FallbacksLastPenalty;
import org.dualbound.knapsack.solver.Trace;

/**
 * The penalty whose Q comes from {@link SetValues}. No step gains on the table, so the table's
 * first value bounds the inner problem of every path.
 */
public final class SetPenalty extends FallbacksLastPenalty {
  private final SetValues values;

  public SetPenalty(SetValues values) {
    super(values.kinds);
    this.values = values;
  }

  @Override
  public double continuation(State state, Integer action, Draw draw) {
    if (isFallback(action)) {
      return 0;
    }
    int set = values.layout.setOf(state);
    return kinds.sign() * values.outcome(set, state.room(), kinds.kindOf(action), draw.value());
  }

  @Override
  public OptionalDouble expectedContinuation(State state, Integer action) {
    return OptionalDouble.of(
        isFallback(action)
            ? 0
            : kinds.sign()
                * values.meanOutcome(
                    values.layout.setOf(state), state.room(), kinds.kindOf(action)));
  }

  @Override
  public double charges(Trace trace, double[] path) {
    int set = values.layout.sets() - 1;
    double total = 0;
    for (int step = 0; step < trace.length(); step++) {
      int kind = kinds.kindOf(trace.item(step));
      long room = trace.room(step);
      total +=
          values.outcome(set, room, kind, path[trace.item(step)])
              - values.meanOutcome(set, room, kind);
      set -= values.layout.stride(kind);
    }
    return kinds.sign() * total;
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    InnerResult result = InnerResult.relaxed(exactBound().orElseThrow());
    return Optional.of(path -> result);
  }

  @Override
  public OptionalDouble exactBound() {
    return OptionalDouble.of(kinds.sign() * values.bound() + 0.0);
  }
}
