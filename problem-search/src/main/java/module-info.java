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
      org.dualbound.search.provider.SearchPolicies.Reservation,
      org.dualbound.search.provider.SearchPolicies.Lagrangian,
      org.dualbound.search.provider.SearchPolicies.Recall;
  provides org.dualbound.api.plugin.PenaltyProvider with
      org.dualbound.search.provider.SearchPenalties.None,
      org.dualbound.search.provider.SearchPenalties.Reservation,
      org.dualbound.search.provider.SearchPenalties.ReservationInOrder,
      org.dualbound.search.provider.SearchPenalties.Lagrangian,
      org.dualbound.search.provider.SearchPenalties.Recall;
}
