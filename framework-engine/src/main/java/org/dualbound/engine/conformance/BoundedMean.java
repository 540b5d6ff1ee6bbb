package org.dualbound.engine.conformance;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;
import org.dualbound.engine.certify.statistics.Moments;
import org.dualbound.engine.run.paths.Sources;

/** A mean computed without the plugin's closed forms, and how far from the truth it may be. */
record BoundedMean(double mean, double error) {
  private static final int CELLS = 2048;
  private static final int SAMPLES = 20_000;
  private static final double ROUNDING = 1e-9;

  boolean admits(double claimed) {
    return Math.abs(claimed - mean) <= error;
  }

  /** Returns the mean of a function of one source's draw. */
  static BoundedMean of(
      Sources sources, int source, ToDoubleFunction<Draw> function, RandomGenerator random) {
    var components = sources.components(source);
    if (components.size() == 1) {
      return of(components.get(0), value -> function.applyAsDouble(Draw.of(value)));
    }
    Source vector = Source.vector(components);
    Moments moments = new Moments();
    double largest = 0;
    for (int i = 0; i < SAMPLES; i++) {
      double value = function.applyAsDouble(vector.draw(random));
      moments.add(value, 1);
      largest = Math.max(largest, Math.abs(value));
    }
    return of(moments, largest);
  }

  /** Allows for sampling error, and for rare values as large as the largest. */
  static BoundedMean of(Moments sample, double largest) {
    return new BoundedMean(
        sample.mean(), 5 * sample.estimate().stdError() + 10 * largest / sample.count());
  }

  /**
   * Sums over a finite law. Integrates any other over its quantiles, in cells that narrow towards
   * both tails; the function's change across the cells limits the error.
   */
  static BoundedMean of(Distribution law, DoubleUnaryOperator function) {
    double mean = 0;
    double error = 0;
    if (law.support().isPresent()) {
      for (Atom atom : law.support().get()) {
        double term = atom.probability() * function.applyAsDouble(atom.value());
        mean += term;
        error += ROUNDING * Math.abs(term);
      }
      return new BoundedMean(mean, error);
    }
    double before = function.applyAsDouble(law.quantile(edge(1)));
    for (int cell = 0; cell < CELLS; cell++) {
      double after = function.applyAsDouble(law.quantile(edge(Math.min(cell + 1, CELLS - 1))));
      double mass = edge(cell + 1) - edge(cell);
      mean += mass * (before + after) / 2;
      error += mass * (Math.abs(after - before) + ROUNDING * Math.abs(after));
      if (cell == 0 || cell == CELLS - 1) {
        // The outermost cells have no end; a heavy tail can hold much of the mean there.
        error += 1000 * mass * Math.abs(after);
      }
      before = after;
    }
    return new BoundedMean(mean, error);
  }

  private static double edge(int cell) {
    double left = Math.pow(cell, 4);
    return left / (left + Math.pow(CELLS - cell, 4));
  }
}
