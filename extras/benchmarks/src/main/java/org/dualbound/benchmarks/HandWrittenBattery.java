package org.dualbound.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.run.paths.Outcomes;

/**
 * The learned method for the gallery's battery, on arrays: a linear spline in the price for each
 * hour and charge, nested means that the charges share, a greedy policy and the penalized
 * clairvoyant.
 */
final class HandWrittenBattery {
  private static final int HOURS = 48;
  private static final List<Distribution> SHOCK = List.of(Distributions.normal(0, 8));

  private final int levels;
  private final int samples;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Outcomes fixed;
  private final double[][] knots = new double[HOURS + 1][];

  /** By hour, knot and charge. */
  private final double[][][] heights = new double[HOURS + 1][][];

  /** By step of charge from the most that can be sold: the energy bought. */
  private final double[] bought;

  HandWrittenBattery(int levels, int samples) {
    this.levels = levels;
    this.samples = samples;
    fixed = Outcomes.sample(SHOCK, samples, random);
    bought = new double[levels / 4 * 2 + 1];
    Arrays.setAll(
        bought, i -> (double) (i - levels / 4) / levels * (i > levels / 4 ? 1 / 0.9 : 0.9));
    knots[HOURS] = new double[] {0, 1};
    heights[HOURS] = new double[2][levels + 1];
  }

  void fit(int paths) {
    double[][] surprises = new double[HOURS][paths];
    for (int path = 0; path < paths; path++) {
      double stretch = 1 + path % 2 * random.nextDouble();
      for (int hour = 1; hour < HOURS; hour++) {
        surprises[hour][path] =
            0.8 * surprises[hour - 1][path] + stretch * SHOCK.get(0).sample(random);
      }
    }
    Outcomes nested = Outcomes.sample(SHOCK, 24, random);
    for (int hour = HOURS - 1; hour > 0; hour--) {
      double[] xs = surprises[hour];
      Arrays.sort(xs);
      double[][] values = new double[paths][levels + 1];
      for (int path = 0; path < paths; path++) {
        best(hour, xs[path], means(hour, xs[path], nested), values[path]);
      }
      regress(hour, xs, values);
    }
  }

  /** Solves the tridiagonal normal equations for every charge at once. */
  private void regress(int hour, double[] xs, double[][] values) {
    int count = Math.min(64, xs.length / 4);
    double[] at = new double[count];
    Arrays.setAll(at, knot -> xs[knot * (xs.length - 1) / (count - 1)]);
    double[] diagonal = new double[count];
    double[] beside = new double[count];
    double[][] right = new double[count][levels + 1];
    for (int path = 0; path < xs.length; path++) {
      int knot = segment(at, xs[path]);
      double along = (xs[path] - at[knot]) / (at[knot + 1] - at[knot]);
      diagonal[knot] += (1 - along) * (1 - along);
      diagonal[knot + 1] += along * along;
      beside[knot] += along * (1 - along);
      add(right[knot], 1 - along, values[path]);
      add(right[knot + 1], along, values[path]);
    }
    for (int knot = 1; knot < count; knot++) {
      double factor = beside[knot - 1] / diagonal[knot - 1];
      diagonal[knot] -= factor * beside[knot - 1];
      add(right[knot], -factor, right[knot - 1]);
    }
    for (int knot = count - 1; knot >= 0; knot--) {
      if (knot < count - 1) {
        add(right[knot], -beside[knot], right[knot + 1]);
      }
      add(right[knot], 1 / diagonal[knot] - 1, right[knot]);
    }
    knots[hour] = at;
    heights[hour] = right;
  }

  /** Returns the policy's penalized value and the inner bound on a new path. */
  double[] path() {
    double[] surprises = new double[HOURS];
    double[][] charges = new double[HOURS][];
    double policy = 0;
    int charge = 0;
    for (int hour = 0; hour < HOURS; hour++) {
      double x = surprises[hour];
      double next = 0.8 * x + SHOCK.get(0).sample(random);
      charges[hour] = means(hour, x, Outcomes.sample(SHOCK, samples, random));
      addValues(charges[hour], -1, hour + 1, next);
      int chosen = bestLevel(price(hour, x), charge, means(hour, x, fixed));
      policy += charges[hour][chosen] - price(hour, x) * bought[chosen - charge + levels / 4];
      charge = chosen;
      if (hour + 1 < HOURS) {
        surprises[hour + 1] = next;
      }
    }
    double[] inner = new double[levels + 1];
    for (int hour = HOURS - 1; hour >= 0; hour--) {
      add(charges[hour], 1, inner);
      best(hour, surprises[hour], charges[hour], inner);
    }
    return new double[] {policy, inner[0]};
  }

  private void best(int hour, double x, double[] after, double[] into) {
    double price = price(hour, x);
    for (int charge = 0; charge <= levels; charge++) {
      int level = bestLevel(price, charge, after);
      into[charge] = after[level] - price * bought[level - charge + levels / 4];
    }
  }

  private int bestLevel(double price, int charge, double[] after) {
    int best = charge;
    double most = Double.NEGATIVE_INFINITY;
    for (int level = Math.max(0, charge - levels / 4);
        level <= Math.min(levels, charge + levels / 4);
        level++) {
      double value = after[level] - price * bought[level - charge + levels / 4];
      if (value > most) {
        best = level;
        most = value;
      }
    }
    return best;
  }

  private static double price(int hour, double x) {
    return 50 + 15 * Math.sin(Math.PI * hour / 12) + x;
  }

  private double[] means(int hour, double x, Outcomes nested) {
    double[] means = new double[levels + 1];
    for (int i = 0; i < nested.size(); i++) {
      addValues(means, nested.weight(i), hour + 1, 0.8 * x + nested.draw(i).value());
    }
    return means;
  }

  private void addValues(double[] into, double weight, int hour, double x) {
    double[] at = knots[hour];
    int knot = segment(at, x);
    double along = (x - at[knot]) / (at[knot + 1] - at[knot]);
    add(into, weight * (1 - along), heights[hour][knot]);
    add(into, weight * along, heights[hour][knot + 1]);
  }

  private static int segment(double[] at, double x) {
    int found = Arrays.binarySearch(at, x);
    return Math.max(0, Math.min(at.length - 2, found < 0 ? -found - 2 : found));
  }

  private static void add(double[] into, double factor, double[] other) {
    for (int i = 0; i < into.length; i++) {
      into[i] += factor * other[i];
    }
  }
}
