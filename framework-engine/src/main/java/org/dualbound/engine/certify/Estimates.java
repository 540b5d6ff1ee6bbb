package org.dualbound.engine.certify;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.Sense;
import org.dualbound.engine.certify.statistics.Confidence;
import org.dualbound.engine.certify.statistics.Moments;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.graph.Gains;
import org.dualbound.engine.plan.Lineup;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.result.Saving;
import org.dualbound.engine.run.batch.Columns;
import org.dualbound.engine.run.batch.PathJob;

/**
 * The estimates and limits of a run. Each rests on what is proven where that says more than the
 * paths, and they are then made to agree: moving a limit outward, or inward up to a proven fact,
 * never makes it false.
 */
final class Estimates {
  /** What two solvers of one figure agree to, beside the widths that they state. */
  private static final double AGREEMENT = 1e-11;

  /** A loss is visible above this share of the rewards' spread, however large their common part. */
  private static final double VISIBLE = 1e-6;

  /**
   * With this many times its allowance as standard error, a series that never varied gets the rule
   * of three.
   */
  private static final double RULE_OF_THREE = 1.5;

  private final Tally tally;
  private final ProvenFigures proven;
  private final TailPilot tails;
  private final Columns columns;
  private final Sense sense;
  private final int sign;
  private final long paths;
  private final double magnitude;
  private final double spread;
  private final double precision;

  /** How far the bound of a solver that settled the optimum may lie from it. */
  private final double excess;

  private final boolean enumerated;
  private final boolean random;
  private final Confidence confidence;
  private final Confidence savingConfidence;
  private final List<Integer> penalties;
  private final List<Optional<ReplicatedBound>> replicated;
  private final List<Bracket> brackets;
  private final List<Estimate> values;

  /** Reads the tally as if it held this many paths, which for a pilot run is a forecast. */
  Estimates(PathJob job, Tally tally, ProvenFigures proven, TailPilot tails, long paths) {
    this.tally = tally;
    this.proven = proven;
    this.tails = tails;
    this.paths = paths;
    Lineup<?, ?, ?> lineup = job.lineup();
    columns = job.columns();
    sense = lineup.loaded().process().sense();
    sign = sense.sign();
    magnitude = job.scale().magnitude();
    spread = Math.max(job.scale().spread(), lineup.setup().structure().rewardSpan());
    precision = lineup.sources().precision();
    excess =
        lineup.penalties().stream()
            .flatMapToDouble(penalty -> DerivedPenalty.of(penalty.value()).excess().stream())
            .max()
            .orElse(0);
    enumerated = paths == 0 || job.paths().sampling() == Sampling.ENUMERATED;
    random = !enumerated && job.paths().sampling() == Sampling.RANDOM;
    penalties =
        IntStream.range(0, columns.penalties().size())
            .filter(i -> tally.refusedAt[i] == 0)
            .boxed()
            .toList();
    int policies = columns.policies().size();
    double level = lineup.settings().confidence();
    int sampledPairs = 0;
    for (int policy = 0; policy < policies; policy++) {
      for (int penalty : penalties) {
        sampledPairs +=
            proven.policy(policy).isExact() && proven.bound(penalty).isPresent() ? 0 : 1;
      }
    }
    // Bounds that are sampled apart from the paths take half of the error rate.
    int apart =
        (int)
            lineup.penalties().stream()
                .filter(penalty -> ReplicatedBound.of(penalty, level, 1).isPresent())
                .count();
    replicated =
        lineup.penalties().stream()
            .map(penalty -> ReplicatedBound.of(penalty, level, 2 * apart))
            .toList();
    confidence = Confidence.of(level, (apart > 0 ? 2 : 1) * Math.max(1, sampledPairs), paths);
    savingConfidence = Confidence.of(level, Math.max(1, policies * (policies - 1)), paths);
    brackets = IntStream.range(0, policies).mapToObj(this::findBracket).toList();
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

  /** Returns the limits on a policy's value that owe nothing to sampling. */
  Bracket bracket(int policy) {
    return brackets.get(policy);
  }

  private Bracket findBracket(int policy) {
    Bracket known = proven.policy(policy);
    Bracket summed = enumerated && paths > 0 ? around(tally.policies[policy].moments()) : known;
    return known.isExact() || known.width() < summed.width() ? known : summed;
  }

  private static Bracket around(Moments enumeration) {
    return Gains.around(enumeration.mean(), enumeration.rounding());
  }

  /** Returns whether a policy's figures come from its bracket and not from a sample. */
  boolean isProven(int policy) {
    double width = bracket(policy).width();
    return Double.isFinite(width)
        && (enumerated
            || bracket(policy).isExact()
            || width <= 4 * sampled(tally.policies[policy].moments()).stdError());
  }

  /**
   * A series that seldom varied says little of its rare values, so they may be as large as any.
   * This fades as more are seen.
   */
  private double unseen(Moments series) {
    double seen = 1 + (double) series.departures() * paths / series.count();
    return random ? magnitude / (seen * seen) : 0;
  }

  private Estimate sampled(Moments series) {
    double error = Math.max(series.estimate().stdError(), RULE_OF_THREE * unseen(series) / paths);
    return new Estimate(
        series.mean(),
        Math.max(
            error, series.rounding() > 1e-9 * Math.abs(series.mean()) ? series.rounding() : 0));
  }

  private Estimate middle(Bracket bracket) {
    boolean zero = bracket.lower() <= 0 && bracket.upper() >= 0 && bracket.width() <= 4 * excess;
    boolean exact = zero || bracket.isExact();
    return new Estimate(
        zero ? 0 : bracket.lower() + bracket.width() / 2, exact ? 0 : bracket.width() / 2, exact);
  }

  private Estimate ownValue(int policy) {
    return isProven(policy) ? middle(bracket(policy)) : sampled(tally.policies[policy].moments());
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
    if (anchor != policy && random && hasSample(anchor)) {
      Estimate step = paired(anchor, policy);
      double error = own.get(anchor).stdError() + step.stdError();
      if (error < sampled.stdError() / 2) {
        sampled = new Estimate(own.get(anchor).mean() + sign * step.mean(), error);
      }
    }
    double mean = within(within(sampled.mean(), proven.range()), bracket(policy));
    for (int penalty : penalties) {
      mean = worse(mean, proven.bound(penalty).orElse(mean));
    }
    return new Estimate(mean, sampled.stdError());
  }

  Estimate bound(int penalty) {
    OptionalDouble exact = proven.bound(penalty);
    return exact.isPresent()
        ? new Estimate(exact.getAsDouble(), 0, true)
        : replicated
            .get(penalty)
            .map(ReplicatedBound::estimate)
            .orElseGet(() -> reported(tally.bounds[penalty].moments()));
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
    if (replicated.get(penalty).isPresent()) {
      return bound(penalty).mean() + sign * replicated.get(penalty).get().margin();
    }
    Moments series = tally.bounds[penalty].moments();
    if (proven.bound(penalty).isPresent() || enumerated) {
      return proven.bound(penalty).orElseGet(() -> around(series).best(sense));
    }
    // A bound that never varied gets the allowance of the gap that says the least about it.
    double unseen =
        Arrays.stream(tally.gaps)
            .mapToDouble(row -> row[penalty].unseen(confidence))
            .max()
            .orElseThrow();
    return series.mean() + sign * series.margin(confidence, sign, unseen);
  }

  /** Returns the largest difference from a policy's value that stands for none. */
  private double resolution(int policy) {
    double size = Math.abs(value(policy).mean());
    double stated = value(policy).exact() ? 4 * (bracket(policy).width() + excess) : 0;
    return Math.min(
        AGREEMENT * size + stated, spread > 0 ? VISIBLE * spread : AGREEMENT / 10 * size + stated);
  }

  Gap gap(int policy, int penalty) {
    Estimate value = value(policy);
    Estimate bound = bound(penalty);
    boolean certain = (enumerated && replicated.get(penalty).isEmpty()) || bound.exact();
    double worst =
        worse(better(bracket(policy).worst(sense), proven.range().worst(sense)), value.mean());
    Estimate gap;
    double upper;
    if (isProven(policy) && (value.exact() || certain)) {
      gap =
          new Estimate(
              sign * (bound.mean() - value.mean()),
              bound.stdError() + value.stdError(),
              bound.exact() && value.exact());
      upper =
          sign * (limit(penalty) - worst) + precision * (Math.abs(worst) + Math.abs(bound.mean()));
    } else {
      gap = tally.gaps[policy][penalty].estimate();
      upper = tally.gaps[policy][penalty].upperLimit(confidence);
      if (replicated.get(penalty).isPresent()) {
        gap = new Estimate(gap.mean(), Math.hypot(gap.stdError(), bound.stdError()));
        upper += replicated.get(penalty).get().margin();
      }
      if (certain) {
        double least = sign * (bound.mean() - bracket(policy).best(sense));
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
    boolean closed = upper <= resolution(policy);
    mean = closed || (!gap.exact() && mean <= resolution(policy)) ? 0 : mean;
    // A gap that rounding could hide is not known, however well its two ends are.
    boolean exact = gap.exact() && (closed || mean > upper / 2);
    return new Gap(
        columns.policies().get(policy),
        columns.penalties().get(penalty),
        mean,
        gap.stdError(),
        upper,
        share(mean, value),
        share(closed && exact && value.mean() == 0 ? 0 : upper, value),
        exact);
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
    boolean certain = isProven(from) && isProven(to) && !isPaired(from, to);
    double atLeast =
        certain
            ? difference.mean() - margin
            : paths > 1 ? difference.mean() - margin - tails.missedSaving(from, to, paths) : 0;
    return new Saving(
        columns.policies().get(to), difference, atLeast > resolution(to) ? atLeast : 0);
  }

  /** Returns how far a policy's value may lie from its estimate, upwards for 1. */
  private double margin(int policy, Confidence level, int direction) {
    Moments series = tally.policies[policy].moments();
    return isProven(policy)
        ? direction
            * ((direction > 0 ? bracket(policy).upper() : bracket(policy).lower())
                - value(policy).mean())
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
        && hasSample(one)
        && hasSample(other)
        && (!(isProven(one) || isProven(other))
            || paired(one, other).stdError() < value(one).stdError() + value(other).stdError());
  }

  /** Returns false if a policy's rows may merely repeat one end of its bracket. */
  private boolean hasSample(int policy) {
    return !isProven(policy)
        || bracket(policy).isExact()
        || tally.policies[policy].moments().departures() > 0;
  }

  private Estimate paired(int from, int to) {
    Estimate later = sampled(differences(from, to));
    return new Estimate((to > from ? sign : -sign) * later.mean() + 0.0, later.stdError());
  }

  private Moments differences(int one, int other) {
    return tally.differences[Math.max(one, other)][Math.min(one, other)].moments();
  }

  Estimate reported(Moments moments) {
    return enumerated && Double.isFinite(moments.mean())
        ? middle(around(moments))
        : moments.estimate();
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
