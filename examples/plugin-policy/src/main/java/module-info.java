/** A policy and a penalty for the bundled scheduling problem, as a modular JAR. */
module org.example.shop {
  requires transitive org.dualbound.scheduling;

  provides org.dualbound.api.plugin.PolicyProvider with
      org.example.shop.CautiousPolicy;
  provides org.dualbound.api.plugin.PenaltyProvider with
      org.example.shop.DampedPenalty;
}
