import org.jspecify.annotations.NullMarked;

/** Sequential search for the best alternatives. */
@NullMarked
module org.dualbound.search {
  requires transitive org.dualbound.api;
  requires static org.jspecify;

  exports org.dualbound.search;

  provides org.dualbound.api.plugin.ProblemProvider with
      org.dualbound.search.provider.SearchProblem;
  provides org.dualbound.api.plugin.PolicyProvider with
      org.dualbound.search.provider.Policies.Reservation,
      org.dualbound.search.provider.Policies.Lagrangian,
      org.dualbound.search.provider.Policies.Recall;
  provides org.dualbound.api.plugin.PenaltyProvider with
      org.dualbound.search.provider.Penalties.None,
      org.dualbound.search.provider.Penalties.Reservation,
      org.dualbound.search.provider.Penalties.ReservationInOrder,
      org.dualbound.search.provider.Penalties.Lagrangian,
      org.dualbound.search.provider.Penalties.Recall;
}
