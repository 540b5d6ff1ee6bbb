package org.dualbound.benchmarks;

import java.util.Arrays;
import org.example.gallery.put.Put;

/** A put's value by the trapezoid rule on a fine grid of log prices, good to about seven digits. */
final class GridPut {
  private static final int HALF = 6000;

  private final double american;
  private final double european;

  GridPut(Put put) {
    american = value(put, true);
    european = value(put, false);
  }

  double american() {
    return american;
  }

  /** Returns its value if it is held to the last date. */
  double european() {
    return european;
  }

  private static double value(Put put, boolean early) {
    double period = put.years() / put.dates();
    double spread = put.volatility() * Math.sqrt(period);
    double step = 8 * put.volatility() * Math.sqrt(put.years()) / HALF;
    double[] kernel = new double[2 * (int) (7 * spread / step) + 1];
    int reach = kernel.length / 2;
    Arrays.setAll(
        kernel,
        k -> {
          double score = ((k - reach) * step - put.rate() * period + spread * spread / 2) / spread;
          return Math.exp(-score * score / 2 - put.rate() * period)
              * step
              / spread
              / Math.sqrt(2 * Math.PI);
        });
    double[] values = new double[2 * HALF + 1];
    for (int date = put.dates(); date > 0; date--) {
      for (int i = 0; i < values.length && (early || date == put.dates()); i++) {
        values[i] = Math.max(values[i], put.strike() - put.spot() * Math.exp((i - HALF) * step));
      }
      double[] held = new double[values.length];
      for (int i = 0; i < held.length; i++) {
        for (int k = 0; k < kernel.length; k++) {
          held[i] += kernel[k] * values[Math.max(0, Math.min(2 * HALF, i + k - reach))];
        }
      }
      values = held;
    }
    return values[HALF];
  }
}
