package org.example.bermudan;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * A least-squares fit to a function of sorted log prices. It is a sum of tables, one for each of
 * the nearest runners-up, interpolated in the dearest price and in that runner-up's distance behind
 * it.
 */
final class Surface {
  private static final int LEVELS = 24;
  private static final int DISTANCES = 8;
  private static final int MOST_TABLES = 4;

  /** Pulls neighbouring entries together, which settles those that no path visits. */
  private static final double SMOOTHING = 0.1;

  private final int tables;
  private final double lowest;
  private final double range;
  private final double[] entries;

  Surface(double[][] points, double[] targets) {
    int assets = points[0].length;
    DoubleSummaryStatistics dearest =
        Arrays.stream(points).mapToDouble(point -> point[assets - 1]).summaryStatistics();
    lowest = dearest.getMin();
    range = dearest.getMax() - lowest;
    tables = Math.max(1, Math.min(MOST_TABLES, assets - 1));
    int size = tables * LEVELS * DISTANCES;
    double[][] normal = new double[size][size];
    double[] right = new double[size];
    int[] places = new int[4 * tables];
    double[] weights = new double[places.length];
    for (int path = 0; path < points.length; path++) {
      locate(points[path], places, weights);
      for (int i = 0; i < places.length; i++) {
        right[places[i]] += weights[i] * targets[path];
        for (int j = 0; j < places.length; j++) {
          normal[places[i]][places[j]] += weights[i] * weights[j];
        }
      }
    }
    for (int entry = 0; entry < size; entry++) {
      normal[entry][entry] += 1e-6;
      if (entry % DISTANCES > 0) {
        tie(normal, entry, entry - 1);
      }
      if (entry % (LEVELS * DISTANCES) >= DISTANCES) {
        tie(normal, entry, entry - DISTANCES);
      }
    }
    entries =
        new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 1e-9, 1e-12)
            .getSolver()
            .solve(new ArrayRealVector(right, false))
            .toArray();
  }

  double at(double[] logPrices) {
    int[] places = new int[4 * tables];
    double[] weights = new double[places.length];
    locate(logPrices, places, weights);
    double sum = 0;
    for (int i = 0; i < places.length; i++) {
      sum += weights[i] * entries[places[i]];
    }
    return sum;
  }

  /** Finds the four entries around a point in each table, and their weights. */
  private void locate(double[] logPrices, int[] places, double[] weights) {
    int top = logPrices.length - 1;
    double level = (LEVELS - 1) * clamp((logPrices[top] - lowest) / range);
    double up = level - (int) level;
    for (int table = 0; table < tables; table++) {
      double behind = (logPrices[top] - logPrices[Math.max(0, top - 1 - table)]) / range;
      double distance = (DISTANCES - 1) * clamp(behind / (behind + 0.15));
      double far = distance - (int) distance;
      int corner = (table * LEVELS + (int) level) * DISTANCES + (int) distance;
      for (int i = 0; i < 4; i++) {
        places[4 * table + i] = corner + (i / 2) * DISTANCES + i % 2;
        weights[4 * table + i] = (i / 2 == 1 ? up : 1 - up) * (i % 2 == 1 ? far : 1 - far);
      }
    }
  }

  private static double clamp(double share) {
    return Math.max(0, Math.min(share, 1 - 1e-9));
  }

  private static void tie(double[][] normal, int one, int other) {
    normal[one][one] += SMOOTHING;
    normal[other][other] += SMOOTHING;
    normal[one][other] -= SMOOTHING;
    normal[other][one] -= SMOOTHING;
  }
}
