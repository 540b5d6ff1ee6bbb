package org.dualbound.benchmarks;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Settings;
import org.dualbound.engine.run.batch.PathJob;
import org.example.inventory.Inventory;

/**
 * The generic inner search beside hand-written ones, on the same paths of the inventory example.
 */
final class GenericComparison {
  private static final int PATHS = 10_000;

  private GenericComparison() {}

  static void run() {
    Inventory model =
        new Inventory(100, 1, 10, Stream.of(20, 40, 60, 40).map(Distributions::poisson).toList());
    var rig = new Rig<>(model, "greedy", "continuation", Settings.builder());
    HandWrittenInventory byHand = new HandWrittenInventory(model);
    double[] values = new double[PATHS];
    Arrays.setAll(values, generic(rig.job()));

    // A new job starts with nothing remembered, as a run does.
    double ours = microseconds(generic(rig.job()), values);
    Benchmarks.header("Inner solver", "µs a path", "Generic / this");
    System.out.printf("| Generic | %,.1f | 1 |%n", ours);
    for (boolean trick : new boolean[] {false, true}) {
      IntToDoubleFunction solver = path -> byHand.solve(rig.path(path), trick);
      microseconds(solver, values);
      double theirs = microseconds(solver, values);
      System.out.printf(
          "| By hand, %s | %,.1f | %.1f |%n",
          trick ? "with a running minimum in place of the loop over actions" : "the same recursion",
          theirs,
          ours / theirs);
    }
  }

  private static IntToDoubleFunction generic(PathJob job) {
    return path -> job.run(path, 1).rows()[job.columns().bound(0)];
  }

  private static double microseconds(IntToDoubleFunction solver, double[] values) {
    long start = System.nanoTime();
    for (int path = 0; path < PATHS; path++) {
      Benchmarks.requireEqual(values[path], solver.applyAsDouble(path), 1e-9, "A second solve");
    }
    return (System.nanoTime() - start) / 1e3 / PATHS;
  }
}
