package org.dualbound.engine.method.learning;

import java.util.List;
import org.dualbound.engine.data.Storable;

/**
 * A function of several numbers that is linear between knots and goes on straight beyond them: a
 * sum of curves in single numbers, and of surfaces in pairs of them. {@link SplineFit} makes it.
 */
final class Spline implements Storable {

  /** A surface has few points at its corners, so it is followed at most this many cells outward. */
  private static final double REACH = 1;

  /** One number's knots, of which there are at least two. */
  static final class Knots implements Storable {

    private final int place;
    private final double[] at;

    /** For even slices of the range, the first segment that reaches into each. */
    private final byte[] slices;

    private final double slicesPerUnit;

    Knots(int place, double[] at) {
      this.place = place;
      this.at = at;
      slices = new byte[8 * at.length];
      slicesPerUnit = slices.length / (at[at.length - 1] - at[0]);
      for (int slice = 0, segment = 0; slice < slices.length; slice++) {
        segment = from(segment, at[0] + slice / slicesPerUnit);
        slices[slice] = (byte) segment;
      }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Positions(int place, double[] at) {}

    @SuppressWarnings("UnusedMethod") // It reads what was stored.
    private Knots(Positions parts) {
      this(parts.place(), parts.at());
    }

    @Override
    public Record stored() {
      return new Positions(place, at);
    }

    int place() {
      return place;
    }

    double[] at() {
      return at;
    }

    /** Returns the knot that starts the nearest segment. */
    int segment(double[] numbers) {
      double x = numbers[place];
      return from(
          slices[Math.max(0, Math.min(slices.length - 1, (int) ((x - at[0]) * slicesPerUnit)))], x);
    }

    private int from(int first, double x) {
      int segment = first;
      while (segment < at.length - 2 && at[segment + 1] <= x) {
        segment++;
      }
      return segment;
    }

    /** Returns how far along that segment the number lies, which may be outside 0 to 1. */
    double along(double[] numbers, int segment) {
      return (numbers[place] - at[segment]) / (at[segment + 1] - at[segment]);
    }

    double alongSurface(double[] numbers, int segment) {
      return Math.max(-REACH, Math.min(1 + REACH, along(numbers, segment)));
    }
  }

  final double constant;
  final Knots[] curves;

  /** The surfaces' axes, two by two. */
  final Knots[] surfaces;

  /** The values at the knots: each curve's, and then each surface's by rows. */
  final double[] heights;

  Spline(double constant, List<Knots> curves, List<Knots> surfaces) {
    this.constant = constant;
    this.curves = curves.toArray(Knots[]::new);
    this.surfaces = surfaces.toArray(Knots[]::new);
    int size = curves.stream().mapToInt(knots -> knots.at().length).sum();
    for (int i = 0; i < this.surfaces.length; i += 2) {
      size += this.surfaces[i].at().length * this.surfaces[i + 1].at().length;
    }
    heights = new double[size];
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Parts(
      double constant, List<Knots> curves, List<Knots> surfaces, double[] heights) {}

  @SuppressWarnings("UnusedMethod") // It reads what was stored.
  private Spline(Parts parts) {
    this(parts.constant(), parts.curves(), parts.surfaces());
    System.arraycopy(parts.heights(), 0, heights, 0, heights.length);
  }

  @Override
  public Record stored() {
    return new Parts(constant, List.of(curves), List.of(surfaces), heights);
  }

  double at(double[] numbers) {
    double sum = constant;
    int first = 0;
    for (Knots curve : curves) {
      int segment = curve.segment(numbers);
      sum += between(first + segment, curve.along(numbers, segment));
      first += curve.at().length;
    }
    for (int i = 0; i < surfaces.length; i += 2) {
      int row = surfaces[i].segment(numbers);
      int column = surfaces[i + 1].segment(numbers);
      int width = surfaces[i + 1].at().length;
      double across = surfaces[i + 1].alongSurface(numbers, column);
      double near = between(first + row * width + column, across);
      double far = between(first + (row + 1) * width + column, across);
      sum += near + surfaces[i].alongSurface(numbers, row) * (far - near);
      first += surfaces[i].at().length * width;
    }
    return sum;
  }

  private double between(int knot, double along) {
    return heights[knot] + along * (heights[knot + 1] - heights[knot]);
  }

  /** Returns how many heights one value depends on. */
  int terms() {
    return 2 * curves.length + 2 * surfaces.length;
  }

  /** Writes which heights {@link #at} takes, and with what weights. */
  void basis(double[] numbers, int[] knots, double[] weights) {
    int term = 0;
    int first = 0;
    for (Knots curve : curves) {
      int segment = curve.segment(numbers);
      term = pair(knots, weights, term, first + segment, curve.along(numbers, segment), 1);
      first += curve.at().length;
    }
    for (int i = 0; i < surfaces.length; i += 2) {
      int row = surfaces[i].segment(numbers);
      int column = surfaces[i + 1].segment(numbers);
      int width = surfaces[i + 1].at().length;
      double down = surfaces[i].alongSurface(numbers, row);
      double across = surfaces[i + 1].alongSurface(numbers, column);
      term = pair(knots, weights, term, first + row * width + column, across, 1 - down);
      term = pair(knots, weights, term, first + (row + 1) * width + column, across, down);
      first += surfaces[i].at().length * width;
    }
  }

  private static int pair(
      int[] knots, double[] weights, int term, int knot, double along, double weight) {
    knots[term] = knot;
    weights[term] = weight * (1 - along);
    knots[term + 1] = knot + 1;
    weights[term + 1] = weight * along;
    return term + 2;
  }
}
