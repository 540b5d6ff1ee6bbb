package org.dualbound.search.recall;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.search.SearchAction;
import org.dualbound.search.SearchModel;
import org.dualbound.search.SearchState;
import org.dualbound.search.policy.SearchPenalty;
import org.dualbound.search.policy.Trajectory;

/**
 * The penalty (6) of {@link RecallValues}. No action in any state is worth more on average than the
 * value function says, so the clairvoyant earns at most the value of the first state on every path.
 */
public final class RecallPenalty extends SearchPenalty {
  private final RecallValues values;

  /** Creates the penalty from the model's value function. */
  public RecallPenalty(SearchModel model, RecallValues values) {
    super(model);
    this.values = values;
  }

  private static IntToDoubleFunction kept(SearchState state) {
    return rank -> rank < state.keptCount() ? state.kept(rank) : 0;
  }

  @Override
  protected double gain(SearchState state, double reward) {
    return values.after(state.period() + 1).gain(state.capacity(), kept(state), reward);
  }

  @Override
  protected double expectedGain(SearchState state, int type) {
    return values
        .after(state.period() + 1)
        .expectedGain(state.capacity(), kept(state), type, model.types().get(type)::expectedExcess);
  }

  @Override
  protected ToDoubleFunction<Trajectory> charges() {
    return new RecallCharges(model, values);
  }

  @Override
  public boolean allows(SearchState state, SearchAction action) {
    return model.isInOrder(state, action);
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    InnerResult result = InnerResult.relaxed(values.bound());
    return Optional.of(path -> result);
  }
}
