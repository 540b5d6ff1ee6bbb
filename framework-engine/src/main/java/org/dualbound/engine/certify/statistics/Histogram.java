package org.dualbound.engine.certify.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualbound.engine.result.Diagnostics.Bin;

/** A histogram with a fixed number of bins, which widen in powers of two to hold all values. */
final class Histogram {
  private static final int BINS = 64;

  private double[] weights = new double[BINS];
  private double width;

  /** The lower end of the first bin, in widths. */
  private double first;

  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  void add(double value, double weight) {
    if (value < least || value > most) {
      least = Math.min(least, value);
      most = Math.max(most, value);
      if (width == 0 || bin(value) < 0 || bin(value) >= BINS) {
        widen();
      }
    }
    weights[(int) bin(value)] += weight;
  }

  private double bin(double value) {
    return Math.floor(value / width) - first;
  }

  private void widen() {
    double oldWidth = width;
    double oldFirst = first;
    double size = Math.max(Math.abs(least), Math.abs(most));
    double needed = Math.max(Math.max((most - least) / BINS, 1e-12 * size), 1e-300);
    width = Math.max(width, Math.scalb(1.0, Math.getExponent(needed)));
    while (Math.floor(most / width) - Math.floor(least / width) >= BINS) {
      width *= 2;
    }
    first = Math.floor(least / width);
    double[] old = weights;
    weights = new double[BINS];
    for (int i = 0; i < BINS; i++) {
      if (old[i] > 0) {
        weights[(int) bin((oldFirst + i) * oldWidth)] += old[i];
      }
    }
  }

  List<Bin> bins() {
    if (least == most) {
      return List.of(new Bin(least, most, 1));
    }
    double total = Arrays.stream(weights).sum();
    List<Bin> bins = new ArrayList<>();
    for (int i = (int) bin(least); i <= bin(most); i++) {
      bins.add(new Bin((first + i) * width, (first + i + 1) * width, weights[i] / total));
    }
    return List.copyOf(bins);
  }
}
