import org.jspecify.annotations.NullMarked;

/** Which requests to accept for a network of resources, such as flights or a hotel's nights. */
@NullMarked
module org.dualbound.revenue {
  requires transitive org.dualbound.api;
  requires static org.jspecify;

  exports org.dualbound.revenue;

  provides org.dualbound.api.plugin.ProblemProvider with
      org.dualbound.revenue.provider.RevenueProblem;
  provides org.dualbound.api.plugin.PolicyProvider with
      org.dualbound.revenue.provider.RevenuePolicies.FirstCome,
      org.dualbound.revenue.provider.RevenuePolicies.BidPrice,
      org.dualbound.revenue.provider.RevenuePolicies.ResolvedBidPrice;
}
