package org.dualbound.engine.run.tails;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** A changed law of the paths, under which their numbers are still independent. */
final class Tilt implements Serializable {
  private static final long serialVersionUID = 1;

  /** By number of the path and cell: the sums of the new probabilities. */
  private final double[][] cumulative;

  /** Likewise, the logarithm of the new probability over the true one. */
  private final double[][] logRatios;

  private Tilt(int width) {
    cumulative = new double[width][];
    logRatios = new double[width][];
  }

  /** Gives all the laws with equal cells the same new probabilities. */
  static Tilt byCells(Cells[] columns, Function<Cells, double[]> probabilities) {
    Tilt tilt = new Tilt(columns.length);
    Map<Cells, Integer> first = new HashMap<>();
    for (int column = 0; column < columns.length; column++) {
      Integer like = first.putIfAbsent(columns[column], column);
      if (like == null) {
        tilt.set(column, columns[column], probabilities.apply(columns[column]));
      } else {
        tilt.cumulative[column] = tilt.cumulative[like];
        tilt.logRatios[column] = tilt.logRatios[like];
      }
    }
    return tilt;
  }

  /** Gives one number of the path probabilities of its own. */
  void set(int column, Cells cells, double[] probabilities) {
    double total = Arrays.stream(probabilities).sum();
    cumulative[column] = new double[probabilities.length];
    logRatios[column] = new double[probabilities.length];
    double sum = 0;
    for (int cell = 0; cell < probabilities.length; cell++) {
      sum += probabilities[cell] / total;
      cumulative[column][cell] = sum;
      logRatios[column][cell] = Math.log(probabilities[cell] / total / cells.probabilities[cell]);
    }
  }

  /** Draws a cell for each number. */
  void draw(RandomGenerator random, byte[] cells) {
    for (int column = 0; column < cells.length; column++) {
      cells[column] = (byte) pick(cumulative[column], random);
    }
  }

  /** Draws an index from the running sums of probabilities. */
  static int pick(double[] sums, RandomGenerator random) {
    double point = random.nextDouble() * sums[sums.length - 1];
    int index = 0;
    while (index < sums.length - 1 && point >= sums[index]) {
      index++;
    }
    return index;
  }

  /** Returns how many times likelier these cells are under the tilt. */
  double ratio(byte[] cells) {
    double sum = 0;
    for (int column = 0; column < cells.length; column++) {
      sum += logRatios[column][cells[column]];
    }
    return Math.exp(sum);
  }
}
