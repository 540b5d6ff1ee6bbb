package org.dualbound.engine.text;

import org.dualbound.api.Sense;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Gap;

/** The answer of a run in a sentence, which claims no more than the run has shown. */
public final class Verdict {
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
    String value = figures.estimate(figures.policy(gap.policy()).value());
    return scope() + gap.policy() + (gains ? " earns " : " costs ") + value + "; " + claim() + ".";
  }

  /** Returns whether the run supports any claim about the optimum. */
  public boolean certifies() {
    return (certificate.paths() > 1 || certificate.sampling() == Sampling.ENUMERATED)
        && Double.isFinite(gap.upper())
        && Double.isFinite(figures.bound(gap.bound()).limit());
  }

  private String scope() {
    if (certificate.partial()) {
      return "Partial result, stopped after " + paths() + ": ";
    }
    return certificate.sampling() == Sampling.SCENARIOS ? "On the " + paths() + " given, " : "";
  }

  private String claim() {
    if (!certifies()) {
      return "too few paths were run to put a limit on its loss";
    }
    boolean enumerated = certificate.sampling() == Sampling.ENUMERATED;
    boolean noLoss = figures.clean(gap.upper()) == 0;
    if (enumerated && noLoss) {
      return "no policy can " + (gains ? "earn more" : "cost less") + ": it is optimal" + basis();
    }
    String limit =
        (gains ? "no policy can earn more than " : "no policy can cost less than ")
            + figures.limit(figures.bound(gap.bound()));
    String unseen = "no gap was seen on " + paths() + ", which does not prove it optimal";
    if (noLoss) {
      return limit + basis() + "; " + unseen;
    }
    String claim = limit + "; " + loss() + basis();
    return !enumerated && figures.clean(gap.mean()) == 0 ? claim + "; " + unseen : claim;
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
      case RANDOM -> " (" + level + ")";
      case ENUMERATED ->
          " (exact, over " + (certificate.paths() == 1 ? "the only path" : "all " + paths()) + ")";
      case SCENARIOS -> " (" + level + ", if they are a random sample of the instance's paths)";
    };
  }

  public String paths() {
    return Digits.count(
        certificate.paths(), certificate.sampling() == Sampling.SCENARIOS ? "scenario" : "path");
  }
}
