package org.dualbound.engine.conformance;

import static org.dualbound.engine.conformance.Findings.require;

import org.dualbound.api.Bracket;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;

/** Checks that a certificate's policies and bounds lie on their own sides of the optimum. */
final class BracketCheck {
  private BracketCheck() {}

  static String run(Certificate certificate, Bracket bracket) {
    double optimum = bracket.lower() + bracket.width() / 2;
    int sign = certificate.sense().sign();
    certificate
        .policies()
        .forEach(
            (id, policy) ->
                require(
                    sign * (policy.value().mean() - optimum)
                        <= bracket.width() + allowance(certificate, policy.value(), optimum),
                    () ->
                        "The policy '%s' reaches %s, which beats the optimum %s."
                            .formatted(id, policy.value().mean(), optimum)));
    certificate
        .bounds()
        .forEach(
            (id, bound) ->
                require(
                    sign * (optimum - bound.value().mean())
                        <= bracket.width() + allowance(certificate, bound.value(), optimum),
                    () ->
                        "The bound '%s' is %s, on the wrong side of the optimum %s."
                            .formatted(id, bound.value().mean(), optimum)));
    return "the optimum is " + optimum;
  }

  private static double allowance(Certificate certificate, Estimate estimate, double optimum) {
    double size = Math.abs(optimum) + Math.abs(estimate.mean()) + certificate.gap().mean();
    return certificate.sampling() == Certificate.Sampling.ENUMERATED
        ? 1e-9 * size + estimate.stdError()
        : 5 * estimate.stdError() + size / certificate.paths();
  }
}
