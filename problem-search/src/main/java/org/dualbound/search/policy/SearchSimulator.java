package org.dualbound.search.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;
import org.dualbound.search.SearchAction;
import org.dualbound.search.SearchModel;
import org.dualbound.search.SearchState;

/** Runs a {@link PricePolicy} on arrays. It explores in order, which every penalty here allows. */
public final class SearchSimulator implements Simulator {
  private final Trajectory trajectory;
  private final List<ToDoubleFunction<Trajectory>> penalties;

  private SearchSimulator(PricePolicy policy, List<ToDoubleFunction<Trajectory>> penalties) {
    this.trajectory = new Trajectory(policy);
    this.penalties = penalties;
  }

  /** Returns a simulator if this module made the policy and all the penalties for this model. */
  public static Optional<Simulator> of(
      SearchModel model,
      Policy<SearchState, SearchAction> policy,
      List<Penalty<SearchState, SearchAction>> penalties) {
    if (!(policy instanceof PricePolicy pricePolicy) || !pricePolicy.model.equals(model)) {
      return Optional.empty();
    }
    List<ToDoubleFunction<Trajectory>> charges = new ArrayList<>();
    for (Penalty<SearchState, SearchAction> penalty : penalties) {
      if (!(penalty instanceof SearchPenalty known) || !known.model.equals(model)) {
        return Optional.empty();
      }
      charges.add(known.charges());
    }
    return Optional.of(new SearchSimulator(pricePolicy, charges));
  }

  @Override
  public double run(double[] path, double[] charges, double[] bonuses) {
    double value = trajectory.run(path);
    for (int i = 0; i < penalties.size(); i++) {
      charges[i] = penalties.get(i).applyAsDouble(trajectory);
    }
    return value;
  }
}
