package org.dualbound.linear;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.Clock;
import org.dualbound.api.Horizon;
import org.dualbound.api.Sense;

/**
 * A small model whose draws enter limits, costs and coefficients, with two regimes. Shortfalls can
 * always be bought.
 */
record SeededTree(int seed, double unit) implements LinearModel {
  static final int PERIODS = 3;
  static final int STOCKS = 2;
  static final int ROWS = 3;

  /** The next stocks, two more decisions, and a shortfall for each row. */
  static final int COLUMNS = STOCKS + 2 + ROWS;

  static final double DISCOUNT = 0.9;
  static final double[] CHANCES = {0.3, 0.7};

  /** Each row is at least its limit. */
  static final class Numbers {
    final double[] costs = new double[COLUMNS];
    final double[] upper = new double[COLUMNS];
    final double[][] matrix = new double[ROWS][COLUMNS];
    final double[][] links = new double[ROWS][STOCKS];
    final double[] limits = new double[ROWS];
  }

  Numbers numbers(int period, int regime, int outcome) {
    RandomGenerator random =
        new SplittableRandom(seed * 100L + period * 10L + regime * 2L + (seed % 2L) * outcome);
    Numbers numbers = new Numbers();
    for (int j = 0; j < COLUMNS - ROWS; j++) {
      boolean limited = random.nextBoolean();
      numbers.upper[j] = limited ? random.nextInt(1, 9) : Double.POSITIVE_INFINITY;
      numbers.costs[j] = random.nextInt(limited ? -3 : 0, 5);
    }
    for (int row = 0; row < ROWS; row++) {
      Arrays.setAll(numbers.matrix[row], j -> j < COLUMNS - ROWS ? random.nextInt(-2, 3) : 0);
      Arrays.setAll(numbers.links[row], k -> random.nextInt(-2, 3));
      numbers.matrix[row][COLUMNS - ROWS + row] = 1;
      numbers.upper[COLUMNS - ROWS + row] = Double.POSITIVE_INFINITY;
      numbers.costs[COLUMNS - ROWS + row] = 12;
      numbers.limits[row] = random.nextInt(-3, 9) + 3 * outcome;
    }
    return numbers;
  }

  @Override
  public Sense sense() {
    return seed % 3 == 0 ? Sense.MAXIMIZE : Sense.MINIMIZE;
  }

  @Override
  public Horizon horizon() {
    return Horizon.periods(PERIODS, DISCOUNT);
  }

  @Override
  public double[] regimeChances(Clock clock, int previous) {
    return chancesAfter(previous);
  }

  /** After the second regime the path may end. */
  static double[] chancesAfter(int previous) {
    return previous == 0 ? new double[] {0.6, 0.4} : new double[] {0.1, 0.7};
  }

  @Override
  public void step(LinearStep step) {
    Numbers numbers = numbers(step.period(), step.regime(), step.choose(CHANCES));
    List<Stock> stocks =
        IntStream.range(0, STOCKS)
            .mapToObj(k -> step.state("s" + k, unit, 0, unit * numbers.upper[k]))
            .toList();
    List<Linear> columns =
        IntStream.range(0, COLUMNS)
            .mapToObj(
                j ->
                    j < STOCKS
                        ? stocks.get(j).next()
                        : step.decision("y" + j, 0, unit * numbers.upper[j]))
            .toList();
    for (int row = 0; row < ROWS; row++) {
      Linear sum = Linear.ZERO;
      for (int j = 0; j < COLUMNS; j++) {
        sum = sum.plus(columns.get(j).times(numbers.matrix[row][j]));
      }
      for (int k = 0; k < STOCKS; k++) {
        sum = sum.plus(stocks.get(k).now().times(numbers.links[row][k]));
      }
      step.atLeast(sum, unit * numbers.limits[row]);
    }
    IntStream.range(0, COLUMNS).forEach(j -> step.pay(columns.get(j).times(numbers.costs[j])));
  }
}
