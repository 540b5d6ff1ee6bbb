package org.dualbound.linear.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.linear.Amounts;
import org.dualbound.linear.LinearModel;
import org.dualbound.linear.LinearPolicies;
import org.dualbound.linear.Situation;

/** Offers the policy {@code cuts}. */
public final class CutPolicyProvider extends NamedProvider<LinearModel>
    implements PolicyProvider<LinearModel, Situation, Amounts> {
  public CutPolicyProvider() {
    super(LinearModel.class, "cuts", "Solves each period with cuts for the periods after it");
  }

  @Override
  public Policy<Situation, Amounts> create(LinearModel model, RandomGenerator training) {
    return LinearPolicies.cuts(model, training);
  }
}
