package org.dualbound.engine.run.tails;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds what made a pilot path extreme. Most of such a path's odd draws have no part in its value,
 * and make it look far less likely than the outcome is. So each in turn is moved towards the usual,
 * as long as the value times the probability grows. Reliability engineers call the result a design
 * point.
 */
final class Trimming {
  private static final int MOST_COLUMNS = 12;

  private final Cells[] columns;
  private final ToDoubleFunction<byte[]> distance;
  private final byte[] cells;
  private final List<Integer> needed = new ArrayList<>();
  private double reached;

  /**
   * Trims a path, at the price of a few evaluations for each odd draw.
   *
   * @param distance how far from the usual the value of a path in these cells is
   */
  Trimming(Cells[] columns, byte[] start, ToDoubleFunction<byte[]> distance) {
    this.columns = columns;
    this.distance = distance;
    cells = start.clone();
    reached = distance.applyAsDouble(cells);
    IntStream.range(0, cells.length)
        .filter(
            column ->
                chance(column) < columns[column].probabilities[columns[column].likeliest()] / 2)
        .boxed()
        .sorted(Comparator.comparingDouble(this::chance))
        .limit(MOST_COLUMNS)
        .toList()
        .forEach(this::trim);
  }

  private double chance(int column) {
    return columns[column].probabilities[cells[column]];
  }

  private void trim(int column) {
    int tooUsual = columns[column].likeliest();
    if (tries(column, tooUsual)) {
      return;
    }
    needed.add(column);
    while (Math.abs(cells[column] - tooUsual) > 1) {
      int middle = (cells[column] + tooUsual) / 2;
      tooUsual = tries(column, middle) ? tooUsual : middle;
    }
  }

  private boolean tries(int column, int cell) {
    byte before = cells[column];
    double worth = reached * chance(column);
    cells[column] = (byte) cell;
    double now = distance.applyAsDouble(cells);
    if (now * chance(column) > worth) {
      reached = now;
      return true;
    }
    cells[column] = before;
    return false;
  }

  /** Returns roughly what paths like the trimmed one add to the mean, erring on the high side. */
  double mass() {
    return needed.stream()
        .mapToDouble(column -> Math.min(1, 3 * chance(column)))
        .reduce(reached, (a, b) -> a * b);
  }

  /** Returns a tilt that draws the needed numbers near their cells, and the rest as usual. */
  Tilt tilt() {
    Tilt tilt = Tilt.byCells(columns, own -> own.probabilities);
    needed.forEach(
        column -> tilt.set(column, columns[column], columns[column].near(cells[column])));
    return tilt;
  }
}
