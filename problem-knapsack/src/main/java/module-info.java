import org.jspecify.annotations.NullMarked;

/** The problems {@code knapsack} and {@code covering}, with their policies and penalties. */
@NullMarked
module org.dualbound.knapsack {
  requires transitive org.dualbound.api;
  requires static org.jspecify;

  exports org.dualbound.knapsack;

  provides org.dualbound.api.plugin.ProblemProvider with
      org.dualbound.knapsack.provider.KnapsackProblem,
      org.dualbound.knapsack.provider.CoveringProblem;
  provides org.dualbound.api.plugin.PolicyProvider with
      org.dualbound.knapsack.provider.PackingPolicies.Greedy,
      org.dualbound.knapsack.provider.PackingPolicies.CoveringGreedy,
      org.dualbound.knapsack.provider.PackingPolicies.EffectiveGreedy,
      org.dualbound.knapsack.provider.PackingPolicies.Listed,
      org.dualbound.knapsack.provider.PackingPolicies.Skipping,
      org.dualbound.knapsack.provider.PackingPolicies.Lookahead;
  provides org.dualbound.api.plugin.PenaltyProvider with
      org.dualbound.knapsack.provider.PackingPenalties.None,
      org.dualbound.knapsack.provider.PackingPenalties.Linear,
      org.dualbound.knapsack.provider.PackingPenalties.CoveringLinear,
      org.dualbound.knapsack.provider.PackingPenalties.Effective,
      org.dualbound.knapsack.provider.PackingPenalties.Capacity,
      org.dualbound.knapsack.provider.PackingPenalties.Sets;
}
