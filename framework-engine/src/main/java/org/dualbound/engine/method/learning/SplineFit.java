package org.dualbound.engine.method.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.dualbound.engine.method.learning.Spline.Knots;

/**
 * Fits a spline by least squares, with as many knots as the points support. A light charge on bends
 * carries it straight through places with no points.
 */
final class SplineFit {
  // These sizes were chosen on the gallery's models and the call on the maximum: more gained
  // little.
  private static final int MOST_KNOTS = 64;
  private static final int MOST_KNOTS_OF_MANY = 24;
  private static final int MOST_SURFACE_KNOTS = 18;
  private static final int MOST_SURFACE_HEIGHTS = 400;
  private static final int MOST_CURVE_HEIGHTS = 240;
  private static final int MOST_PAIRED = 5;
  private static final int POINTS_PER_KNOT = 4;
  private static final int POINTS_PER_KNOT_OF_MANY = 10;

  /** What a bend costs, beside a point that is missed by as much. */
  private static final double CURVE_BEND = 0.003;

  private static final double SURFACE_BEND = 0.03;
  private static final double RIDGE = 1e-7;

  private final List<double[]> points;
  private final double[] values;
  private final double mean;

  private SplineFit(List<double[]> points, double[] values) {
    this.points = points;
    this.values = values;
    mean = Arrays.stream(values).average().orElseThrow();
  }

  /**
   * Fits values at points.
   *
   * @param places the numbers to use
   * @param alone the one of them that gets no surface, or -1
   */
  static Spline of(List<double[]> points, double[] values, int[] places, int alone) {
    return new SplineFit(points, values).fit(places, alone);
  }

  private Spline fit(int[] places, int alone) {
    if (Arrays.stream(values).allMatch(value -> value == values[0])) {
      return new Spline(values[0], List.of(), List.of());
    }
    Map<Integer, double[]> sorted = new LinkedHashMap<>();
    for (int place : places) {
      double[] own = new double[values.length];
      Arrays.setAll(own, point -> points.get(point)[place]);
      Arrays.sort(own);
      if (own[own.length - 1] - own[0] > 1e-6 * Math.abs(own[0])) {
        sorted.put(place, own);
      }
    }
    int dimensions = sorted.size();
    int knots =
        dimensions <= 1
            ? Math.min(MOST_KNOTS, values.length / POINTS_PER_KNOT)
            : Math.min(
                Math.min(MOST_KNOTS_OF_MANY, MOST_CURVE_HEIGHTS / dimensions),
                values.length / POINTS_PER_KNOT_OF_MANY / dimensions);
    List<Knots> curves = new ArrayList<>();
    if (values.length > dimensions) {
      sorted.forEach((place, own) -> curves.add(knots(place, own, Math.max(2, knots))));
    }
    Spline plain = solved(new Spline(mean, curves, List.of()));
    List<Knots> paired =
        byImportance(plain).filter(curve -> curve.place() != alone).limit(MOST_PAIRED).toList();
    int pairs = paired.size() * (paired.size() - 1) / 2;
    double heights =
        Math.min(MOST_SURFACE_HEIGHTS, (double) values.length / POINTS_PER_KNOT_OF_MANY);
    int side = pairs == 0 ? 0 : (int) Math.min(MOST_SURFACE_KNOTS, Math.sqrt(heights / pairs));
    if (side < 2) {
      return plain;
    }
    List<Knots> axes =
        paired.stream()
            .map(
                curve ->
                    knots(curve.place(), Objects.requireNonNull(sorted.get(curve.place())), side))
            .toList();
    List<Knots> surfaces = new ArrayList<>();
    for (int one = 0; one < axes.size(); one++) {
      for (int other = 0; other < one; other++) {
        surfaces.addAll(List.of(axes.get(other), axes.get(one)));
      }
    }
    return solved(new Spline(mean, curves, surfaces));
  }

  /**
   * Puts a knot at each value if they are few, and else at quantiles, more of them in the tails.
   */
  private static Knots knots(int place, double[] sorted, int count) {
    double close = 1e-6 * (sorted[sorted.length - 1] - sorted[0]);
    double[] at = distinct(sorted, close);
    if (at.length > count) {
      double[] quantiles = new double[count];
      for (int knot = 0; knot < count; knot++) {
        double even = (double) knot / (count - 1);
        double share = (even + (1 - Math.cos(Math.PI * even)) / 2) / 2;
        quantiles[knot] = at[(int) Math.round(share * (at.length - 1))];
      }
      at = distinct(quantiles, close);
    }
    return new Knots(place, at);
  }

  private static double[] distinct(double[] sorted, double close) {
    double[] kept = new double[sorted.length];
    int count = 0;
    for (double value : sorted) {
      if (count == 0 || value - kept[count - 1] > close) {
        kept[count++] = value;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /** Orders the numbers by how much their curves vary between the knots. */
  private static Stream<Knots> byImportance(Spline spline) {
    double[] spreads = new double[spline.curves.length];
    for (int curve = 0, first = 0; curve < spreads.length; curve++) {
      int count = spline.curves[curve].at().length;
      var inner =
          Arrays.stream(spline.heights, first + count / 6, first + count - count / 6)
              .summaryStatistics();
      spreads[curve] = inner.getMax() - inner.getMin();
      first += count;
    }
    return IntStream.range(0, spreads.length)
        .boxed()
        .sorted(Comparator.comparingDouble(curve -> -spreads[curve]))
        .map(curve -> spline.curves[curve]);
  }

  private Spline solved(Spline spline) {
    int size = spline.heights.length;
    if (size == 0) {
      return spline;
    }
    double[][] normal = new double[size][size];
    double[] right = new double[size];
    int[] knots = new int[spline.terms()];
    double[] weights = new double[knots.length];
    for (int point = 0; point < values.length; point++) {
      spline.basis(points.get(point), knots, weights);
      addSquare(normal, knots, weights, 1);
      for (int term = 0; term < knots.length; term++) {
        right[knots[term]] += weights[term] * (values[point] - mean);
      }
    }
    addBends(normal, spline);
    for (int row = 0; row < size; row++) {
      normal[row][row] += RIDGE * (1 + normal[row][row]);
      for (int column = 0; column < row; column++) {
        normal[column][row] = normal[row][column];
      }
    }
    double[] heights =
        new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 1, 0)
            .getSolver()
            .solve(new ArrayRealVector(right, false))
            .toArray();
    System.arraycopy(heights, 0, spline.heights, 0, size);
    return spline;
  }

  private static void addBends(double[][] normal, Spline spline) {
    int first = 0;
    for (Knots curve : spline.curves) {
      addBends(normal, curve, first, 1, CURVE_BEND);
      first += curve.at().length;
    }
    for (int i = 0; i < spline.surfaces.length; i += 2) {
      int rows = spline.surfaces[i].at().length;
      int columns = spline.surfaces[i + 1].at().length;
      for (int row = 0; row < rows; row++) {
        addBends(normal, spline.surfaces[i + 1], first + row * columns, 1, SURFACE_BEND);
      }
      for (int column = 0; column < columns; column++) {
        addBends(normal, spline.surfaces[i], first + column, columns, SURFACE_BEND);
      }
      first += rows * columns;
    }
  }

  /** A bend is the distance of a height from the line through its two neighbours. */
  private static void addBends(double[][] normal, Knots along, int first, int stride, double cost) {
    double[] at = along.at();
    for (int knot = 1; knot < at.length - 1; knot++) {
      double share = (at[knot] - at[knot - 1]) / (at[knot + 1] - at[knot - 1]);
      int middle = first + knot * stride;
      addSquare(
          normal,
          new int[] {middle - stride, middle, middle + stride},
          new double[] {share - 1, 1, -share},
          cost);
    }
  }

  /** Adds to the lower triangle alone, for which the knots must be in rising order. */
  private static void addSquare(double[][] normal, int[] knots, double[] weights, double cost) {
    for (int term = 0; term < knots.length; term++) {
      double[] row = normal[knots[term]];
      double weight = cost * weights[term];
      for (int other = 0; other <= term; other++) {
        row[knots[other]] += weight * weights[other];
      }
    }
  }
}
