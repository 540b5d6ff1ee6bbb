package org.dualbound.knapsack;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Penalty;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.knapsack.solver.CoverSolver;
import org.dualbound.knapsack.solver.FewPathsSolver;
import org.dualbound.knapsack.solver.PackingInstance;
import org.dualbound.knapsack.solver.PathValueSolver;
import org.dualbound.knapsack.solver.Trace;

/**
 * A penalty that makes an item's value, or a component's cost, depend on its own size. Trying an
 * item of value v and size s is charged {@code v - v f(s) / E f(s)}, so one that fits earns {@code
 * v f(s) / E f(s)}. No policy knows s when it tries the item, so the mean is unchanged for any
 * shape f. The bound {@code linear} has f(s) = s, and {@code none} has f(s) = 1.
 *
 * <p>The inner problem is a 0-1 knapsack with those values, for which this class brings a solver.
 * So a {@link Shape} is all that a new penalty of this kind needs, at any size and for continuous
 * sizes too.
 */
public final class ItemValuePenalty implements Penalty<State, Integer> {
  /** A function f of each item's size. Both methods are pure, and are called from many threads. */
  public interface Shape {
    /** Returns f at this size of this item. It must be finite and not negative. */
    double value(int item, double size);

    /** Returns the exact mean of f over the item's size. If it is zero, nothing is charged. */
    double mean(int item);
  }

  /** About how many sizes a default run sorts at most, which takes a few seconds. */
  private static final long DEFAULT_DRAWS = 30_000_000;

  private final Packing model;
  private final Shape shape;
  private final double[] values;
  private final double[] means;

  /** Creates the penalty for a knapsack or a covering. */
  public ItemValuePenalty(Packing model, Shape shape) {
    this.model = model;
    this.shape = shape;
    values = model.instance.values();
    means = IntStream.range(0, values.length).mapToDouble(i -> checked(shape.mean(i), i)).toArray();
  }

  private double checked(double number, int item) {
    if (number >= 0 && number < Double.POSITIVE_INFINITY) {
      return number;
    }
    throw new IllegalArgumentException(
        "The penalty's shape gives %s for '%s'. It must be finite and not negative."
            .formatted(number, model.sourceName(item)));
  }

  private double penalizedValue(int item, double size) {
    return means[item] == 0
        ? values[item]
        : values[item] * (checked(shape.value(item, size), item) / means[item]);
  }

  @Override
  public double continuation(State state, Integer action, Draw draw) {
    return action < values.length ? values[action] - penalizedValue(action, draw.value()) : 0;
  }

  @Override
  public OptionalDouble expectedContinuation(State state, Integer action) {
    return OptionalDouble.of(0);
  }

  double charges(Trace trace, double[] path) {
    double total = 0;
    for (int step = 0; step < trace.length(); step++) {
      int item = trace.item(step);
      total += values[item] - penalizedValue(item, path[item]);
    }
    return total;
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    return Optional.of(FewPathsSolver.of(model.instance, limits, this::solverOfOnePath));
  }

  private InnerSolver solverOfOnePath(SolverLimits limits) {
    PackingInstance instance = model.instance;
    return instance.isCovering()
        ? CoverSolver.of(instance, this::penalizedValue, limits)
        : new PathValueSolver(instance, this::penalizedValue, limits);
  }

  /** Returns 10,000, or fewer above 3,000 items. */
  @Override
  public long defaultPaths() {
    return Math.max(200, Math.min(10_000, DEFAULT_DRAWS / Math.max(1, values.length)));
  }
}
