package org.dualbound.knapsack.bound;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Penalty;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.solver.FixedRatioSolver;
import org.dualbound.knapsack.solver.GreedyRatios;
import org.dualbound.knapsack.solver.PackingInstance;
import org.dualbound.knapsack.solver.Trace;
import org.dualbound.knapsack.solver.TracePenalty;

/**
 * The penalty of (8) and (31), which prices an item's size at the item's own ratio. Its Q leaves
 * out the term in the remaining capacity, which cancels from every charge and would only cost
 * digits.
 */
abstract class RatioPenalty implements Penalty<State, Integer>, TracePenalty {
  /** About how many sizes a default run draws at most. */
  private static final long DEFAULT_DRAWS = 300_000_000;

  final PackingInstance instance;
  final GreedyRatios greedy;
  private final double cap;

  /** Creates the penalty for sizes that are cut off at the cap. */
  RatioPenalty(PackingInstance instance, GreedyRatios greedy, double cap) {
    this.instance = instance;
    this.greedy = greedy;
    this.cap = cap;
  }

  @Override
  public double continuation(State state, Integer action, Draw draw) {
    return action < greedy.values.length ? charge(action, draw.value()) : 0;
  }

  @Override
  public OptionalDouble expectedContinuation(State state, Integer action) {
    return OptionalDouble.of(0);
  }

  @Override
  public double charges(Trace trace, double[] path) {
    double total = 0;
    for (int step = 0; step < trace.length(); step++) {
      int item = trace.item(step);
      total += charge(item, path[item]);
    }
    return total;
  }

  @Override
  public long defaultPaths() {
    return Math.min(10_000, DEFAULT_DRAWS / Math.max(1, greedy.values.length));
  }

  private double charge(int item, double size) {
    return greedy.ratios[item] * (greedy.means[item] - (size < cap ? size : cap));
  }

  /** Returns the largest ratio times size, less the value if so asked; zero at least. */
  double largestTerm(double[] path, boolean lessValue) {
    double[] ratios = greedy.ratios;
    double largest = 0;
    for (int i = 0; i < ratios.length; i++) {
      double size = path[i] < cap ? path[i] : cap;
      double term = ratios[i] * size - (lessValue ? greedy.values[i] : 0);
      if (term > largest) {
        largest = term;
      }
    }
    return largest;
  }

  double largestValue() {
    return Arrays.stream(greedy.values).max().orElse(0);
  }

  /**
   * Returns a solver of the knapsack in which the overflowing item loses its value, or keeps it.
   */
  InnerSolver overflowSolver(boolean forfeits, SolverLimits limits) {
    int[] order = greedy.order(instance).stream().mapToInt(Integer::intValue).toArray();
    var objective =
        new FixedRatioSolver.Objective(
            order,
            inOrder(order, i -> greedy.ratios[i]),
            inOrder(order, i -> greedy.means[i] > 0 ? 0 : greedy.values[i]),
            inOrder(order, i -> forfeits ? greedy.means[i] : 0),
            cap);
    return new FixedRatioSolver(instance, objective, limits);
  }

  private static double[] inOrder(int[] order, IntToDoubleFunction ofItem) {
    return Arrays.stream(order).mapToDouble(ofItem).toArray();
  }
}
