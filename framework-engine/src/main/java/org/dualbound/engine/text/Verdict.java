package org.dualbound.engine.text;

import org.dualbound.api.Sense;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Gap;

/** The answer of a run in a sentence, which claims no more than the run has shown. */
public final class Verdict {
  /** What a verdict starts with if its limits are in doubt. */
  public static final String DOUBTED = "Not trustworthy, as the warning explains: ";

  private final Certificate certificate;
  private final Figures figures;
  private final Gap gap;
  private final boolean gains;

  public Verdict(Certificate certificate, Figures figures) {
    this.certificate = certificate;
    this.figures = figures;
    this.gap = certificate.gap();
    this.gains = certificate.sense() == Sense.MAXIMIZE;
  }

  public String sentence() {
    String value = figures.value(figures.policy(gap.policy()));
    return (certificate.doubts().isEmpty() ? "" : DOUBTED)
        + scope()
        + gap.policy()
        + (gains ? " earns " : " costs ")
        + value
        + "; "
        + claim()
        + ".";
  }

  /** Returns whether the run supports any claim about the optimum. */
  public boolean certifies() {
    return figures.hasBound()
        && (certificate.paths() > 1 || certificate.sampling() == Sampling.ENUMERATED || gap.exact())
        && Double.isFinite(gap.upper())
        && Double.isFinite(figures.bound(gap.bound()).limit());
  }

  private String scope() {
    if (certificate.partial()) {
      return "Partial result"
          + (certificate.paths() == 0 ? "" : ", stopped after " + paths())
          + ": ";
    }
    return certificate.sampling() == Sampling.SCENARIOS ? "On the " + paths() + " given, " : "";
  }

  private String claim() {
    if (!certifies()) {
      return !figures.hasBound()
          ? "the run has no bound, so there is no limit on its loss"
          : certificate.paths() > 1 || certificate.sampling() == Sampling.ENUMERATED
              ? "no limit on its loss could be proved"
              : "too few paths were run to put a limit on its loss";
    }
    String none =
        (certificate.listedActionsOnly() ? "with the listed actions, " : "")
            + "no policy can "
            + (gains ? "earn more" : "cost less");
    if (Figures.isClosed(gap)) {
      return none + ": it is optimal" + basis();
    }
    String limit = none + " than " + figures.limit(figures.tightest());
    boolean sampled =
        !gap.exact()
            && certificate.sampling() != Sampling.ENUMERATED
            && gap.mean() == 0
            && gap.stdError() <= gap.upper() / 10;
    String unseen =
        sampled ? "; no gap was seen on " + paths() + ", which does not prove it optimal" : "";
    return limit + (sampled && gap.upper() == 0 ? "" : "; " + loss()) + basis() + unseen;
  }

  private String loss() {
    String loss = figures.loss(gap);
    if (gains) {
      return "it loses at most " + loss;
    }
    return "at most "
        + loss
        + (figures.hasShares(gap.policy()) ? " of its cost" : "")
        + " can be saved";
  }

  private String basis() {
    String level = Digits.level(certificate.confidence()) + " confidence";
    return switch (certificate.sampling()) {
      case RANDOM -> gap.exact() ? " (exact)" : " (" + level + ")";
      case ENUMERATED ->
          !gap.exact()
              ? " (proven)"
              : certificate.paths() <= 1 ? " (exact)" : " (exact, over all " + paths() + ")";
      case SCENARIOS -> " (" + level + ", if they are a random sample of the instance's paths)";
    };
  }

  public String paths() {
    return Digits.count(
        certificate.paths(), certificate.sampling() == Sampling.SCENARIOS ? "scenario" : "path");
  }
}
