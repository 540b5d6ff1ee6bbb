package org.dualbound.knapsack.solver;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Distribution.Atom;
import org.jspecify.annotations.Nullable;

/**
 * Where an instance has few distinct paths, solves each once, with the effort that a default run
 * would have spent on all its repeats. It stores one result for each path, and no path.
 */
public final class FewPathsSolver implements InnerSolver {
  /** Half of a default run's paths, so that two threads together do no more work than one run. */
  private static final int SHARED_SOLVES = 5_000;

  /** Keeps one path to a few seconds at any number of items. */
  private static final long MOST_EFFORT = 500_000_000;

  private final double[][] supports;
  private final InnerSolver thorough;
  private final InnerSolver usual;
  private final @Nullable InnerResult[] results;
  private final double[] tolerances;
  private double tolerance;

  private FewPathsSolver(double[][] supports, int paths, InnerSolver thorough, InnerSolver usual) {
    this.supports = supports;
    this.thorough = thorough;
    this.usual = usual;
    results = new InnerResult[paths];
    tolerances = new double[paths];
  }

  /** Returns the factory's solver as it is, if paths are many or the limits set an effort. */
  public static InnerSolver of(
      PackingInstance instance, SolverLimits limits, Function<SolverLimits, InnerSolver> factory) {
    InnerSolver usual = factory.apply(limits);
    if (limits.effort().isPresent()) {
      return usual;
    }
    double[][] supports = new double[instance.count()][];
    long paths = 1;
    for (int item = 0; item < supports.length; item++) {
      List<Atom> atoms = instance.sizes().get(item).support().orElse(List.of());
      paths *= atoms.size();
      if (paths == 0 || paths > SHARED_SOLVES / 2) {
        return usual;
      }
      supports[item] = atoms.stream().mapToDouble(Atom::value).toArray();
    }
    long each = CoreSearch.effort(instance.count(), limits);
    long effort = Math.max(each, Math.min(MOST_EFFORT, each * (SHARED_SOLVES / paths)));
    InnerSolver thorough =
        factory.apply(new SolverLimits(limits.tolerance(), OptionalLong.of(effort)));
    return new FewPathsSolver(supports, (int) paths, thorough, usual);
  }

  @Override
  public InnerResult solve(double[] path) {
    int number = 0;
    for (int item = 0; item < path.length; item++) {
      int atom = Arrays.binarySearch(supports[item], path[item]);
      if (atom < 0) {
        // Scenarios may hold any number of sizes that the instance does not.
        InnerResult result = usual.solve(path);
        tolerance = usual.tolerance();
        return result;
      }
      number = number * supports[item].length + atom;
    }
    InnerResult result = results[number];
    if (result == null) {
      result = thorough.solve(path);
      results[number] = result;
      tolerances[number] = thorough.tolerance();
    }
    tolerance = tolerances[number];
    return result;
  }

  @Override
  public double tolerance() {
    return tolerance;
  }
}
