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
      org.dualbound.scheduling.provider.WseptProvider,
      org.dualbound.scheduling.provider.PricedOrderProvider,
      org.dualbound.scheduling.provider.ListedProvider;
  provides org.dualbound.api.plugin.PenaltyProvider with
      org.dualbound.scheduling.provider.NoPenaltyProvider,
      org.dualbound.scheduling.provider.SingleMachineProvider,
      org.dualbound.scheduling.provider.StartTimeProvider,
      org.dualbound.scheduling.provider.PricedPenaltyProvider;
}
