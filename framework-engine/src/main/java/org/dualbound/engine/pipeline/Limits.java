package org.dualbound.engine.pipeline;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.Sense;
import org.dualbound.engine.batch.Columns;
import org.dualbound.engine.batch.PathJob;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.result.Saving;
import org.dualbound.engine.statistics.Confidence;
import org.dualbound.engine.statistics.GapSeries;
import org.dualbound.engine.statistics.Moments;

/**
 * The estimates and limits of a run. Each rests on what is proven where that says more than the
 * paths, and they are then made to agree: moving a limit outward, or inward up to a proven fact,
 * never makes it false.
 */
final class Limits {
  private final Tally tally;
  private final ProvenFigures proven;
  private final Columns columns;
  private final Sense sense;
  private final int sign;
  private final double magnitude;
  private final boolean enumerated;
  private final boolean random;
  private final Confidence confidence;
  private final Confidence savingConfidence;
  private final List<Integer> penalties;
  private final List<Estimate> values;

  /** Reads the tally as if it held this many paths, which for a pilot run is a forecast. */
  Limits(PathJob job, Tally tally, ProvenFigures proven, long paths) {
    this.tally = tally;
    this.proven = proven;
    columns = job.columns();
    sense = job.lineup().loaded().process().sense();
    sign = sense.sign();
    magnitude = job.magnitude();
    enumerated = job.paths().sampling() == Sampling.ENUMERATED;
    random = job.paths().sampling() == Sampling.RANDOM;
    penalties =
        IntStream.range(0, columns.penalties().size())
            .filter(i -> tally.refusedAt[i] == 0)
            .boxed()
            .toList();
    int policies = columns.policies().size();
    double level = job.lineup().settings().confidence();
    int sampledPairs = 0;
    for (int policy = 0; policy < policies; policy++) {
      for (int penalty : penalties) {
        sampledPairs +=
            proven.policy(policy).isExact() && proven.bound(penalty).isPresent() ? 0 : 1;
      }
    }
    confidence = Confidence.of(level, Math.max(1, sampledPairs), paths);
    savingConfidence = Confidence.of(level, Math.max(1, policies * (policies - 1)), paths);
    List<Estimate> own = IntStream.range(0, policies).mapToObj(this::ownValue).toList();
    values = IntStream.range(0, policies).mapToObj(policy -> estimateValue(policy, own)).toList();
  }

  /** Returns the penalties that have a bound. */
  List<Integer> penalties() {
    return penalties;
  }

  Estimate value(int policy) {
    return values.get(policy);
  }

  /** Returns whether a policy's figures come from its bracket and not from the paths. */
  boolean isProven(int policy) {
    double width = proven.policy(policy).width();
    return Double.isFinite(width)
        && (enumerated
            || proven.policy(policy).isExact()
            || neverVaried(tally.policies[policy].moments())
            || width <= 4 * tally.policies[policy].moments().estimate().stdError());
  }

  private boolean neverVaried(Moments series) {
    return series.estimate().stdError() <= 1e-13 * magnitude;
  }

  /** A series that never varied says nothing of its rare values, so they may be as large as any. */
  private double unseen(Moments series) {
    return neverVaried(series) ? magnitude : 0;
  }

  private Estimate ownValue(int policy) {
    return isProven(policy)
        ? ProvenFigures.middle(proven.policy(policy))
        : reported(tally.policies[policy].moments());
  }

  /**
   * A policy that acts much like one whose value is far better known takes its value from there.
   */
  private Estimate estimateValue(int policy, List<Estimate> own) {
    Estimate sampled = own.get(policy);
    if (isProven(policy)) {
      return sampled;
    }
    int anchor = own.indexOf(Collections.min(own, Comparator.comparingDouble(Estimate::stdError)));
    if (anchor != policy && random && !isStandIn(anchor)) {
      Estimate step = paired(anchor, policy);
      double error = own.get(anchor).stdError() + step.stdError();
      if (error < sampled.stdError() / 2) {
        sampled = new Estimate(own.get(anchor).mean() + sign * step.mean(), error);
      }
    }
    double mean = within(within(sampled.mean(), proven.range()), proven.policy(policy));
    for (int penalty : penalties) {
      mean = worse(mean, proven.bound(penalty).orElse(mean));
    }
    return new Estimate(mean, sampled.stdError(), sampled.exact());
  }

  Estimate bound(int penalty) {
    OptionalDouble exact = proven.bound(penalty);
    return exact.isPresent()
        ? new Estimate(exact.getAsDouble(), 0, true)
        : reported(tally.bounds[penalty].moments());
  }

  /** Returns the value that no policy can beat. */
  double limit(int penalty) {
    double limit = ownLimit(penalty);
    for (Estimate value : values) {
      limit = better(limit, value.mean());
    }
    return worse(limit, proven.range().best(sense));
  }

  private double ownLimit(int penalty) {
    Estimate bound = bound(penalty);
    if (bound.exact()) {
      return bound.mean();
    }
    // A bound that never varied gets the allowance of the gap that says the least about it.
    double unseen =
        Arrays.stream(tally.gaps)
            .mapToDouble(row -> row[penalty].unseen(confidence))
            .max()
            .orElseThrow();
    return bound.mean() + sign * tally.bounds[penalty].moments().margin(confidence, sign, unseen);
  }

  Gap gap(int policy, int penalty) {
    Estimate value = value(policy);
    Estimate bound = bound(penalty);
    double worst = proven.policy(policy).worst(sense);
    Estimate gap;
    double upper;
    if (isProven(policy) && (value.exact() || bound.exact())) {
      gap =
          new Estimate(
              sign * (bound.mean() - value.mean()),
              bound.stdError() + value.stdError(),
              bound.exact() && value.exact());
      upper = sign * (limit(penalty) - (value.exact() ? value.mean() : worst));
    } else {
      GapSeries series = tally.gaps[policy][penalty];
      gap = enumerated ? new Estimate(series.estimate().mean(), 0, true) : series.estimate();
      upper = enumerated ? gap.mean() : series.upperLimit(confidence);
      if (bound.exact() && !enumerated) {
        Bracket known = proven.policy(policy);
        double least = sign * (bound.mean() - known.best(sense));
        gap = new Estimate(Math.max(least, gap.mean()), gap.stdError());
        // Paths that fall short of a proven gap have missed something, so only the proof counts.
        upper =
            Math.min(
                upper < least ? Double.POSITIVE_INFINITY : upper, sign * (bound.mean() - worst));
      }
    }
    for (int other = 0; other < values.size(); other++) {
      upper = other == policy ? upper : Math.max(upper, difference(policy, other).mean());
    }
    double room = sign * (proven.range().best(sense) - value.mean());
    upper = Math.max(0, Math.min(upper, room + margin(policy, confidence, -sign)));
    double mean = Math.max(0, Math.min(gap.mean(), upper));
    return new Gap(
        columns.policies().get(policy),
        columns.penalties().get(penalty),
        mean,
        gap.stdError(),
        upper,
        share(mean, value),
        share(upper, value),
        gap.exact());
  }

  /**
   * Where the best conceivable total is zero, as for costs, no more than everything can be saved.
   */
  private double share(double amount, Estimate value) {
    double share = amount == 0 ? 0 : amount / Math.abs(value.mean());
    return sign * proven.range().best(sense) <= 0 ? Math.min(1, share) : share;
  }

  Saving saving(int from, int to) {
    Estimate difference = difference(from, to);
    double margin =
        isPaired(from, to)
            ? differences(from, to)
                .margin(savingConfidence, to > from ? -sign : sign, unseen(differences(from, to)))
            : margin(to, savingConfidence, -sign) + margin(from, savingConfidence, sign);
    double atLeast =
        difference.exact()
            ? difference.mean()
            : tally.paths() > 1 || enumerated ? difference.mean() - margin : 0;
    return new Saving(columns.policies().get(to), difference, Math.max(0, atLeast));
  }

  /** Returns how far a policy's value may lie from its estimate, upwards for 1. */
  private double margin(int policy, Confidence level, int direction) {
    Moments series = tally.policies[policy].moments();
    return isProven(policy) || enumerated
        ? value(policy).stdError()
        : series.margin(level, direction, unseen(series));
  }

  /** Returns by how much the second policy is the better. */
  private Estimate difference(int from, int to) {
    return isPaired(from, to)
        ? paired(from, to)
        : new Estimate(
            sign * (value(to).mean() - value(from).mean()),
            value(to).stdError() + value(from).stdError(),
            value(to).exact() && value(from).exact());
  }

  /** Returns whether common paths say more about a difference than the two values do. */
  private boolean isPaired(int one, int other) {
    return !enumerated
        && !isStandIn(one)
        && !isStandIn(other)
        && (!(isProven(one) || isProven(other))
            || paired(one, other).stdError() < value(one).stdError() + value(other).stdError());
  }

  /**
   * Returns whether a policy's paths may merely repeat one end of its bracket, and be no sample.
   */
  private boolean isStandIn(int policy) {
    return isProven(policy)
        && !proven.policy(policy).isExact()
        && neverVaried(tally.policies[policy].moments());
  }

  private Estimate paired(int from, int to) {
    Estimate later = differences(from, to).estimate();
    return new Estimate((to > from ? sign : -sign) * later.mean() + 0.0, later.stdError());
  }

  private Moments differences(int one, int other) {
    return tally.differences[Math.max(one, other)][Math.min(one, other)].moments();
  }

  Estimate reported(Moments moments) {
    return enumerated ? new Estimate(moments.mean(), 0, true) : moments.estimate();
  }

  private static double within(double value, Bracket bracket) {
    return Math.min(Math.max(value, bracket.lower()), bracket.upper());
  }

  private double better(double one, double other) {
    return sign * one >= sign * other ? one : other;
  }

  private double worse(double one, double other) {
    return sign * one <= sign * other ? one : other;
  }
}
