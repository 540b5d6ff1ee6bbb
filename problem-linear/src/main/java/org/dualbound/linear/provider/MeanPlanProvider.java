package org.dualbound.linear.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.linear.Amounts;
import org.dualbound.linear.LinearModel;
import org.dualbound.linear.LinearPolicies;
import org.dualbound.linear.Situation;

/** Offers the policy {@code mean-plan}. */
public final class MeanPlanProvider extends NamedProvider<LinearModel>
    implements PolicyProvider<LinearModel, Situation, Amounts> {
  public MeanPlanProvider() {
    super(
        LinearModel.class,
        "mean-plan",
        "Plans as if later draws took their mean values, anew in each period");
  }

  @Override
  public Policy<Situation, Amounts> create(LinearModel model, RandomGenerator training) {
    return LinearPolicies.meanPlan(model, training);
  }
}
