package org.dualbound.scheduling.bound;

import java.util.random.RandomGenerator;
import org.dualbound.api.plugin.Training;
import org.dualbound.scheduling.Job;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.StartWeightPenalty;
import org.dualbound.scheduling.solver.MeanPrices;

/**
 * A shape that leaves a clairvoyant little reason to move a job once it sees the job's time.
 *
 * <p>If machine time has a falling price, delaying a job that runs from s to s + p saves the price
 * at s less the price at s + p. A job's best start is where the mean of that saving equals its
 * weight. With the saving itself as the weight, the same start is best for every p. The shape is
 * that saving, made piecewise linear so that its mean is exact.
 */
public final class PricedShape implements StartWeightPenalty.Shape {
  /** Where the pieces begin and end, in mean times. The last piece's slope goes on for ever. */
  private static final double[] EDGES = {0, 0.25, 0.5, 0.8, 1.2, 1.7, 2.5, 4, 7, 15, 50};

  private static final int PIECES = EDGES.length - 1;
  private static final int BISECTIONS = 36;

  private final double[] meanTime;
  private final double[] slopes;
  private final double[] meanValue;
  private final double[] bestStart;

  /** Returns the run's shape, which the policy and the penalty share. */
  public static PricedShape of(Scheduling model, RandomGenerator training) {
    return Training.shared(training, PricedShape.class, unused -> new PricedShape(model));
  }

  /** On one machine, or with a machine for every job, WSEPT is optimal and (33) proves it. */
  public static boolean canImproveOnWsept(Scheduling model) {
    return model.machines() > 1 && model.machines() < model.jobs().size();
  }

  private PricedShape(Scheduling model) {
    int count = model.jobs().size();
    meanTime = model.jobs().stream().mapToDouble(job -> job.time().mean()).toArray();
    slopes = new double[count * PIECES];
    meanValue = new double[count];
    bestStart = new double[count];
    int machines = Math.min(model.machines(), count);
    MeanPrices prices =
        new MeanPrices(
            machines,
            model.jobs().stream().mapToDouble(Job::weight).toArray(),
            meanTime,
            model.wseptOrder().stream().mapToInt(Integer::intValue).toArray());
    // A job that runs long also delays the fall in price, the more so the fewer the machines.
    double stretch = 1 - 0.5 / machines;
    for (int index = 0; index < count; index++) {
      Job job = model.jobs().get(index);
      if (meanTime[index] == 0) {
        bestStart[index] = Double.NEGATIVE_INFINITY;
      } else if (job.weight() == 0) {
        bestStart[index] = Double.POSITIVE_INFINITY;
      } else {
        fit(index, job, prices, stretch * meanTime[index]);
      }
    }
  }

  /** Finds the latest start at which the mean saving still covers the weight. */
  private void fit(int index, Job job, MeanPrices prices, double unit) {
    double[] share = new double[PIECES];
    double beyond = meanTime[index];
    for (int piece = 0; piece < PIECES; piece++) {
      double next =
          piece == PIECES - 1 ? 0 : job.time().expectedExcess(EDGES[piece + 1] * meanTime[index]);
      share[piece] = Math.max(0, beyond - next);
      beyond = next;
    }
    double early = -EDGES[PIECES] * unit;
    double late = prices.end();
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = 0.5 * (early + late);
      if (setSlopes(index, prices, middle, unit, share) >= job.weight() * (1 - 1e-9)) {
        early = middle;
      } else {
        late = middle;
      }
    }
    bestStart[index] = early;
    meanValue[index] = setSlopes(index, prices, early, unit, share);
  }

  /** Sets the job's slopes for this start, and returns the mean of its shape. */
  private double setSlopes(int job, MeanPrices prices, double start, double unit, double[] share) {
    double mean = 0;
    double price = prices.at(start);
    for (int piece = 0; piece < PIECES; piece++) {
      double next = prices.at(start + EDGES[piece + 1] * unit);
      double slope = price > next ? (price - next) / ((EDGES[piece + 1] - EDGES[piece]) * unit) : 0;
      slopes[job * PIECES + piece] = slope;
      mean += slope * share[piece];
      price = next;
    }
    return mean;
  }

  @Override
  public double value(int job, double time) {
    double value = 0;
    double from = 0;
    int piece = 0;
    for (; piece < PIECES - 1 && time > EDGES[piece + 1] * meanTime[job]; piece++) {
      double to = EDGES[piece + 1] * meanTime[job];
      value += slopes[job * PIECES + piece] * (to - from);
      from = to;
    }
    return value + slopes[job * PIECES + piece] * (time - from);
  }

  @Override
  public double mean(int job) {
    return meanValue[job];
  }

  /** Returns when the job would like to start. Only the order of these times matters. */
  public double bestStart(int job) {
    return bestStart[job];
  }
}
