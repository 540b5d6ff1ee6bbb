package org.dualbound.api.noise;

import java.util.random.RandomGenerator;

/**
 * The exponential distribution. Draws use the ziggurat method of Marsaglia and Tsang (2000), in
 * which 98 draws in 100 need no logarithm.
 */
record Exponential(double mean) implements Distribution {
  private static final int LAYERS = 256;

  /** Where the tail starts, if 256 layers of equal area are to cover the density. */
  private static final double TAIL = 7.69711747013105;

  /** The width of each layer from the bottom up, and the density there. */
  private static final double[] WIDTH = new double[LAYERS + 1];

  private static final double[] HEIGHT = new double[LAYERS + 1];

  static {
    WIDTH[0] = TAIL + 1;
    WIDTH[1] = TAIL;
    HEIGHT[1] = StrictMath.exp(-TAIL);
    double area = WIDTH[0] * HEIGHT[1];
    for (int i = 2; i < LAYERS; i++) {
      HEIGHT[i] = HEIGHT[i - 1] + area / WIDTH[i - 1];
      WIDTH[i] = -StrictMath.log(HEIGHT[i]);
    }
    HEIGHT[LAYERS] = 1;
  }

  /** Draws from the exponential distribution with mean one. The result is above zero. */
  static double standard(RandomGenerator random) {
    long bits = random.nextLong();
    int layer = (int) bits & (LAYERS - 1);
    double x = ((bits >>> 12) + 0.5) * 0x1p-52 * WIDTH[layer];
    return x < WIDTH[layer + 1] ? x : atEdge(random, layer, x);
  }

  private static double atEdge(RandomGenerator random, int layer, double x) {
    double unit = Numbers.openUnit(random);
    if (layer == 0) {
      return TAIL - Math.log(unit);
    }
    double height = HEIGHT[layer] + unit * (HEIGHT[layer + 1] - HEIGHT[layer]);
    return height < Math.exp(-x) ? x : standard(random);
  }

  @Override
  public double variance() {
    return mean * mean;
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? 0 : -Math.expm1(-x / mean);
  }

  @Override
  public double quantile(double probability) {
    return -mean * Math.log1p(-Numbers.checked(probability));
  }

  @Override
  public double expectedExcess(double threshold) {
    return threshold <= 0 ? mean - threshold : mean * Math.exp(-threshold / mean);
  }

  @Override
  public double sample(RandomGenerator random) {
    return mean * standard(random);
  }

  @Override
  public String toString() {
    return "exponential(mean=" + Numbers.text(mean) + ")";
  }
}
