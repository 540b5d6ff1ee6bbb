package org.dualbound.engine.run.paths;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * A Latin hypercube (McKay, Beckman and Conover, 1979): each point is uniform, so means are
 * unbiased, and each component covers its range evenly. If their number is a power of two, the
 * cells are those of Sobol's points under a random digital shift, which cover pairs evenly too.
 */
final class Hypercube {
  /** Commons Math has directions for so many. Later components are shuffled. */
  private static final int MOST_DIMENSIONS = 1000;

  private record Size(int dimensions, int count) {}

  private static final Map<Size, int[][]> CELLS = new ConcurrentHashMap<>();

  private Hypercube() {}

  static double[][] draw(int dimensions, int count, RandomGenerator random) {
    int ordered = Integer.bitCount(count) == 1 ? Math.min(dimensions, MOST_DIMENSIONS) : 0;
    int[][] cells =
        ordered == 0
            ? new int[0][]
            : CELLS.computeIfAbsent(new Size(ordered, count), Hypercube::cells);
    double[][] points = new double[count][dimensions];
    for (int dimension = 0; dimension < dimensions; dimension++) {
      int shift = random.nextInt(count);
      for (int i = 0; i < count; i++) {
        int cell = dimension < ordered ? cells[i][dimension] ^ shift : i;
        int place = dimension < ordered ? i : random.nextInt(i + 1);
        points[i][dimension] = points[place][dimension];
        points[place][dimension] = (cell + random.nextDouble()) / count;
      }
    }
    return points;
  }

  private static int[][] cells(Size size) {
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(size.dimensions());
    int[][] cells = new int[size.count()][];
    Arrays.setAll(
        cells,
        i ->
            Arrays.stream(sequence.nextVector()).mapToInt(x -> (int) (x * size.count())).toArray());
    return cells;
  }
}
