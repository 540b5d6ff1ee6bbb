package org.dualbound.linear.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Penalty;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.linear.Amounts;
import org.dualbound.linear.LinearModel;
import org.dualbound.linear.LinearPolicies;
import org.dualbound.linear.Situation;

/** Offers the penalty {@code cuts}. */
public final class CutBoundProvider extends NamedProvider<LinearModel>
    implements PenaltyProvider<LinearModel, Situation, Amounts> {
  public CutBoundProvider() {
    super(
        LinearModel.class,
        "cuts",
        "The bound from cuts, on the outcomes or on short lists of them");
  }

  @Override
  public Penalty<Situation, Amounts> create(LinearModel model, RandomGenerator training) {
    return LinearPolicies.bound(model, training);
  }
}
