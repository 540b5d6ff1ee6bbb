package org.dualbound.engine.text;

import java.util.Collections;
import java.util.Comparator;
import java.util.Objects;
import org.dualbound.api.Bracket;
import org.dualbound.engine.certify.statistics.Confidence;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.result.Saving;

/** The figures of one run, rounded alike: estimates to the nearest, and limits outward. */
public final class Figures {

  private final Certificate certificate;
  private final double quantile;

  private final Digits digits;

  /** Chooses digits that tell the best policy from the best bound, and show its margin. */
  public Figures(Certificate certificate) {
    this.certificate = certificate;
    this.quantile = quantile(certificate);
    Gap gap = certificate.gap();
    Estimate value = policy(gap.policy()).value();
    boolean solved =
        gap.exact()
            && (certificate.paths() == 0 || certificate.sampling() == Certificate.Sampling.RANDOM);
    double size =
        Math.max(
            Math.abs(value.mean()), hasBound() ? Math.abs(bound(gap.bound()).value().mean()) : 0);
    this.digits =
        Digits.resolving(
            size,
            upper(gap) / 10,
            solved || (value.exact() && !hasBound()) ? 1e-6 * size : margin(value));
  }

  /** Student's t for a two-sided interval. */
  private static double quantile(Certificate certificate) {
    if (certificate.sampling() == Certificate.Sampling.ENUMERATED) {
      return 1; // An error is then half of a bracket.
    }
    if (certificate.paths() < 2) {
      return Double.NaN;
    }
    return Confidence.of(certificate.confidence(), 2, certificate.paths()).student();
  }

  /** Returns whether the run has any bound. */
  public boolean hasBound() {
    return !certificate.bounds().isEmpty();
  }

  /** Returns a policy's value, as its proven bracket where the estimate is the middle of that. */
  public String value(PolicyResult policy) {
    Bracket proven = policy.proven();
    return !policy.value().exact() && proven.width() / 2 == policy.value().stdError()
        ? digits.toward(-1, proven.lower()) + " to " + digits.toward(1, proven.upper())
        : estimate(policy.value());
  }

  /** Returns the least that a policy loses, in the problem's unit. */
  public String leastLoss(Saving saving) {
    return digits.toward(-1, saving.atLeast());
  }

  /** Returns the result of a policy of the run. */
  public PolicyResult policy(String id) {
    return Objects.requireNonNull(certificate.policies().get(id), id);
  }

  /** Returns the result of a penalty of the run. */
  public BoundResult bound(String id) {
    return Objects.requireNonNull(certificate.bounds().get(id), id);
  }

  /** Returns half the width of the two-sided confidence interval; zero if there is none. */
  public double margin(Estimate estimate) {
    double margin = quantile * estimate.stdError();
    return Double.isFinite(margin) && margin > 1e-13 * Math.abs(estimate.mean()) ? margin : 0;
  }

  /** Returns whether a gap proves its policy optimal. */
  public static boolean isClosed(Gap gap) {
    return gap.exact() && gap.mean() == 0;
  }

  private static double upper(Gap gap) {
    return isClosed(gap) ? 0 : gap.upper();
  }

  /** Returns the bound with the tightest limit on the optimum. */
  public BoundResult tightest() {
    return Collections.min(
        certificate.bounds().values(),
        Comparator.comparingDouble(bound -> certificate.sense().sign() * bound.limit()));
  }

  /** Returns the mean with its margin, or marked as exact in a run where not all are. */
  public String estimate(Estimate estimate) {
    double margin = margin(estimate);
    boolean marked =
        estimate.exact()
            && (certificate.sampling() != Certificate.Sampling.ENUMERATED
                || certificate.paths() == 0);
    return amount(estimate.mean())
        + (margin > 0 ? " ± " + digits.toward(1, margin) : marked ? " exactly" : "");
  }

  /** Returns an amount in the problem's unit. */
  public String amount(double value) {
    return digits.nearest(value);
  }

  /** Returns the value that no policy can beat. */
  public String limit(BoundResult bound) {
    return digits.toward(certificate.sense().sign(), bound.limit());
  }

  /** Returns whether a share of this policy's value means anything: not so if it may be zero. */
  public boolean hasShares(String policy) {
    Estimate value = policy(policy).value();
    return Math.abs(value.mean()) > margin(value);
  }

  /** Returns the most that the policy loses, in the problem's unit. */
  public String lossAmount(Gap gap) {
    return digits.toward(1, upper(gap));
  }

  /** Returns the most that the policy loses: a share of its value if possible, else an amount. */
  public String loss(Gap gap) {
    return hasShares(gap.policy())
        ? Digits.percentAtMost(upper(gap) == 0 ? 0 : gap.relativeUpper())
        : lossAmount(gap);
  }

  /** Returns an amount as a share of a policy's value if possible, else as it is. */
  public String share(double amount, String policy) {
    return hasShares(policy)
        ? Digits.percent(amount / Math.abs(policy(policy).value().mean()))
        : amount(amount);
  }

  /** Returns zero for a difference that a chart should not show, since it is only rounding. */
  public double clean(double difference) {
    double size = Math.abs(policy(certificate.gap().policy()).value().mean());
    return Math.abs(difference)
            <= 1e-12 * size + (isClosed(certificate.gap()) ? certificate.gap().upper() : 0)
        ? 0
        : difference;
  }
}
