package org.dualbound.knapsack.paper;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.knapsack.Knapsack;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.inner.OverflowSolver;
import org.dualbound.knapsack.simulation.FastPenalty;
import org.dualbound.knapsack.simulation.Trace;

/**
 * The penalty of (8) and (31), which prices an item's size at the item's own ratio. Its Q leaves
 * out the term in the remaining capacity, which cancels from every charge and would only cost
 * digits.
 */
abstract class RatioPenalty implements FastPenalty {
  /** About how many sizes a default run draws at most. */
  private static final long DEFAULT_DRAWS = 300_000_000;

  final Ranking ranking;
  private final double cap;

  /** Creates the penalty for sizes that are cut off at the cap. */
  RatioPenalty(Ranking ranking, double cap) {
    this.ranking = ranking;
    this.cap = cap;
  }

  @Override
  public double continuation(State state, Integer action, Draw draw) {
    return action < ranking.values.length ? charge(action, draw.value()) : 0;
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
    return Math.min(10_000, DEFAULT_DRAWS / Math.max(1, ranking.values.length));
  }

  private double charge(int item, double size) {
    return ranking.ratios[item] * (ranking.means[item] - (size < cap ? size : cap));
  }

  /** Returns the largest ratio times size, less the value if so asked; zero at least. */
  double largestTerm(double[] path, boolean lessValue) {
    double[] ratios = ranking.ratios;
    double largest = 0;
    for (int i = 0; i < ratios.length; i++) {
      double size = path[i] < cap ? path[i] : cap;
      double term = ratios[i] * size - (lessValue ? ranking.values[i] : 0);
      if (term > largest) {
        largest = term;
      }
    }
    return largest;
  }

  double largestValue() {
    return Arrays.stream(ranking.values).max().orElse(0);
  }

  /** Returns the objective in which the overflowing item loses its value, or keeps it. */
  OverflowSolver.Objective objective(Knapsack model, boolean forfeits) {
    int[] order = ranking.order(model).stream().mapToInt(Integer::intValue).toArray();
    return new OverflowSolver.Objective(
        order,
        inOrder(order, i -> ranking.ratios[i]),
        inOrder(order, i -> ranking.means[i] > 0 ? 0 : ranking.values[i]),
        inOrder(order, i -> forfeits ? ranking.means[i] : 0),
        cap);
  }

  static InnerSolver solver(
      Knapsack model, OverflowSolver.Objective objective, SolverLimits limits) {
    boolean finite = model.sources().stream().allMatch(size -> size.support().isPresent());
    return new OverflowSolver(model.ruler(), objective, finite, limits);
  }

  private static double[] inOrder(int[] order, IntToDoubleFunction ofItem) {
    return Arrays.stream(order).mapToDouble(ofItem).toArray();
  }
}
