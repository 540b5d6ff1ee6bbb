package org.dualbound.engine.method.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;

/**
 * Minimises a convex function that is never negative, by cutting planes inside a moving box
 * (Marsten, Hogan and Blankenship, 1975). It tries zero and each unit vector first, so its answer
 * is no worse than any of those.
 */
final class CuttingPlanes {
  /** Stop when the planes promise less than this share of improvement. */
  private static final double TOLERANCE = 0.005;

  /** A plane that touches the function at a point and lies below it elsewhere. */
  static final class Cut {
    private final double[] point;
    private final double value;
    private final double[] slope;

    Cut(double[] point, double value, double[] slope) {
      this.point = point;
      this.value = value;
      this.slope = slope;
    }
  }

  private final Function<double[], Cut> function;
  private final List<Cut> cuts = new ArrayList<>();
  private Cut best;

  private CuttingPlanes(Function<double[], Cut> function, int dimension) {
    this.function = function;
    best = function.apply(new double[dimension]);
    cuts.add(best);
  }

  static double[] minimize(int dimension, Function<double[], Cut> function) {
    CuttingPlanes search = new CuttingPlanes(function, dimension);
    for (int i = 0; i < dimension; i++) {
      search.improves(unit(dimension, i));
    }
    double radius = 0.5;
    for (int round = 0; round < 15 + 10 * dimension && search.best.value > 0; round++) {
      PointValuePair step;
      try {
        step = search.lowestPoint(radius);
      } catch (MathIllegalStateException illConditioned) {
        break; // Any weights are valid, so keep the best so far.
      }
      if (step.getValue() > 1 - TOLERANCE * Math.min(1, radius)) {
        break;
      }
      double[] point = search.best.point.clone();
      boolean atEdge = false;
      for (int i = 0; i < dimension; i++) {
        point[i] += step.getPoint()[i];
        atEdge |= Math.abs(step.getPoint()[i]) > 0.99 * radius;
      }
      radius *= !search.improves(point) ? 0.7 : atEdge ? 2 : 1;
    }
    return search.best.point;
  }

  static double[] unit(int dimension, int index) {
    double[] unit = new double[dimension];
    unit[index] = 1;
    return unit;
  }

  private boolean improves(double[] point) {
    Cut cut = function.apply(point);
    cuts.add(cut);
    if (cut.value >= best.value) {
      return false;
    }
    best = cut;
    return true;
  }

  /** Finds the step from the best point that the planes rate lowest, in units of the best value. */
  private PointValuePair lowestPoint(double radius) {
    int dimension = best.point.length;
    double[] height = unit(dimension + 1, dimension);
    List<LinearConstraint> constraints = new ArrayList<>();
    constraints.add(new LinearConstraint(height, Relationship.GEQ, 0));
    for (int i = 0; i < dimension; i++) {
      constraints.add(new LinearConstraint(unit(dimension + 1, i), Relationship.LEQ, radius));
      constraints.add(new LinearConstraint(unit(dimension + 1, i), Relationship.GEQ, -radius));
    }
    for (Cut cut : cuts) {
      double[] row = Arrays.copyOf(height, height.length);
      double atBest = cut.value;
      for (int i = 0; i < dimension; i++) {
        row[i] = -cut.slope[i] / best.value;
        atBest += cut.slope[i] * (best.point[i] - cut.point[i]);
      }
      constraints.add(new LinearConstraint(row, Relationship.GEQ, atBest / best.value));
    }
    return new SimplexSolver()
        .optimize(
            new MaxIter(10_000),
            new LinearObjectiveFunction(height, 0),
            new LinearConstraintSet(constraints),
            PivotSelectionRule.BLAND);
  }
}
