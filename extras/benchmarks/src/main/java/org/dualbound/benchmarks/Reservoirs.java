package org.dualbound.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualbound.api.Horizon;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distributions;
import org.dualbound.linear.Linear;
import org.dualbound.linear.LinearModel;
import org.dualbound.linear.LinearStep;
import org.dualbound.linear.Stock;

/**
 * Made-up regions in a ring, each with a reservoir, thirty plants and a line to the next. A
 * period's outcomes are equally likely years.
 */
record Reservoirs(int periods, int years, int regions) implements LinearModel {
  static final int PLANTS = 30;
  static final double CAPACITY = 400;
  static final double DEMAND = 130;
  static final double PLANT_SIZE = 2;
  static final double LINE = 20;
  static final double DEFICIT = 2000;

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public Horizon horizon() {
    return Horizon.periods(periods);
  }

  static double inflow(int period, int year, int region) {
    double usual = 80 + 40 * Math.cos(Math.PI * (period + region) / 6);
    return usual
        * Math.exp(
            0.4 * new SplittableRandom((period * 10_000L + year) * 100 + region).nextGaussian());
  }

  static double cost(int region, int plant) {
    return 20 + region + 0.5 * plant * plant;
  }

  @Override
  public void step(LinearStep step) {
    int year =
        (int)
            step.draw(
                Distributions.empirical(IntStream.range(0, years).asDoubleStream().toArray()));
    List<Linear> lines =
        IntStream.range(0, regions).mapToObj(i -> step.decision("line " + i, -LINE, LINE)).toList();
    for (int i = 0; i < regions; i++) {
      Stock water = step.state("water " + i, CAPACITY / 2, 0, CAPACITY);
      Linear release = step.decision("release " + i);
      Linear deficit = step.decision("deficit " + i);
      Linear supply = release.plus(deficit).plus(lines.get((i + 1) % regions)).minus(lines.get(i));
      step.pay(deficit.times(DEFICIT));
      for (int plant = 0; plant < PLANTS; plant++) {
        Linear burnt = step.decision("plant " + i + "." + plant, 0, PLANT_SIZE);
        step.pay(burnt.times(cost(i, plant)));
        supply = supply.plus(burnt);
      }
      step.atMost(water.next().plus(release), water.now().plus(inflow(step.period(), year, i)));
      step.equal(supply, DEMAND);
    }
  }
}
