package org.dualbound.benchmarks;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPSolverParameters;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.knapsack.Knapsack;
import org.dualbound.scheduling.Scheduling;

/**
 * The engine beside OR-Tools, on one thread, the same paths and the same tolerance. The engine is
 * charged for all its work, and a MIP solver for its solve call alone.
 */
final class MipComparison {
  private static final double TOLERANCE = 1e-6;
  private static final List<String> SOLVERS = List.of("SCIP", "HIGHS", "CP_SAT");
  private static final int MOST_PATHS = 50;
  private static final int SECONDS = 20;

  /** The mean time of a solve; if one was cut off, the true mean is higher. */
  private record Timing(double microseconds, boolean cutOff) {}

  private MipComparison() {}

  static void run() {
    Loader.loadNativeLibraries();
    Benchmarks.header(
        "µs a path", "Dualbound", "Solved", "SCIP", "HiGHS", "CP-SAT", "Fastest / Dualbound");
    for (int size : new int[] {100, 1000}) {
      for (String law : List.of("exponential", "uniform", "Bernoulli")) {
        Knapsack model = Families.knapsack(size, law);
        compare(
            "Knapsack `linear`, %,d items, %s".formatted(size, law),
            new Rig<>(model, "greedy", "linear", Settings.builder().tolerance(TOLERANCE)),
            "linear",
            (solver, path) -> Formulations.linearKnapsack(solver, model, path));
      }
    }
    for (int size : new int[] {10, 20}) {
      Scheduling model = Families.scheduling(size, 3);
      var settings = Settings.builder().tolerance(TOLERANCE).effort(100_000_000);
      compare(
          "Scheduling `start-time`, " + size + " jobs, 3 machines",
          new Rig<>(model, "wsept", "start-time", settings),
          "start-time",
          (solver, path) -> Formulations.startTimeScheduling(solver, model, path));
    }
  }

  private static void compare(
      String name, Rig<?, ?, ?> rig, String penalty, BiConsumer<MPSolver, double[]> formulation) {
    Certificate ours = rig.warmRun();
    double microseconds = Rig.microsecondsPerPath(ours);
    double solved = Objects.requireNonNull(ours.bounds().get(penalty)).solvedShare();
    // HiGHS prints as it solves, so a row is printed whole.
    StringBuilder row =
        new StringBuilder("| %s | %,.1f | %.1f%% |".formatted(name, microseconds, 100 * solved));
    Timing fastest = new Timing(Double.POSITIVE_INFINITY, true);
    for (String solver : SOLVERS) {
      Timing timing = time(solver, rig, formulation);
      row.append(" %s%,.0f |".formatted(timing.cutOff() ? "over " : "", timing.microseconds()));
      fastest = timing.microseconds() < fastest.microseconds() ? timing : fastest;
    }
    System.out.printf(
        "%s %s%,.0f |%n",
        row, fastest.cutOff() ? "over " : "", fastest.microseconds() / microseconds);
  }

  private static Timing time(
      String name, Rig<?, ?, ?> rig, BiConsumer<MPSolver, double[]> formulation) {
    InnerSolver ours = rig.solver();
    long nanoseconds = 0;
    boolean cutOff = false;
    int paths = 0;
    for (; paths < MOST_PATHS && nanoseconds < SECONDS * 1e9; paths++) {
      double[] path = rig.path(paths);
      MPSolver solver = MPSolver.createSolver(name);
      formulation.accept(solver, path);
      MPSolverParameters parameters = configure(name, solver);
      long start = System.nanoTime();
      ResultStatus status = solver.solve(parameters);
      long elapsed = System.nanoTime() - start;
      nanoseconds += elapsed;
      InnerResult result = ours.solve(path);
      String what = name + " on path " + (paths + 1);
      if (status == ResultStatus.OPTIMAL) {
        // Each side may be a tolerance away from the optimum, and a MIP's rows have one too.
        Benchmarks.requireEqual(result.bound(), solver.objective().value(), 3 * TOLERANCE, what);
      } else if (elapsed > 0.9e9 * SECONDS) {
        cutOff = true;
      } else {
        throw new IllegalStateException(what + " ended as " + status);
      }
      solver.delete();
    }
    return new Timing(nanoseconds / 1e3 / paths, cutOff);
  }

  private static MPSolverParameters configure(String name, MPSolver solver) {
    solver.setTimeLimit(1000L * SECONDS);
    solver.setNumThreads(1);
    // These two ignore the common gap parameter.
    if (name.equals("HIGHS")) {
      solver.setSolverSpecificParametersAsString("output_flag=false\nmip_rel_gap=" + TOLERANCE);
    } else if (name.equals("CP_SAT")) {
      solver.setSolverSpecificParametersAsString("relative_gap_limit:" + TOLERANCE);
    }
    MPSolverParameters parameters = new MPSolverParameters();
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, TOLERANCE);
    return parameters;
  }
}
