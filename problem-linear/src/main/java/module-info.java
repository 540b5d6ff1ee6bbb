import org.jspecify.annotations.NullMarked;

/** Continuous decisions under linear constraints, such as a reservoir's or a portfolio's. */
@NullMarked
module org.dualbound.linear {
  requires transitive org.dualbound.api;
  requires com.fasterxml.jackson.databind;
  requires commons.math3;
  requires static org.jspecify;

  exports org.dualbound.linear;

  provides org.dualbound.api.plugin.ProblemProvider with
      org.dualbound.linear.provider.StochOptProblem;
  provides org.dualbound.api.plugin.PolicyProvider with
      org.dualbound.linear.provider.MeanPlanProvider,
      org.dualbound.linear.provider.CutPolicyProvider;
  provides org.dualbound.api.plugin.PenaltyProvider with
      org.dualbound.linear.provider.CutBoundProvider;
}
