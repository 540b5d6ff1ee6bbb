package org.dualbound.engine.certify;

import java.util.Arrays;
import org.dualbound.api.Bracket;
import org.dualbound.engine.certify.statistics.CrossFittedMean;
import org.dualbound.engine.certify.statistics.GapSeries;
import org.dualbound.engine.certify.statistics.Moments;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.run.batch.Columns;
import org.dualbound.engine.run.batch.PathJob;

/**
 * The running statistics of a job's rows.
 *
 * <p>Every charge has mean zero, so each is a control variate. A policy's value is estimated from
 * its reward or from any penalized value. A bound is estimated directly, or as a gap plus any
 * estimate of that gap's policy. Paths that are not random get no control variates.
 */
public final class Tally {
  final Columns columns;
  final CrossFittedMean[] policies;
  final CrossFittedMean[] bounds;
  final GapSeries[][] gaps;

  /** For two policies, the later first: its value less the earlier one's. */
  final CrossFittedMean[][] differences;

  /** For each penalty, the number of the first path that had no inner bound; zero if all had. */
  final long[] refusedAt;

  final Moments[] solved;
  final Moments[] slack;
  final Moments[] guarantees;

  private final int sign;
  private final int policyCount;
  private final int penaltyCount;

  /** Each policy's reward and then its penalized values, on the current path. */
  private final double[][] policyValues;

  private final double[][] policyRoundings;
  private final double[] roundings;
  private final double[] boundValues;
  private final double[] differenceValues;
  private final ProvenFigures proven;
  private long paths;

  public Tally(PathJob job, ProvenFigures proven) {
    this.proven = proven;
    columns = job.columns();
    sign = job.lineup().loaded().process().sense().sign();
    policyCount = columns.policies().size();
    penaltyCount = columns.penalties().size();
    boolean random = job.paths().sampling() == Sampling.RANDOM;
    policyValues = new double[policyCount][1 + penaltyCount];
    policyRoundings = new double[policyCount][1 + penaltyCount];
    roundings = new double[1 + policyCount * penaltyCount];
    boundValues = new double[roundings.length];
    policies = new CrossFittedMean[policyCount];
    Arrays.setAll(policies, i -> new CrossFittedMean(random ? 1 + penaltyCount : 1));
    bounds = new CrossFittedMean[penaltyCount];
    Arrays.setAll(bounds, i -> new CrossFittedMean(random ? boundValues.length : 1));
    refusedAt = new long[penaltyCount];
    differenceValues = new double[1 + penaltyCount];
    differences = new CrossFittedMean[policyCount][];
    for (int policy = 0; policy < policyCount; policy++) {
      differences[policy] = new CrossFittedMean[policy];
      Arrays.setAll(differences[policy], i -> new CrossFittedMean(random ? 1 + penaltyCount : 1));
    }
    gaps = new GapSeries[policyCount][penaltyCount];
    for (GapSeries[] row : gaps) {
      Arrays.setAll(row, i -> new GapSeries());
    }
    solved = moments(penaltyCount);
    slack = moments(penaltyCount);
    guarantees = moments(columns.guarantees().size());
  }

  private static Moments[] moments(int count) {
    Moments[] moments = new Moments[count];
    Arrays.setAll(moments, i -> new Moments());
    return moments;
  }

  public long paths() {
    return paths;
  }

  /** Adds a row, and blanks in it the bounds that have been dropped. */
  public void add(double[] row) {
    paths++;
    double weight = row[Columns.WEIGHT];
    for (int policy = 0; policy < policyCount; policy++) {
      policyValues[policy][0] = row[columns.reward(policy)];
      System.arraycopy(row, columns.penalized(policy, 0), policyValues[policy], 1, penaltyCount);
      double[] own = policyRoundings[policy];
      own[0] = row[columns.rewardRounding(policy)];
      for (int penalty = 0; penalty < penaltyCount; penalty++) {
        own[1 + penalty] = own[0] + row[columns.chargeRounding(penalty)];
      }
      policies[policy].add(policyValues[policy], own, weight);
      for (int other = 0; other < policy; other++) {
        for (int series = 0; series <= penaltyCount; series++) {
          differenceValues[series] = policyValues[policy][series] - policyValues[other][series];
          roundings[series] = own[series] + policyRoundings[other][series];
        }
        differences[policy][other].add(differenceValues, roundings, weight);
      }
    }
    for (int penalty = 0; penalty < penaltyCount; penalty++) {
      if (refusedAt[penalty] == 0 && Double.isNaN(row[columns.bound(penalty)])) {
        refusedAt[penalty] = paths;
      }
      if (refusedAt[penalty] == 0) {
        addBound(penalty, row, weight);
      } else {
        columns.blank(penalty, row, 0);
      }
    }
    for (int i = 0; i < guarantees.length; i++) {
      guarantees[i].add(row[columns.guarantee(i)], weight);
    }
  }

  private void addBound(int penalty, double[] row, double weight) {
    double bound = row[columns.bound(penalty)];
    int series = 0;
    roundings[series] = row[columns.chargeRounding(penalty)];
    boundValues[series++] = bound;
    for (int policy = 0; policy < policyCount; policy++) {
      double[] values = policyValues[policy];
      double difference = bound - values[1 + penalty];
      double size = Math.max(Math.abs(bound), Math.abs(values[0]));
      double[] carried = policyRoundings[policy];
      gaps[policy][penalty].add(sign * difference, carried[1 + penalty], size, weight);
      Bracket known = proven.policy(policy);
      for (int control = 0; control < values.length; control++) {
        if (control != 1 + penalty) {
          roundings[series] =
              carried[1 + penalty] + (known.isExact() ? known.width() : carried[control]);
          boundValues[series++] = difference + (known.isExact() ? known.lower() : values[control]);
        }
      }
    }
    bounds[penalty].add(boundValues, roundings, weight);
    solved[penalty].add(row[columns.solved(penalty)], weight);
    double best = row[columns.best(penalty)];
    if (!Double.isNaN(best)) {
      slack[penalty].add(sign * (bound - best), weight);
    }
  }
}
