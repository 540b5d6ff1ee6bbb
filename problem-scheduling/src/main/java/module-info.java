import org.jspecify.annotations.NullMarked;

/** Stochastic scheduling on parallel machines. */
@NullMarked
module org.dualbound.scheduling {
  requires transitive org.dualbound.api;
  requires static org.jspecify;

  exports org.dualbound.scheduling;

  provides org.dualbound.api.plugin.ProblemProvider with
      org.dualbound.scheduling.provider.SchedulingProblem;
  provides org.dualbound.api.plugin.PolicyProvider with
      org.dualbound.scheduling.provider.SchedulingPolicies.WseptPolicy,
      org.dualbound.scheduling.provider.SchedulingPolicies.PricedPolicy,
      org.dualbound.scheduling.provider.SchedulingPolicies.CriticalPathPolicy,
      org.dualbound.scheduling.provider.SchedulingPolicies.TunedListPolicy,
      org.dualbound.scheduling.provider.SchedulingPolicies.ListedPolicy;
  provides org.dualbound.api.plugin.PenaltyProvider with
      org.dualbound.scheduling.provider.SchedulingPenalties.NonePenalty,
      org.dualbound.scheduling.provider.SchedulingPenalties.SingleMachineProvider,
      org.dualbound.scheduling.provider.SchedulingPenalties.StartTimePenalty,
      org.dualbound.scheduling.provider.SchedulingPenalties.PricedPenalty,
      org.dualbound.scheduling.provider.SchedulingPenalties.TimeIndexedProvider,
      org.dualbound.scheduling.provider.SchedulingPenalties.CriticalityProvider,
      org.dualbound.scheduling.provider.SchedulingPenalties.CopiesProvider;
}
