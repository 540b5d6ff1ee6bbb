package org.dualbound.engine.run.paths;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Draw;

/** Weighted draws of one source: either all of them, or a sample whose mean is unbiased. */
public final class Outcomes {
  /** The one outcome of an action that reveals nothing. */
  public static final Outcomes NOTHING = new Outcomes(new Draw[] {Draw.EMPTY}, new double[] {1});

  /** A vector's outcomes multiply; past this many, its means are sampled. */
  public static final int MOST_JOINT_OUTCOMES = 10_000;

  private final Draw[] draws;
  private final double[] weights;

  private Outcomes(Draw[] draws, double[] weights) {
    this.draws = draws;
    this.weights = weights;
  }

  /** Lists every outcome with its probability, if there are few enough. */
  static Optional<Outcomes> all(List<Distribution> components) {
    if (!canList(components)) {
      return Optional.empty();
    }
    List<List<Atom>> supports =
        components.stream().map(law -> law.support().orElseThrow()).toList();
    Draw[] draws = new Draw[(int) count(components)];
    double[] weights = new double[draws.length];
    double[] values = new double[components.size()];
    for (int i = 0; i < draws.length; i++) {
      weights[i] = combination(supports, i, values);
      draws[i] = Draw.of(values);
    }
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, i -> weights[i] / total);
    return Optional.of(new Outcomes(draws, weights));
  }

  static boolean canList(List<Distribution> components) {
    return count(components) <= (components.size() > 1 ? MOST_JOINT_OUTCOMES : Integer.MAX_VALUE);
  }

  /** Returns the number of joint outcomes, which may be infinite. */
  public static double count(List<Distribution> laws) {
    double count = 1;
    for (Distribution law : laws) {
      count *= law.support().map(atoms -> (double) atoms.size()).orElse(Double.POSITIVE_INFINITY);
    }
    return count;
  }

  /** Writes one atom of each support, the last changing fastest, and returns their probability. */
  static double combination(List<List<Atom>> supports, long index, double[] values) {
    double probability = 1;
    long rest = index;
    for (int i = supports.size() - 1; i >= 0; i--) {
      List<Atom> support = supports.get(i);
      Atom atom = support.get((int) (rest % support.size()));
      rest /= support.size();
      values[i] = atom.value();
      probability *= atom.probability();
    }
    return probability;
  }

  /**
   * Draws a sample whose weighted means are unbiased and vary little: {@link Strata} for one number
   * and {@link Hypercube} for several.
   */
  public static Outcomes sample(List<Distribution> components, int count, RandomGenerator random) {
    Draw[] draws = new Draw[count];
    double[] weights = new double[count];
    if (components.size() == 1) {
      Distribution law = components.get(0);
      double[] points = Strata.draw(law, weights, random);
      Arrays.setAll(draws, i -> Draw.of(quantile(law, points[i])));
      return new Outcomes(draws, weights);
    }
    double[][] points = Hypercube.draw(components.size(), count, random);
    for (int i = 0; i < count; i++) {
      for (int component = 0; component < components.size(); component++) {
        points[i][component] = quantile(components.get(component), points[i][component]);
      }
      draws[i] = Draw.of(points[i]);
    }
    Arrays.fill(weights, 1.0 / count);
    return new Outcomes(draws, weights);
  }

  /** Returns a quantile that is finite even if rounding has taken the probability to 0 or 1. */
  public static double quantile(Distribution law, double probability) {
    return law.quantile(Math.min(Math.max(probability, 0x1p-60), Math.nextDown(1.0)));
  }

  public int size() {
    return draws.length;
  }

  public Draw draw(int outcome) {
    return draws[outcome];
  }

  public double weight(int outcome) {
    return weights[outcome];
  }

  public double mean(ToDoubleFunction<Draw> function) {
    double sum = 0;
    for (int i = 0; i < draws.length; i++) {
      sum += weights[i] * function.applyAsDouble(draws[i]);
    }
    return sum;
  }
}
