import org.jspecify.annotations.NullMarked;

/** The problems {@code knapsack} and {@code covering}, with their policies and penalties. */
@NullMarked
module org.dualbound.knapsack {
  requires transitive org.dualbound.api;
  requires static org.jspecify;

  exports org.dualbound.knapsack;

  provides org.dualbound.api.plugin.ProblemProvider with
      org.dualbound.knapsack.problem.KnapsackProblem,
      org.dualbound.knapsack.problem.CoveringProblem;
  provides org.dualbound.api.plugin.PolicyProvider with
      org.dualbound.knapsack.paper.PaperPolicies.Greedy,
      org.dualbound.knapsack.paper.PaperPolicies.CoveringGreedy,
      org.dualbound.knapsack.paper.PaperPolicies.EffectiveGreedy,
      org.dualbound.knapsack.paper.PaperPolicies.Listed,
      org.dualbound.knapsack.tight.TightProviders.SkippingProvider,
      org.dualbound.knapsack.tight.TightProviders.LookaheadProvider;
  provides org.dualbound.api.plugin.PenaltyProvider with
      org.dualbound.knapsack.paper.PaperPenalties.None,
      org.dualbound.knapsack.paper.PaperPenalties.Linear,
      org.dualbound.knapsack.paper.PaperPenalties.CoveringLinear,
      org.dualbound.knapsack.paper.PaperPenalties.Effective,
      org.dualbound.knapsack.tight.TightProviders.CapacityProvider,
      org.dualbound.knapsack.tight.TightProviders.SetsProvider;
}
